import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import type { Draft } from '../failure/draft.js'
import { splitStack } from '../failure/frames.js'
import { readPrinted } from '../failure/printed/read.js'
import type { Producer } from './producer.js'

const STACK_START = /^ *=== STACK TRACE ===$/m
const EQUALITY = /^Expected (.{1,500}?) to (?:be|equal) (.{1,500})\.$/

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
  const [actual, expected] = (EQUALITY.exec(message) ?? []).slice(1).map((side) => readPrinted(side))
  return actual && expected ? { actual, expected, stack } : { message, stack }
}
