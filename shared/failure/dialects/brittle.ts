import type { Dialect } from '../diagnostics.js'
import { ownLocation } from '../frames.js'
import { quotedLine } from '../quoted-source.js'

/** brittle quotes the source as node-tap does, but has the place only in its stack. */
export const brittle: Dialect = {
  recognizes: (diagnostics) =>
    ['operator', 'source', 'stack'].every((key) => diagnostics.has(key)) && !diagnostics.has('at'),

  read: (diagnostics) => ({
    source: quotedLine(diagnostics.takeText('source')),
    location: ownLocation(diagnostics.peek('stack')?.body),
  }),
}
