import type { Path, RunEvent } from '../shared/events.js'
import type { Change, FailedTest, Problem, RunState } from '../shared/run/state.js'
import type { Style } from '../shared/terminal/style.js'

/** A reporter is a function that is called once a run. */
export type ReporterFactory = (parts: Parts) => Reporter

/** Turns events into text. Where the text goes, and when, is not its concern. */
export interface Reporter {
  /** The text to print for an event, with its own line ends. `change` is what the event did to `run`. */
  event(event: RunEvent, run: RunState, change?: Change): string | undefined
  /** Lines to keep at the bottom of a terminal until the run ends. */
  live?(run: RunState): string[]
  /** How far the run is, from 0 to 1, for the terminal's tab. */
  progress?(run: RunState): number | undefined
  /** A program reads the output, so it is written untouched and nothing else is mixed into it. */
  readonly machineReadable?: boolean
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
  /** What failed, where, and what differs; then the logs near it, if they are given. */
  failure(test: Omit<FailedTest, 'outputBefore' | 'outputAfter'> & Partial<FailedTest>): string
  problem(problem: Problem): string
  /** What leaves the verdict alone: flaky tests, warnings and the runner's notes. Empty if there is nothing. */
  remarks(run: RunState): string
  totals(run: Pick<RunState, 'counts' | 'problems' | 'elapsed'>): string
}
