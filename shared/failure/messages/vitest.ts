import { container, isContainer, isString, propertyOf, string, type Value } from '../../diff/value.js'
import { fillGaps, hasHunks } from '../diffs/hunks.js'
import { readJestDiff } from '../diffs/jest-diff.js'
import { hasChanges, sideOf } from '../diffs/read-diff.js'
import type { Draft } from '../draft.js'
import { readVitestCallClaim } from '../mocks/vitest.js'
import { readPrinted } from '../printed/read.js'
import { readChaiClaim, withChaiClaim } from './chai.js'

const NOTHING_THROWN = /^expected \[Function[^\]]*\] to throw an error$/

/** The heading of vitest's diff of two values of one type. Its words can be configured. */
const LEGEND = /^- .*\n\+ .*\n\n/m

interface Printed {
  message: string | undefined
  expected?: string | undefined
  actual?: string | undefined
  /** What vitest's own report shows. Its TAP has none. */
  diff?: string | undefined
}

/**
 * A failure as vitest hands it over. Its `expected` and `actual` may lack what its `diff` has: vitest 3 prints an error
 * without its fields there, and the objects in a large value as `[Object]`. So the diff says what differs, and the two
 * texts only fill in the unchanged lines that it leaves out.
 */
export function readPrettyFormat(printed: Printed): Draft {
  const lines = linesOfDiff(printed)
  if (!lines) return readTexts(printed)
  const filledFrom = (sign: '-' | '+', text = '') => fillGaps(lines, sign, text.split('\n'))
  const whole = hasHunks(lines)
    ? (filledFrom('-', printed.expected) ?? filledFrom('+', printed.actual))
    : lines
  const [expected, actual] = (['-', '+'] as const).map((sign) => whole && sideOf(whole, sign, 2))
  if ([expected, actual].every((text) => text && isContainer(readSide(text, false))))
    return { ...readTexts({ ...printed, expected, actual }), judgesMatchers: true }
  const draft = readTexts(printed)
  if (draft.comparison !== 'equal') return draft
  const claim = readChaiClaim(draft.message)
  const message = claim?.relation === 'equal' ? claim.ownWords : draft.message
  return { ...draft, message, expected: undefined, actual: undefined, ...readJestDiff(lines) }
}

/** The lines of a diff of two objects. None for texts, which are whole, and none if `truncateThreshold` cut it. */
function linesOfDiff({ message, expected = '', actual = '', diff = '' }: Printed): string[] | undefined {
  const legend = LEGEND.exec(diff)
  const ofObjects = [expected, actual].every((text) => /^(?:[\w$]+ )?[[{].*[\]}]$/s.test(text))
  const ofTexts = /^Snapshot `/.test(message ?? '') || readChaiClaim(message)?.actual[0] === "'"
  if (!legend || !ofObjects || ofTexts || diff.endsWith('... Diff result is truncated')) return undefined
  const lines = diff.slice(legend.index + legend[0].length).split('\n')
  return hasChanges(lines) ? lines : undefined
}

/** vitest prints both values unless they are strings, so only its message, which quotes strings, can tell `1` from `'1'`. */
function readTexts({ message = '', expected, actual }: Printed): Draft {
  const ofCall = readVitestCallClaim(message, (outline) => ({
    expected: expected === undefined ? undefined : readExpected(expected, outline, outline[0] === "'"),
    actual: actual === undefined ? undefined : readSide(actual, false),
  }))
  if (ofCall) return ofCall
  if (expected === undefined || actual === undefined || NOTHING_THROWN.test(message)) return { message }
  const claim = readChaiClaim(message)
  const isQuoted = (said = '') => said[0] === "'" && !claim?.ofKeys
  const got = readSide(actual, isQuoted(claim?.actual))
  // The error that vitest gives as expected here is made up.
  if (/^promise resolved ".*" instead of rejecting$/s.test(message))
    return { message, comparison: 'other', ...(message.includes('…') && { actual: got }) }
  const asksNoValue =
    claim?.relation === 'other' && / (?:not to|to not) |to be (?:truthy|falsy|defined)$/.test(message)
  if (asksNoValue) return withChaiClaim({ message, actual: got })
  const wanted = readExpected(expected, claim?.expected, isQuoted(claim?.expected))
  if (message === 'Snapshot properties mismatched')
    return { message, expected: wanted, actual: got, comparison: 'subset' }
  // The rest of this message repeats the values, and gives the advice that the report has for `toBe`.
  if (claim && message.includes('replace "toBe" with'))
    return { message: claim.ownWords, operator: 'toBe', expected: wanted, actual: got }
  const draft = withChaiClaim({ message, expected: wanted, actual: got })
  return draft.ignores ? { ...draft, ignores: 'classes and undefined' } : draft
}

function readExpected(text: string, inMessage: string | undefined, wasString: boolean): Value {
  const value = readSide(text, wasString)
  const outline = inMessage?.includes('Containing') && readOutline(inMessage)
  return outline ? withMatchersOf(outline, value) : value
}

/** A value as the message has it, cut short: `[ { id: 1, …(2) } ]`. */
function readOutline(text: string): Value | undefined {
  const whole = text
    .replace(/ArrayContaining\{…\}/g, 'ArrayContaining []')
    .replace(/(?:, )?…(?:\(\d+\))?/g, '')
  return readPrinted(whole, { lenient: true })
}

/** A nested `objectContaining` that failed is printed as a plain object, and only the message may name it. */
function withMatchersOf(outline: Value, value: Value): Value {
  if (!isContainer(outline) || !isContainer(value) || outline.type !== value.type) return value
  const members = value.members.map((member, at) => {
    const part = isString(member.key) ? propertyOf(outline, member.key.text) : outline.members[at]?.value
    return part ? { ...member, value: withMatchersOf(part, member.value) } : member
  })
  return container(value.type, members, outline.name?.endsWith('Containing') ? outline.name : value.name)
}

function readSide(text: string, wasString: boolean): Value {
  // Some versions escape quotes and backslashes in strings, and some escape nothing.
  const mayBeEscaped = !text.replace(/\\[\\"]/g, '').includes('\\')
  const value =
    (mayBeEscaped && readPrinted(text, { lenient: true })) ||
    readPrinted(text, { lenient: true, rawStrings: true })
  return value && (!wasString || isString(value)) ? value : string(text)
}
