import type { Problem, RunState } from '../../state/state.js'

/** A `--fail-on-…` flag hides no test, an error with a `file` hides only that file's, and an interruption is the user's. */
const leavesDoubt = ({ code, file, runner }: Problem) =>
  code !== 'forbidden' && code !== 'interrupted' && !(file && runner)

/** Why the failures of this run cannot be run alone, as the end of "The whole command ran, since …". Undefined if they can. */
export function whyWhole({
  failures,
  problems,
  partial,
}: Pick<RunState, 'failures' | 'problems' | 'partial'>): string | undefined {
  const problem = problems.find(leavesDoubt)
  if (problem) return `the last run had a problem: ${problem.message.split('\n', 1)[0]}`
  if (partial?.includes('stopped')) return 'the last run stopped early'
  if (failures.some(({ failedIn }) => failedIn === 'process'))
    return 'the last run had an error outside any test'
  if (failures.some(({ runner }) => !runner))
    return 'a program that only prints TAP cannot be asked for some of its tests'
  return undefined
}
