import type { Cause } from '../shared/causes/cause.js'
import type { Counts, Outcome, Path, RunEvent, Status } from '../shared/events.js'
import type { FailedTest, Problem, RunChange, RunState } from '../shared/state/state.js'
import type { Style } from '../shared/terminal/colors-and-symbols.js'

/** A reporter is a function that is called once for each run. */
export type ReporterFactory = (parts: Parts) => Reporter

/** Turns events into text. Where the text goes, and when, is not its concern. */
export interface Reporter {
  /** The text to print for an event, with its own line ends. `change` is what the event did to `run`. */
  event(event: RunEvent, run: RunState, change?: RunChange): string | undefined
  /** Lines to keep at the bottom of a terminal until the run ends. */
  live?(run: RunState): string[]
  /** Where there are no live lines: text to print while the input is quiet. It may be asked many times. */
  duringPause?(run: RunState): string | undefined
  /** How far the run is, from 0 to 1, for the terminal's tab. */
  progress?(run: RunState): number | undefined
  /** A program reads the output, so it is written untouched and nothing else is mixed into it. */
  readonly machineReadable?: boolean
}

/** A reporter that prints findings as they happen, for another to build on. */
export interface RunningReport extends Reporter {
  /** The text to print for a line of your own between its blocks. */
  interject(line: string): string
}

export interface ClosingOptions {
  /** Blocks of your own, to follow the causes. */
  blocks?: readonly string[]
  /** Every log has been printed, so only those that may explain a failure are repeated. */
  logsShown?: boolean
}

/** The pieces that every report is made of. Blocks and totals end with a newline. */
export interface Parts extends Style {
  /** The terminal's present width. Absent in a pipe or a file. */
  readonly columns: number | undefined
  /** Whether `live` lines are being shown. */
  readonly live: boolean

  /** Makes text from a stream safe to print on one line. */
  clean(text: string): string
  /** `cart › totals › adds up`, cleaned. */
  title(path: Path, name?: string): string
  /** A file's path, cleaned, and relative if it is in the project. */
  file(path: string): string
  duration(milliseconds: number): string
  /** Wraps text that follows a prefix `margin` columns wide, and keeps later lines under its start. */
  hang(text: string, margin: number): string
  /** A status's symbol, or text of your own, in its colour. */
  mark(status: Status, text?: string): string
  /** ` (skipped: no provider yet)`, or nothing for a test that ran. */
  excuse(outcome: Pick<Outcome, 'status' | 'reason'>): string
  /** `3 passed, 1 skipped`: the counts that are not zero. */
  counts(counts: Counts): string
  /** One line that a test printed, cleaned and behind a gutter. */
  log(line: string): string
  /** Live lines that name what is running, and point out a long silence. */
  running(run: RunState): string[]

  /** What failed, where, and what differs; then the logs near it, if they are given. */
  failure(test: Omit<FailedTest, 'outputBefore' | 'outputAfter'> & Partial<FailedTest>): string
  problem(problem: Problem): string
  /** The failures and problems by cause, in the order in which a report prints them. */
  causes(run: Pick<RunState, 'failures' | 'problems'>): Cause[]
  /** A cause once, with a line for each of its tests. */
  cause(cause: Cause): string
  /** The same for a format that has its own place for a title. `body` has no last newline. */
  describe(cause: Cause): { title: string; body: string }
  /** A line for each cause, in no more than a screen: problems first, then what is new, then the largest. */
  recap(causes: readonly Cause[]): string
  /** What leaves the verdict alone: flaky tests, warnings and the runner's notes. Empty if there is nothing. */
  remarks(run: RunState): string
  /** `1 new, 3 known, 1 fixed`, for above the totals. Empty if there is no baseline. */
  changes(run: Pick<RunState, 'baseline'>): string
  totals(run: Pick<RunState, 'counts' | 'problems' | 'elapsed' | 'baseline' | 'uncounted'>): string

  /** A report's whole end: the causes, the remarks, a recap if those are taller than a screen, and the totals. */
  closing(run: RunState, options?: ClosingOptions): string
  /** Prints each finding when it happens and a repeat as one line, and then ends as `closing` does. */
  asTheyHappen(): RunningReport
  /**
   * A reporter that prints once, when the run has ended. `results` has every test, and each group that failed for a
   * reason of its own, with their final names and statuses.
   */
  atEnd(print: (results: readonly Outcome[], run: RunState) => string): Reporter
}
