import { isSourceFile } from '../../text/source-file.js'
import type { Draft } from '../draft.js'
import { locationOf } from '../frames.js'
import type { Dialect } from './diagnostics.js'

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

/** The dialect of a producer whose text has its place in it. The pattern's groups are the file and the line. */
export const placedBy = (place: RegExp): Dialect => ({
  recognizes: ({ text }) => place.test(text),

  read(diagnostics) {
    const [, file = '', line] = diagnostics.cut(place) ?? []
    return { location: locationOf(file, line) }
  },
})
