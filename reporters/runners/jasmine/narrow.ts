import { mayUpdateSnapshots } from '../../../shared/run/rerun/narrowing.js'
import type { Wanted } from '../../../shared/run/rerun/selection.js'
import { hasFlag, takeFlag } from '../attach/flags.js'
import { narrow, type RerunRequest } from '../hand-over/attachment.js'

export const FILTERS = ['--filter', '--filter-path']

/** `auto` is one worker fewer than there are cores, and a single worker is none. */
export function isParallel(args: readonly string[]): boolean {
  const workers = takeFlag(args, ['--parallel']).values.at(-1)
  return workers === 'auto' ? process.getBuiltinModule('node:os').cpus().length > 2 : !!workers
}

/** The specs that a rerun is narrowed to, if it can be. All files are still loaded, since one may hold hooks for all. */
export const failedSpecs = (
  rerun: RerunRequest,
  args: readonly string[],
  maxLength = Infinity,
): Wanted[] | undefined =>
  narrow(rerun, {
    hasOwnFilter: hasFlag(args, FILTERS),
    prunesSnapshots: mayUpdateSnapshots(args, process.env),
    picksFiles: false,
    maxLength,
  }).names
