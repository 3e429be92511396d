import type { RunnerRun } from './runner-run.js'

// The notes that several runners have, in the same words for all.

export const WAITING = 'Waiting for file changes.'

export function noteSeed(run: RunnerRun, seed: number | undefined): void {
  run.note('runner', `Seed: ${seed}`)
}

export function noteHeap(run: RunnerRun, file: string, bytes: number): void {
  run.note('runner', `${file}: ${Math.floor(bytes / 2 ** 20)} MB of heap`)
}
