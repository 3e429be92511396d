import { filesOf } from '../../../shared/run/rerun/selection.js'
import { attached } from '../hand-over/offer.js'

/**
 * The module for jest's `--filter`, which picks the failed files out of those that jest would run. Paths as arguments
 * would add to the script's own.
 */
export function filterFiles(paths: string[]): { filtered: unknown[] } {
  const { rerun } = attached() ?? {}
  const wanted = new Set(rerun ? filesOf(rerun.wanted) : paths)
  // jest 30 wants paths and older versions objects, and each ignores the other kind.
  return { filtered: paths.filter((path) => wanted.has(path)).flatMap((test) => [test, { test }]) }
}
