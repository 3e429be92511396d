import { isString, string, type Value } from '../../diff/value.js'
import { comparisonInProse } from '../comparison.js'
import type { Draft } from '../diagnostics.js'
import { readPrinted } from './read.js'

interface Printed {
  message: string | undefined
  expected: string | undefined
  actual: string | undefined
}

const EQUALITY =
  /^expected (.*?) to (?:be|equal|(?:deeply|strictly) equal) (.*?)(?: \/\/ Object\.is equality)?$/s

/**
 * A failure as vitest hands it over. It prints both values unless they are strings, so only its
 * message, which quotes strings, can tell `1` from `'1'`.
 */
export function readPrettyFormat({ message = '', expected, actual }: Printed): Draft {
  if (expected === undefined || actual === undefined) return { message }
  const short = message.length < 2000 ? message : ''
  if (/^expected .* (?:not to|to not|to be (?:truthy|falsy|defined)$)/s.test(short)) {
    return { message, actual: readSide(actual, /^expected '/.test(short)), comparison: 'other' }
  }
  const other = comparisonInProse(short)
  const [stock, actualSaid = '', expectedSaid = ''] = (!other && EQUALITY.exec(short)) || []
  const sides = {
    expected: readSide(expected, expectedSaid[0] === "'"),
    actual: readSide(actual, actualSaid[0] === "'"),
  }
  if (expected === actual && sides.expected.type === sides.actual.type) return { message, ...sides }
  if (other) return { message, ...sides, comparison: other }
  if (/ to match (?!object|snapshot)/.test(short))
    return { message: undefined, ...sides, comparison: 'match' }
  return { message: stock ? undefined : message, ...sides }
}

function readSide(text: string, wasString: boolean): Value {
  // Some versions escape quotes and backslashes in strings, and some escape nothing.
  const mayBeEscaped = !text.replace(/\\[\\"]/g, '').includes('\\')
  const value =
    (mayBeEscaped && readPrinted(text, { lenient: true })) ||
    readPrinted(text, { lenient: true, rawStrings: true })
  return value && (!wasString || isString(value)) ? value : string(text)
}
