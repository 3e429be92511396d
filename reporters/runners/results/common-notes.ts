import { attached } from '../hand-over/offer.js'
import type { RunnerRun } from './runner-run.js'

// Lines for above the totals that several runners need, worded the same for all.

export const WAITING = 'Waiting for file changes.'

export function noteFilter(run: RunnerRun, pattern: unknown): void {
  const { rerun } = attached() ?? {}
  // In a rerun the filter is ours, unless the user had one.
  if (pattern && (!rerun || rerun.wasFiltered)) run.partial('filtered', `Only tests that match: ${pattern}`)
}

export function noteFocus(run: RunnerRun): void {
  run.partial('focused', 'A .only kept the other tests from running.')
}

export function noteSeed(run: RunnerRun, seed: number | string | undefined): void {
  run.note('runner', `Seed: ${seed}`)
}

export function noteHeap(run: RunnerRun, file: string, bytes: number): void {
  run.note('runner', `${file}: ${Math.floor(bytes / 2 ** 20)} MB of heap`)
}
