import type { Producer } from './producer.js'

/** avocado prints the log of a test above its point. */
export const avocado: Producer = {
  signs: { comment: /^debug\.log of test .+:$/ },
  habits: { details: 'before', headings: 'known-only' },
}
