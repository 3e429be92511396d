import { isSourceFile } from '../text/source-file.js'
import type { Diagnostics, Draft } from './diagnostics.js'
import { locationOf } from './frames.js'
import { cutLabelled, labelledValue } from './labelled-values.js'

/** What is expected may be a description, such as `> 3` or `not nil`, which has no diff. */
const DESCRIPTION = /^(?:[<>!]|(?:not|no|an?|any\w*|something|value|to|at (?:least|most)) |$)/i
const UNFINISHED = /[[{(,]$/

/** The two values, from a producer that we do not know but that labels them as most do. */
export function readLabelledValues(diagnostics: Diagnostics): Draft | undefined {
  const accept = ({ expected = '', actual = '' }) =>
    expected !== actual &&
    !DESCRIPTION.test(expected) &&
    ![expected, actual].some((text) => UNFINISHED.test(text))
  const values = cutLabelled(diagnostics, { accept })
  return values && { expected: labelledValue(values.expected), actual: labelledValue(values.actual) }
}

const FILE = String.raw`((?:[A-Za-z]:)?[\w./\\@+-]{1,300})`
const OPENING_PLACE = new RegExp(String.raw`^ *${FILE}(?::(\d+)(?::(\d+))?|\((\d+)\)):(?!\d) *`, 'gm')
const NAMED_PLACE = new RegExp(
  String.raw`(?:\bat|\bin|@|\bfile:?) \(?${FILE}(?::|,? line )(\d+)(?::(\d+))?`,
  'gi',
)

/** The place in a message, written as a C compiler would (`pipe.c:61: …`) or in words (`at pipe.c line 61`). */
export function readPlaceIn(message: string): Draft | undefined {
  for (const pattern of [OPENING_PLACE, NAMED_PLACE]) {
    for (const found of message.matchAll(pattern)) {
      const [whole, file = '', line = found[4], column] = found
      if (!isSourceFile(file)) continue
      const opens = pattern === OPENING_PLACE && found.index === 0
      return {
        location: locationOf(file, line, column),
        message: opens ? message.slice(whole.length).trim() : message,
      }
    }
  }
  return undefined
}
