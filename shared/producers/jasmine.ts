import { areEqual } from '../diff/equality.js'
import { fromLive } from '../diff/from-live.js'
import type { Value } from '../diff/value.js'
import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import type { Draft } from '../failure/draft.js'
import { splitStack } from '../failure/frames.js'
import { readPrinted } from '../failure/printed/read.js'
import type { Producer } from './producer.js'

const STACK_START = /^ *=== STACK TRACE ===$/m
/** As in `Expected 1 to be 2.`, or for a part of a larger value, `Expected $.tea = 'green' to equal 'black'.` */
const EQUALITY = /^Expected (?:\$\.?([\w.[\]]+) = )?(.{1,2000}) to (?:be|equal) (.{1,2000})\.$/s

/** jasmine-reporters writes each failed expectation as comments, with its stack between two rules. */
export const jasmineFailures: Dialect = {
  recognizes: ({ text }) => /^Failure: /m.test(text) && STACK_START.test(text),

  read(diagnostics) {
    const [before = '', ...parts] = diagnostics.text.split(/^Failure: /m)
    const read = parts.map((part) => part.split(/^ *=== END STACK TRACE ===$/m))
    diagnostics.text = [before, ...read.flatMap(([, ...after]) => after)].join('')
    const [first, ...others] = read.map(([part = '']) => readExpectation(part))
    return { ...first, others }
  },
}

/** jasmine-reporters. */
export const jasmine: Producer = {
  unmistakableComments: [
    [/^\d+ specs?, \d+ failures?, .* in ([\d.]+)(s)\.$/, 'boilerplate'],
    [/^Failure: (?:Expected|Unexpected) /, 'detail-over-lines'],
    [/^NOTE: disabled specs /, 'boilerplate'],
  ],
}

function readExpectation(text: string): Draft {
  const [words = '', trace = ''] = text.split(STACK_START)
  const stack = splitStack(trace)
    .frames.filter((frame) => frame !== '<Jasmine>')
    .join('\n')
  const message = words.trim()
  return { ...(readJasmineMessage(message) ?? { message }), stack }
}

/** Undefined unless it names two values, and can be split in only one way. */
export function readJasmineMessage(message: string): Draft | undefined {
  const [, valuePath, ...sides] = EQUALITY.exec(message) ?? []
  if (message.match(/ to (?:be|equal) /g)?.length !== 1 || message.includes('\nExpected ')) return undefined
  const [actual, expected] = sides.map(readSide)
  return actual && expected && !areEqual(actual, expected) ? { actual, expected, valuePath } : undefined
}

/** jasmine puts quotes around a string, and escapes nothing in it. So one inside a larger value cannot be read back. */
function readSide(printed: string): Value | undefined {
  if (/^'.*'$/s.test(printed)) return fromLive(printed.slice(1, -1))
  return printed.includes('\\') ? undefined : readPrinted(printed)
}
