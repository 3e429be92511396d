import { areEqual } from '../../diff/equality.js'
import { fromLive } from '../../diff/from-live.js'
import { contains, propertyOf, type Value } from '../../diff/value.js'
import { stripSequences } from '../../terminal/clean.js'
import { readJestDiff } from '../diffs/jest-diff.js'
import { type Draft, MAX_CAUSES } from '../draft.js'
import { ownLocation, splitStack } from '../frames.js'
import { readJestMock } from '../mocks/jest.js'
import { prettyLines } from '../printed/pretty-lines.js'
import { readPrinted } from '../printed/read.js'
import { withPageApart } from './testing-library.js'
import { otherThrownText } from './thrown-text.js'

/** The live values of a matcher's result. */
export interface Compared {
  expected?: unknown
  actual?: unknown
}

const EQUALITY =
  /^expect\(received\)(?:\.(?:resolves|rejects))?\.(toBe|toEqual|toStrictEqual|toMatchObject)\(expected\)/
const LEGEND = /^- (?:Expected|Snapshot).*\n\+ Received.*\n\n/m
/** For `toThrow`, the message quotes the code that threw, as the report will. */
const CODE_FRAME = /\n {4}[ >] {1,8}\d* \|.*/g
/** A page on how to configure jest, above the compiler's own words. */
const PARSE_ADVICE = /^(?:\w*Error: )?(?:● )?Jest encountered an unexpected token\n.{0,5000}?\n *Details:\n+/s
/** jest throws a string for a timeout, and then quotes it as it would a test's own. */
const TIMEOUT = /^thrown: "(Exceeded timeout of .*)"$/s
/** Two values that each fit on a line. Only some matchers that print them so ask for equality. */
const SIDES = /^(?:Expected|Snapshot)(?: value)?: (.*)\nReceived(?: value)?: (.*)$/m
const THROWS = /^expect\(received\)(?:\.rejects)?\.toThrow(?:Error)?\(/
const THROWN_TEXTS = /\n\nExpected (substring|message): +(".*")\nReceived message: +(".*")$/s
const REJECTED =
  /^expect\(received\)\.resolves\..*\n\nReceived promise rejected instead of resolved\nRejected to value: \[(\w*Error: .*)\]$/s
const SNAPSHOT = /^expect\(\w+\)(?:\.\w+){1,2}Snapshot\(/
const PROPERTY =
  /^expect\(received\)(?:\.resolves|\.rejects)?\.toHaveProperty\(path, value\)\n\nExpected path: "(.*)"\n\n/

/**
 * Reads a failure as jest words it. Its text outranks the live values, which reach a reporter only when
 * the file has ended: by then a hook may have changed them, and a worker has lost their errors and `-0`.
 */
export function readJestFailure(text: string, compared?: Compared): Draft {
  const [draft = {}, ...causes] = stripSequences(text)
    .split(/^[ \t]*\[cause\]: /m, MAX_CAUSES + 1)
    .map((part, at) => readError(part, at === 0 ? compared : undefined))
  const distinct = causes.filter(({ message }) => message?.split('\n')[0] !== draft.message?.split('\n')[0])
  return {
    ...draft,
    cause: distinct.reduceRight<Draft | undefined>((cause, outer) => ({ ...outer, cause }), undefined),
  }
}

function readError(text: string, compared: Compared | undefined): Draft {
  const { header, frames } = splitError(text)
  const words = header
    .replace(/^Error: /, '')
    .replace(PARSE_ADVICE, '')
    .replace(TIMEOUT, '$1')
  const draft = {
    ...withPageApart(words, (message) => readMessage(message, compared)),
    stack: frames.join('\n'),
  }
  if (!THROWS.test(words)) return draft
  // `toThrow` quotes the frames of the error that it caught, further in and above its own. Both have the test's line.
  return {
    ...draft,
    location: ownLocation(text.match(/^ {4}at .*/gm) ?? []),
    stack: [...new Set(frames)].join('\n'),
  }
}

/** A value in a matcher's message may hold a stack, as React's `componentStack` does. Only `toThrow` quotes a real one. */
function splitError(text: string): ReturnType<typeof splitStack> {
  if (!/^(?:Error: )?expect\((?!.*\.toThrow)/.test(text)) return splitStack(text)
  const lines = text.trimEnd().split('\n')
  const end = lines.findLastIndex((line) => !/^\s+at /.test(line)) + 1
  if (end === lines.length) return splitStack(text)
  return {
    header: lines.slice(0, end).join('\n').trim(),
    frames: splitStack(lines.slice(end).join('\n')).frames,
  }
}

function readMessage(words: string, compared: Compared | undefined): Draft {
  const message = /^expect\(.{0,200}\.toThrow/.test(words) ? words.replace(CODE_FRAME, '').trimEnd() : words
  const read = readCaught(message) ?? readValues(message, compared)
  if (read) return read
  const operator = EQUALITY.exec(message)?.[1]
  if (!operator || !compared || !message.includes('serializes to the same string')) return { message }
  return { operator, expected: fromLive(compared.expected), actual: fromLive(compared.actual) }
}

/** An error that a matcher caught: behind `resolves`, or with another text than `toThrow` asked for. */
function readCaught(message: string): Draft | undefined {
  const rejection = REJECTED.exec(message)?.[1]
  if (rejection) return { message: rejection.replace(/^Error: /, ''), operator: 'resolves' }
  const [, asked, ...texts] = (THROWS.test(message) && THROWN_TEXTS.exec(message)) || []
  const [expected, actual] = texts.map((text) => readPrinted(text))
  if (!expected || !actual || areEqual(expected, actual)) return undefined
  return otherThrownText(expected, actual, asked === 'substring' ? 'include' : 'be')
}

/** A message by jest's `expect` under another runner. Undefined for any other, and where it has no values. */
export function readJestMessage(text: string): Draft | undefined {
  const message = text.replace(/^Error: /, '')
  return message.startsWith('expect(') ? readValues(message) : undefined
}

function readValues(message: string, compared?: Compared): Draft | undefined {
  const read = readJestMock(message) ?? readDiff(message, compared) ?? readSides(message)
  const path = PROPERTY.exec(message)?.[1]
  if (read?.actual && path)
    return { ...read, message: undefined, valuePath: path, ignores: 'classes and undefined' }
  if (read?.operator === 'toMatchObject') return { ...read, ignores: 'classes', isPattern: true }
  return read?.operator === 'toEqual' ? { ...read, ignores: 'classes and undefined' } : read
}

function readDiff(message: string, compared?: Compared): Draft | undefined {
  const legend = LEGEND.exec(message)
  if (!legend) return undefined
  const operator = EQUALITY.exec(message)?.[1]
  const body = message.slice(legend.index + legend[0].length)
  // Markup cannot be read back, and a live DOM node leads to the whole of its window.
  const live = operator && !/^[-+ ] +(?:".*": )?</m.test(body) ? compared : undefined
  return {
    ...readJestDiff(body.split('\n'), {
      wholeSide: (sign) => live && plainLines(sign === '-' ? live.expected : live.actual),
      rawStrings: legend[0].startsWith('- Snapshot'),
    }),
    message: operator ? undefined : message.slice(0, legend.index).trim(),
    operator,
    // For `toMatchObject`, jest has left out most of what was not asked for.
    comparison: 'equal',
    judgesMatchers: true,
  }
}

/** Undefined if it holds an asymmetric matcher or a React element, which jest prints in ways of their own. */
function plainLines(live: unknown): string[] | undefined {
  const value = fromLive(live)
  const isSpecial = (part: Value) => !!(propertyOf(part, '$$typeof') ?? propertyOf(part, 'inverse'))
  return contains(value, isSpecial) ? undefined : prettyLines(value)
}

function readSides(message: string): Draft | undefined {
  const operator = EQUALITY.exec(message)?.[1]
  const isSnapshot = SNAPSHOT.test(message)
  const sides = (operator || isSnapshot || PROPERTY.test(message)) && SIDES.exec(message)
  if (!sides) return undefined
  const [expected, actual] = sides
    .slice(1)
    .map((side) => readPrinted(side, { lenient: true, rawStrings: isSnapshot }))
  if (!expected || !actual || areEqual(expected, actual)) return undefined
  return { operator, expected, actual, message: operator ? undefined : message.slice(0, sides.index).trim() }
}
