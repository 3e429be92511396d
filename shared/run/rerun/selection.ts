import type { Runner } from '../../events.js'
import { escapeUnit } from '../../text/json-escape.js'

/** Something that a runner is asked to run again. */
export interface Wanted {
  /** An absolute path, if the runner says which file. */
  file?: string | undefined
  /** The names of its suites, and then its own. */
  names: string[]
  /** The names are those of a group, all of whose tests are wanted. With no names, that is the file. */
  whole?: true
}

/** What one runner, in one folder, is asked for. */
export interface Selection {
  runner: string
  cwd: string
  wanted: Wanted[]
  /** Given if a file is wanted whole: the names of the tests in the other wanted files that need not run. */
  unwanted?: string[][]
}

/** What the command tells its runners, for `--failed`. */
export interface RerunPlan {
  selections: Selection[]
  /** Those that reported last time. Any other, such as `b` in an `a && b` whose `a` failed, runs all its tests. */
  runners: Runner[]
  /** With another command, a runner may have other arguments and still be the same. */
  isSameCommand: boolean
}

export const isWholeFile = ({ names }: Wanted): boolean => names.length === 0

export const filesOf = ({ wanted }: Selection): string[] => [
  ...new Set(wanted.flatMap(({ file }) => file ?? [])),
]

/** Text as a regular expression that matches just that. It has no control characters, so it can be an argument. */
export const literally = (text: string): string =>
  text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&').replace(/[\0-\x1f\u2028\u2029]/g, escapeUnit)

/**
 * A regular expression for the wanted tests' full names, whose parts the runner joins with the pattern `joint`.
 * Undefined if any name may be wanted.
 */
export function namePattern({ wanted }: Selection, joint: string): string | undefined {
  if (wanted.some(isWholeFile)) return undefined
  const choices = wanted.map(
    ({ names, whole }) => names.map(literally).join(joint) + (whole ? `(?:${joint}|$)` : '$'),
  )
  return `^ ?(?:${[...new Set(choices)].join('|')})`
}

/**
 * The same, for a runner that is also told which files to run. The names in a file that did not load are unknown, so
 * beside one, the pattern takes every name but those that are not wanted.
 */
export function namePatternWithinFiles(selection: Selection, joint: string): string | undefined {
  const unwanted = selection.unwanted?.map((names) => names.map(literally).join(joint)) ?? []
  return unwanted.length > 0 ? `^(?! ?(?:${unwanted.join('|')})$)` : namePattern(selection, joint)
}
