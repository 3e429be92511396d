import type { BadNews, Wrapper } from './wrapper.js'

/** The name that a wrapper puts before a program's lines. */
export interface Label {
  readonly wrapper: Wrapper
  readonly name: string
}

/** The record of one program: all that the lanes tell the outcome stage. */
export interface Program {
  /** Outermost first. `[0] web:test: ` is two. */
  readonly labels: readonly Label[]
  /** The record is of standard error, which has no TAP, and whose lines are in no known order against the TAP. */
  readonly isStderr: boolean
  /** The file that prove named above it. */
  readonly section?: string | undefined
  /** What its banner calls it, such as `web@1.0.0 test`, and the package in that. */
  readonly name?: string | undefined
  readonly package?: string | undefined
  /** Line numbers in the input: where the program before it ended, and where it did. */
  readonly from: number
  readonly to: number
  /** For each of its TAP documents, how many tests failed in all, and how many at the top level. */
  readonly failureCounts: readonly number[]
  readonly isRed: boolean
  /** Its TAP had a problem, such as an unmet plan. */
  readonly hasProblem: boolean
  readonly complaints: readonly Complaint[]
  /** Set if this program is a wrapper that began, at line `at`, to stop the programs that it runs. */
  readonly stopping?: { readonly wrapper: Wrapper; readonly at: number } | undefined
  /** What it printed last, outside any document. */
  readonly lastLines: readonly string[]
}

/** A line outside any document which says that something went wrong. It is a guess: a log may look the same. */
export interface Complaint {
  readonly meaning: BadNews
  readonly line: string
  /** The line's number in the input. */
  readonly at: number
  /** The package that it blames, which may have ended long ago. */
  readonly blames?: string | undefined
  /** It only repeats a failure, as the second of npm's two lines about one script does. */
  readonly isRepeat?: boolean
  readonly linesAbove: readonly string[]
}

/** Whether a failed test would be enough to make a wrapper say this. */
export const mayBeTests = (meaning: BadNews): boolean => meaning === 'failed' || meaning === 'run-failed'

export const nameOf = (labels: readonly Label[]): string => labels.map(({ name }) => name).join(' ')

/** What the report calls the program behind these labels. */
export const titleOf = (labels: readonly Label[]): string =>
  labels.map(({ wrapper, name }) => wrapper.titleOf?.(name) ?? name).join(' ')

/** Whether `inner` has all the labels of `outer`, and perhaps more after them. */
export const isWithin = (inner: readonly Label[], outer: readonly Label[]): boolean =>
  outer.every(({ name }, depth) => inner[depth]?.name === name)
