import { HAND_OVER_VARIABLE, readOffer } from '../../../shared/run/hand-over/protocol.js'
import { filesOf } from '../../../shared/run/rerun/selection.js'
import { selectionFor } from '../hand-over/selection-for.js'

// The module for jest's `--filter`, which picks the last run's failed files out of those that jest would run.
// Paths as arguments would add to the script's own.

const selection = selectionFor(readOffer(process.env[HAND_OVER_VARIABLE]), 'jest', process.cwd())

export function filterFiles(paths: string[]): { filtered: unknown[] } {
  const wanted = new Set(selection ? filesOf(selection) : paths)
  // jest 30 wants paths and jest 29 objects, and each ignores the other kind.
  return { filtered: paths.filter((path) => wanted.has(path)).flatMap((test) => [test, { test }]) }
}
