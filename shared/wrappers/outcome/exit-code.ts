import type { Fault } from '../../events.js'
import { runnerRows } from '../../runners.js'
import type { RunState } from '../../state/state.js'
import type { Program } from '../program.js'
import { WRAPPERS } from '../tools/index.js'
import { deathsAmong } from './deaths.js'
import { crashesIn, errorIn, withStderr } from './errors.js'

/** The problem that a command has not exited with 0. `exitCode` is `null` after a signal. */
export type BadExit = Fault & { exitCode: number | null }

/** A count that is too large for an exit code becomes 254 in Perl, and 255 in mocha. */
const LARGEST_CODES = [254, 255]

/**
 * Weighs a command's bad exit against the run. It is `redundant` if it says nothing that the report does not.
 * `isTold`: a problem has said how the command exited.
 */
export function exitProblemOf(
  { exitCode, ...exit }: BadExit,
  programs: readonly Program[],
  { counts, failures, problems }: Pick<RunState, 'counts' | 'failures' | 'problems'>,
  isTold: boolean,
): Fault {
  const problem: Fault = { ...exit, failedIn: 'process' }
  const news = deathsAmong(programs).flatMap(({ program, complaint }) => (program.isStderr ? complaint : []))
  const [first] = news
  if (first) return { ...problem, failure: crashesIn(news) ?? errorIn([...first.linesAbove, first.line]) }

  const stderr = programs.filter(({ isStderr, labels }) => isStderr && labels.length === 0)
  if (counts.fail === 0 && problems.length === 0)
    return withStderr(
      problem,
      stderr.flatMap(({ lastLines }) => lastLines),
    )
  const code = innerCode(exitCode, stderr)
  const failureCounts = [counts.fail, ...programs.flatMap((program) => program.failureCounts)]
  const isCount = failureCounts.some((count) => LARGEST_CODES.some((most) => Math.min(count, most) === code))
  // A wrapper passes the code of a program that died on, but not the signal that killed it.
  const isOfDeath = problems.some(
    (each) => each.code === 'bail-out' || (each.failedIn === 'process' && code !== null),
  )
  const isRunnersOwn = runnerRows().some(
    ({ name, redCodes }) =>
      redCodes?.includes(code ?? 0) && [...failures, ...problems].some(({ runner }) => runner?.name === name),
  )
  const isExplained = isTold || isOfDeath || isRunnersOwn || code === 1 || (counts.fail > 0 && isCount)
  return isExplained ? { ...exit, redundant: true } : problem
}

/** make exits with 2 whatever its command gave it, and says which code that was: `make: *** [check] Error 1`. */
function innerCode(exitCode: number | null, stderr: readonly Program[]): number | null {
  const lines = stderr.flatMap(({ complaints }) => complaints.map(({ line }) => line))
  const codes = WRAPPERS.flatMap(({ replacesExitCode: rule }) =>
    rule?.[1] === exitCode ? lines.map((line) => Number(rule[0].exec(line)?.[1])) : [],
  )
  const [only, ...others] = codes.filter((code) => code && code !== exitCode)
  return only && others.length === 0 ? only : exitCode
}
