import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { placedBy } from '../failure/diagnostics/place-in-text.js'
import type { Producer } from './producer.js'

const PLACE = /^(?:[\w-]+:)?ERROR:([^\n:]+):(\d+):\w+: /m

/** GLib opens its message with the domain, the place and the function. */
export const glibFailures: Dialect = placedBy(PLACE)

/** GLib explains a failure above its point, and marks where each group starts and ends. */
export const glib: Producer = {
  signs: { comment: /^random seed: R\d|^(?:[\w-]+:)?ERROR:\S+:\d+:\w+: / },
  habits: { details: 'before', headings: 'known-only' },
  comments: [[/^random seed:/, 'remark']],
  unmistakableComments: [
    [/^Start of (.+) tests$/, 'heading'],
    [/^End of .* tests$/, 'end-of-heading'],
  ],
}
