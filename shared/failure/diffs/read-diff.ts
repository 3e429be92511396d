import { areEqual } from '../../diff/equality.js'
import { isContainer } from '../../diff/value.js'
import type { Draft } from '../draft.js'
import { readPrinted } from '../printed/read.js'
import { withGaps } from './hunks.js'

interface DiffSyntax {
  /** What the producer means by `-`. */
  minus: 'expected' | 'actual'
  /** How many characters the sign takes, with its space. */
  margin: 1 | 2 | 4
  /** The producer quotes strings, so a line such as `1` is a number, and not a line of text. */
  quoted?: boolean
  /** Nothing in strings is escaped, as in a snapshot. */
  rawStrings?: boolean | undefined
}

/**
 * Turns a producer's diff back into the two values, so that it is shown like any other. Where lines
 * are missing or it is a diff of text, its lines are kept, with `-` for expected.
 */
export function readDiffLines(
  lines: readonly string[],
  { minus, margin, quoted, rawStrings }: DiffSyntax,
): Draft {
  const diff = lines.map((line) => {
    const sign = line[0] === '-' || line[0] === '+' ? line[0] : ' '
    if (sign === ' ') return ` ${line[0] === ' ' ? line.slice(margin) : line}`
    return ((sign === '-') === (minus === 'expected') ? '-' : '+') + line.slice(margin)
  })
  const [expected, actual] = (['-', '+'] as const).map((sign) =>
    readPrinted(sideOf(diff, sign), { lenient: true, rawStrings }),
  )
  const structured = expected && actual && (quoted || isContainer(expected) || isContainer(actual))
  // Equal values from other texts would lose the difference. Of equal texts, the report says that they print the same.
  const isFaithful = structured && (!areEqual(expected, actual) || sideOf(diff, '-') === sideOf(diff, '+'))
  return isFaithful ? { expected, actual } : { diff }
}

/** The text of one side of a diff whose signs are `margin` characters wide. */
export const sideOf = (diff: readonly string[], sign: '-' | '+', margin = 1): string =>
  diff.flatMap((line) => (line[0] === (sign === '-' ? '+' : '-') ? [] : line.slice(margin))).join('\n')

export const hasChanges = (lines: readonly string[]): boolean => lines.some((line) => /^[-+]/.test(line))

/** A unified diff, whose header says which side is which. */
export function readUnifiedDiff(text: string): Draft | undefined {
  const lines = text.split('\n')
  const headed = lines[0]?.startsWith('--- ') && lines[1]?.startsWith('+++ ')
  const minus = headed && /^--- (?:actual|found|got)/.test(text) ? 'actual' : 'expected'
  const body = withGaps(
    lines.slice(headed ? 2 : 0).filter((line) => !line.startsWith('\\ No newline')),
    1,
  )
  return hasChanges(body) ? readDiffLines(body, { minus, margin: 1 }) : undefined
}
