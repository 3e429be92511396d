import { container, isContainer, isString, propertyOf, string, type Value } from '../../diff/value.js'
import type { Draft } from '../draft.js'
import { readVitestCallClaim } from '../mocks/vitest.js'
import { readPrinted } from '../printed/read.js'
import { readChaiClaim, withChaiClaim } from './chai.js'

const NOTHING_THROWN = /^expected \[Function[^\]]*\] to throw an error$/

interface Printed {
  message: string | undefined
  expected?: string | undefined
  actual?: string | undefined
}

/**
 * A failure as vitest hands it over. It prints both values unless they are strings, so only its
 * message, which quotes strings, can tell `1` from `'1'`.
 */
export function readPrettyFormat({ message = '', expected, actual }: Printed): Draft {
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
  return withChaiClaim({ message, expected: wanted, actual: got })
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
