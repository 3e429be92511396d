import type { ProblemEvent } from '../../events.js'
import { readLastCrash } from '../../failure/crash-dump.js'
import { STOPPED_HINT } from '../../tap/tally.js'
import { errorIn, withStderr } from '../outcome/errors.js'
import { perlErrorIn } from '../outcome/perl-errors.js'
import type { Recorder } from './recorder.js'

/** What is known of a program that has died. */
export interface Remains {
  /** The file that prove was running. */
  readonly section: string | undefined
  /** The last logs in its own output. */
  readonly logs: readonly string[]
  /** The record of its standard error, if that is read apart. It may have been read long before. */
  readonly stderr: Recorder | undefined
}

/** Gives the problem that a program died the error that killed it, so that the error is no second problem. */
export function explainDeath(problem: ProblemEvent, { section, logs, stderr }: Remains): ProblemEvent {
  if (problem.failedIn !== 'process' || problem.failure?.location || problem.failure?.stack) return problem
  const stoppedTap = problem.code !== 'exit' && problem.code !== 'no-tap'
  // Its hint advises 2>&1, which is of no use once standard error has been seen.
  const advised = stoppedTap ? { ...problem, hint: STOPPED_HINT } : problem

  const crash = stderr?.takeCrash()
  if (crash) return withStderr(advised, crash)
  // A report shows Node's dump in a problem's logs as its error.
  if (readLastCrash(logs)) return stderr ? advised : problem
  // What looks like Perl's error may be a warning, so it replaces the program's own last lines only under prove.
  if (problem.failure && !section) return problem
  const failure = errorIn(stderr?.takePerlError(section) ?? perlErrorIn(logs))
  if (failure) return { ...advised, failure }
  return stderr && stoppedTap ? withStderr(advised, stderr.takeLastLines()) : problem
}
