import { scalar, type Value } from '../diff/value.js'
import { cutNote } from '../failure/diagnostics/authors-notes.js'
import type { Diagnostics, Dialect } from '../failure/diagnostics/diagnostics.js'
import { cutLabelled, labelledValue } from '../failure/diagnostics/labelled-values.js'
import type { Draft } from '../failure/draft.js'
import { locationOf } from '../failure/frames.js'
import { readPrinted } from '../failure/printed/read.js'

/** Unlike Perl's, its second line is not indented and has no full stop. */
const FAILED_TEST = /^Failed test(?: '.*'\n| )at (.{1,500}) line (\d+)$\n?/m
const PATTERN = /^expected (a|no) match with: (.*)\n +got: (.*)$\n?/m

/** Raku's Test puts `expected` first. */
export const rakuFailures: Dialect = {
  recognizes: ({ text }) => FAILED_TEST.test(text),

  read(diagnostics) {
    const [, file = '', line] = diagnostics.cut(FAILED_TEST) ?? []
    const location = locationOf(file, line)
    const values = diagnostics.point.echoes ? {} : readValues(diagnostics)
    const isAllSaid = diagnostics.point.echoes || values.actual
    return { location, ...values, ...(isAllSaid && cutNote(diagnostics, 0)) }
  },
}

function readValues(diagnostics: Diagnostics): Draft {
  const [, wanted, pattern, subject] = diagnostics.cut(PATTERN) ?? []
  if (pattern && subject) {
    const comparison = wanted === 'a' ? 'match' : 'not-match'
    return { expected: scalar('RegExp', pattern), actual: readValue(subject), comparison }
  }
  const matcher = diagnostics.cut(/^ matcher: '(.*)'\n/m)?.[1]
  const operator = matcher?.replace(/^infix:[<«](.+)[>»]$/, '$1')
  const values = cutLabelled(diagnostics)
  if (!values) return { operator }
  const actual = readValue(values.actual)
  if (values.expected.startsWith('anything except ')) return { actual, comparison: 'not-equal' }
  return { operator, expected: readValue(values.expected), actual }
}

/** Only double quotes have escapes in them. */
const readValue = (text: string): Value => (text[0] === '"' && readPrinted(text)) || labelledValue(text)
