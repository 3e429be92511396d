import type { RunState } from '../../shared/run/state.js'
import type { Parts } from '../contract.js'

/** Blocks with a blank line between them, and then the totals. */
export function closing(blocks: readonly string[], run: RunState, parts: Parts): string {
  return [...blocks, parts.remarks(run), parts.totals(run)].filter(Boolean).join('\n')
}

/** Each failure and each problem in full, with the logs near it. */
export function findings({ failures, problems }: RunState, parts: Parts): string[] {
  return [
    ...failures.map((test) => parts.failure(test)),
    ...problems.map((problem) => parts.problem(problem)),
  ]
}
