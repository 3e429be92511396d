import type { Producer } from './producer.js'

/** GLib explains a failure above its point, and marks where each group starts and ends. */
export const glib: Producer = {
  signs: { comment: /^random seed: R\d|^(?:[\w-]+:)?ERROR:\S+:\d+:\w+: / },
  habits: { details: 'before', headings: 'known-only' },
  comments: [[/^random seed:/, 'remark']],
  stockComments: [
    [/^Start of (.+) tests$/, 'heading'],
    [/^End of .* tests$/, 'end-of-heading'],
  ],
}
