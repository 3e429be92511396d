import type {
  Counts,
  Outcome,
  OutputEvent,
  PartialReason,
  Path,
  ProblemEvent,
  Status,
  TestName,
} from '../events.js'
import type { NearbyOutput } from './recent-output.js'

export interface FailedTest extends Outcome, NearbyOutput {
  /** It is a group's own error, beside failed tests in that group. The totals count only those. */
  uncounted?: true
}
export type Problem = ProblemEvent & NearbyOutput

/** What the runner says of the whole run, such as a table of coverage. */
export type Note = Required<Pick<OutputEvent, 'topic' | 'text'>>

/** How a run differs from its baseline. Its failures say which of them are new. */
export interface BaselineTotals extends Record<'fixed' | 'missing' | 'skipped', readonly TestName[]> {
  new: number
  known: number
  /** How many of the known failures fail in another way now, if any do. */
  changed?: number
  /** Every failure is known, and that is allowed. */
  allowed: boolean
}

export interface Progress {
  done: number
  total: number
  /** The total is the size of an earlier run. */
  estimated: boolean
}

/** A run so far, as reporters see it. It already takes in the event that comes with it. */
export interface RunState {
  readonly counts: Readonly<Counts>
  readonly failures: readonly FailedTest[]
  readonly problems: readonly Problem[]
  /** tap-report's own remarks on the input. They do not touch the verdict. */
  readonly warnings: readonly string[]
  readonly notes?: readonly Note[]
  /** The tests that passed, but not at the first attempt. */
  readonly flaky?: readonly Outcome[]
  /** The tests that threw and were skipped all the same. They do not touch the verdict. */
  readonly skippedWithError?: readonly Outcome[]
  /** The todo tests that have started to pass. */
  readonly passingTodos?: readonly Outcome[]
  /** Why some tests did not run. It is empty for a whole run. */
  readonly partial?: readonly PartialReason[]
  /** The command printed a report of its own, so the counts say nothing of its tests. */
  readonly uncounted?: boolean
  /** At the end of a run that had a baseline. */
  readonly baseline?: BaselineTotals | undefined
  /** The names of the open groups, outermost first. The last may be a test that has no result yet. */
  readonly running: Path
  /** The tests that have started and have no result yet, the oldest first. Only some runners say. */
  readonly runningTests?: readonly Path[]
  /** Absent while nothing says how long the run will be. */
  readonly progress: Progress | undefined
  /** Milliseconds since the start; at the end, the run's duration. Absent where there is no clock. */
  readonly elapsed: number | undefined
  /** Milliseconds since the last event. */
  readonly silentFor: number
  readonly ended: boolean
  /** The verdict: false until the run has ended. */
  readonly ok: boolean
}

export type RunResult = Pick<RunState, 'ok' | 'counts' | 'failures' | 'problems' | 'elapsed' | 'baseline'>

export function resultOf({ ok, counts, failures, problems, elapsed, baseline }: RunState): RunResult {
  return { ok, counts, failures, problems, elapsed, ...(baseline && { baseline }) }
}

/** Whether anything has gone wrong so far. `ok` cannot say, since it is false until the end. */
export const isRed = ({
  counts,
  problems,
  baseline,
}: Pick<RunState, 'counts' | 'problems' | 'baseline'>): boolean =>
  (counts.fail > 0 && !baseline?.allowed) || problems.length > 0

/** What one group holds, at any depth. */
export interface GroupTotals {
  counts: Counts
  /** How many problems. */
  problems: number
}

/** What one event did to the run's state. */
export interface RunChange {
  /** The count that went up by one. */
  readonly counted?: Status
  /** A new entry of `failures`. If nothing was counted, it is a group's own error beside the failures in it. */
  readonly failed?: FailedTest
  /** An entry of `failures` that got late details. */
  readonly explained?: FailedTest
  /** A new entry of `problems`. */
  readonly problem?: Problem
  /** The failures that a todo group took out of `failures`. */
  readonly excused?: readonly FailedTest[]
  /** The problems that it took out of `problems`. */
  readonly excusedProblems?: readonly Problem[]
  /** The last test turned out to be a group, and its count went down again. */
  readonly withdrawn?: Status
  /** Every entry that left `failures` or `problems`, whether it was excused or withdrawn. */
  readonly removed?: readonly (FailedTest | Problem)[]
  /** The totals of the group that ended. */
  readonly group?: GroupTotals
}

export const noCounts = (): Counts => ({ pass: 0, fail: 0, skip: 0, todo: 0 })

export const sumOf = ({ pass, fail, skip, todo }: Counts): number => pass + fail + skip + todo
