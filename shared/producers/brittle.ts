import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { quotedLine } from '../failure/diagnostics/quoted-source.js'
import { ownLocation } from '../failure/frames.js'
import { type Producer, timeIn } from './producer.js'

/** brittle quotes the source as node-tap does, but has the place only in its stack. */
export const brittleFailures: Dialect = {
  recognizes: (diagnostics) =>
    ['operator', 'source', 'stack'].every((key) => diagnostics.has(key)) && !diagnostics.has('at'),

  read: (diagnostics) => ({
    source: quotedLine(diagnostics.takeText('source')),
    location: ownLocation(diagnostics.peek('stack')?.body),
  }),
}

/** brittle closes a subtest with no plan, on a point that has its time. */
export const brittle: Producer = {
  signs: { point: / # time = [\d.]{1,20}ms$/ },
  habits: { subtestPlans: false, readName: timeIn(/(?:^| )# time = (\d{1,9}(?:\.\d+)?)ms$/) },
  unmistakableComments: [[/^(?:tests|asserts) = \d+\/\d+ pass$/, 'boilerplate']],
}
