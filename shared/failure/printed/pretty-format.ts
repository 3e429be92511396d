import { isString, string, type Value } from '../../diff/value.js'
import { readClaim, withClaim } from '../chai-message.js'
import type { Draft } from '../diagnostics.js'
import { readPrinted } from './read.js'

interface Printed {
  message: string | undefined
  expected: string | undefined
  actual: string | undefined
}

/**
 * A failure as vitest hands it over. It prints both values unless they are strings, so only its
 * message, which quotes strings, can tell `1` from `'1'`.
 */
export function readPrettyFormat({ message = '', expected, actual }: Printed): Draft {
  if (expected === undefined || actual === undefined) return { message }
  const claim = readClaim(message)
  const isQuoted = (said = '') => said[0] === "'" && !claim?.ofKeys
  const got = readSide(actual, isQuoted(claim?.actual))
  const asksNoValue =
    claim?.relation === 'other' && / (?:not to|to not) |to be (?:truthy|falsy|defined)$/.test(message)
  if (asksNoValue) return withClaim({ message, actual: got })
  return withClaim({ message, expected: readSide(expected, isQuoted(claim?.expected)), actual: got })
}

function readSide(text: string, wasString: boolean): Value {
  // Some versions escape quotes and backslashes in strings, and some escape nothing.
  const mayBeEscaped = !text.replace(/\\[\\"]/g, '').includes('\\')
  const value =
    (mayBeEscaped && readPrinted(text, { lenient: true })) ||
    readPrinted(text, { lenient: true, rawStrings: true })
  return value && (!wasString || isString(value)) ? value : string(text)
}
