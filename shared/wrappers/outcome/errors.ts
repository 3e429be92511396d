import type { Failure, Fault } from '../../events.js'
import { readCrashDump } from '../../failure/crash-dump.js'
import { readFailure } from '../../producers/read-failure.js'
import type { Complaint, Program } from '../program.js'
import { deathsAmong } from './deaths.js'
import { findPerlError, perlErrorIn } from './perl-errors.js'

const LINES_SHOWN = 20
const MAX_CRASHES = 10
const FROM_STDERR = 'Above is the end of what the command wrote to standard error.'

/** The error among the lines that a program printed last, or else the last of those lines themselves. */
export function errorIn(lines: readonly string[]): Failure | undefined {
  const perlError = findPerlError(lines)
  const from = perlError?.to === lines.length ? perlError.from : -LINES_SHOWN
  return readCrashDump(lines)?.failure ?? readFailure({ name: '' }, { blocks: [], text: lines.slice(from) })
}

/** Every different error that programs crashed with, as one failure. */
export function crashesIn(complaints: readonly Complaint[]): Failure | undefined {
  const errors = complaints.flatMap(
    ({ meaning, linesAbove }) => (meaning === 'crashed' && errorIn(linesAbove)) || [],
  )
  const [first, ...others] = new Map(errors.map((error) => [error.message, error])).values()
  return first && others.length > 0 ? { ...first, others: others.slice(0, MAX_CRASHES - 1) } : first
}

/** Why a run printed no TAP at all, as far as an error says. */
export function errorBeforeTap(programs: readonly Program[]): Failure | undefined {
  const deaths = deathsAmong(programs)
  const unlabelled = programs.filter(({ labels }) => labels.length === 0)
  return (
    crashesIn(deaths.map(({ complaint }) => complaint)) ??
    deaths.map(({ lines }) => errorIn(lines)).find(Boolean) ??
    unlabelled
      .map(({ lastLines }) => readCrashDump(lastLines)?.failure ?? errorIn(perlErrorIn(lastLines)))
      .findLast(Boolean)
  )
}

/**
 * Adds the error in these lines of standard error to a command's problem. Unless they are a crash they may be
 * unrelated, so the hint then says where they came from.
 */
export function withStderr<T extends Fault>(problem: T, lines: readonly string[]): T {
  const failure = errorIn(lines)
  if (!failure) return problem
  const { hint, ...rest } = problem
  if (readCrashDump(lines)?.hasCaret) return { ...rest, failure } as T
  return { ...problem, failure, hint: hint ? `${hint} ${FROM_STDERR}` : FROM_STDERR }
}
