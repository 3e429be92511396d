import { scalar, string, type Value } from '../diff/value.js'
import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { locationOf } from '../failure/frames.js'
import type { Producer } from './producer.js'

const PLACE = /^((?:[A-Z]:)?[^\n:]+\.lua):(\d+): /
const TRACEBACK = /^stack traceback:((?:\n\t.*)*)/m
const FRAME = /^\t(.+:\d+): in (?:\w+ )?'?(.*?)'?$/gm
/** A value that has several lines starts below its label. Two numbers or booleans share one line. */
const VALUES = /^expected: ?\n?([\s\S]+?)(?:\n|, )actual: ?\n?("[\s\S]*"$|'[\s\S]*'$|\{$[\s\S]*?^\}$|.+)/my

/** luaunit opens its message with the place, as in `# kiln.lua:4: expected: 2, actual: 1`. */
export const luaunitFailures: Dialect = {
  recognizes: ({ text }) => PLACE.test(text) && (TRACEBACK.test(text) || /\bexpected:/.test(text)),

  read(diagnostics) {
    const [, file = '', line] = diagnostics.cut(PLACE) ?? []
    const [, traceback = ''] = diagnostics.cut(TRACEBACK) ?? []
    const stack = traceback.replace(FRAME, '$2 ($1)').trim()
    const [, expected, actual] = diagnostics.cutAt(/^expected:/m, VALUES) ?? []
    const values = expected && actual && { expected: readValue(expected), actual: readValue(actual) }
    return { location: locationOf(file, line), stack, ...values }
  },
}

export const luaunit: Producer = {
  signs: { comment: /^Started on \S/ },
  onlyIf: ({ planned, points }) => planned && points === 0,
  comments: [
    [/^Started on /, 'boilerplate'],
    [/^Starting class: (.+)/, 'heading'],
    [/^Ran \d+ tests? in ([\d.]+) (s)econds, /, 'boilerplate'],
  ],
}

/** Nothing in a quoted string is escaped. A table stays text, which is compared line by line. */
const readValue = (text: string): Value =>
  /^["']/.test(text) ? string(text.slice(1, -1)) : scalar('text', text)
