import type { Draft } from '../draft.js'
import { fillGaps, hasHunks, withGaps } from './hunks.js'
import { marksMatcher, resolveMatchersIn } from './matchers-in-diff.js'
import { printSteps, stepsToChanges } from './path-to-changes.js'
import { hasChanges, readDiffLines } from './read-diff.js'

interface Options {
  /** Gives all the lines of one side, if they are known from elsewhere. */
  wholeSide?: (sign: '-' | '+') => readonly string[] | undefined
  /** Nothing in strings is escaped, as in a snapshot. */
  rawStrings?: boolean
}

/**
 * A diff as jest and vitest draw it, which keeps only the lines near a change. Gives the two values where they can be
 * had, and else the lines, with as much of the path to the change as they show.
 */
export function readJestDiff(lines: readonly string[], { wholeSide, rawStrings }: Options = {}): Draft {
  const syntax = { minus: 'expected', margin: 2, rawStrings } as const
  const filledFrom = (sign: '-' | '+') => {
    const side = hasHunks(lines) && wholeSide?.(sign)
    const filled = side && fillGaps(lines, sign, side)
    const read = filled && readDiffLines(filled, syntax)
    return read && !read.diff ? read : undefined
  }
  // What was expected comes first, since it is seldom changed after the assertion.
  const read = filledFrom('-') ?? filledFrom('+') ?? readDiffLines(withGaps(lines, syntax.margin), syntax)
  if (!read.diff) return read
  const resolved = resolveMatchersIn(read.diff)
  const diff = hasChanges(resolved) ? resolved : read.diff
  return { diff, valuePath: printSteps(stepsToChanges(diff)), unsure: diff.some(marksMatcher) || undefined }
}
