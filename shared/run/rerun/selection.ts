import type { Runner } from '../../events.js'
import { escapeUnit } from '../../text/json-escape.js'

/** Something that a runner is asked to run again. */
export interface Wanted {
  /** An absolute path, if the runner says which file. */
  file?: string | undefined
  /** Which of the projects that run its file, as the report writes that: `[phone] `. */
  project?: string | undefined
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
  /** The run that failed had a filter on names, perhaps from a config file, which ours would replace. */
  wasFiltered?: boolean
}

/** What the command tells its runners, for `--failed`. */
export interface RerunPlan {
  selections: Selection[]
  /** Those that reported last time. Any other, such as `b` in an `a && b` whose `a` failed, runs all its tests. */
  runners: Runner[]
  /** With another command, a runner may have other arguments and still be the same. */
  isSameCommand: boolean
  /** From `tap-report --failed -- -u`. They are for the runners that are named, or for any if none is. */
  flags?: { words: string[]; runners: string[] } | undefined
}

/**
 * What a runner that is starting is asked to run, which may be nothing. Undefined if all its tests are to run.
 * Its `launch` is a digest of its arguments, and then its number if it is not the first of its kind in its folder.
 */
export function selectionFor(plan: RerunPlan, { name, cwd, launch = '' }: Runner): Selection | undefined {
  const [digest, number = 1] = launch.split('-')
  const before = plan.runners.filter((each) => each.name === name && each.cwd === cwd)
  if (Number(number) > before.length) return undefined
  if (plan.isSameCommand && !before.some((each) => each.launch?.split('-')[0] === digest)) return undefined
  const selection = plan.selections.find((each) => each.runner === name && each.cwd === cwd)
  return selection ?? { runner: name, cwd, wanted: [] }
}

export const isWholeFile = ({ names }: Wanted): boolean => names.length === 0

export const filesOf = (wanted: readonly Wanted[]): string[] => [
  ...new Set(wanted.flatMap(({ file }) => file ?? [])),
]

/** Text as a regular expression that matches just that. It has no control characters, so it can be an argument. */
export const literally = (text: string): string =>
  text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&').replace(/[\0-\x1f\u2028\u2029]/g, escapeUnit)

/** A regular expression for these tests' full names, whose parts the runner joins with the pattern `joint`. */
export function namePattern(wanted: readonly Wanted[], joint: string): string {
  // Some runners trim the joined name, and some do not.
  const choices = wanted.map(({ names, whole }) => {
    const parts = names.map((name) => `${literally(name.trim())}\\s*`)
    return parts.join(`${joint}\\s*`) + (whole ? `(?:${joint}|$)` : '$')
  })
  return `^\\s*(?:${[...new Set(choices)].join('|')})`
}
