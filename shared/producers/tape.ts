import type { Producer } from './producer.js'

/** tape prints a heading for every test, so those of a parent and its first subtest stand in a row. */
export const tape: Producer = {
  signs: { point: /^(?:not )?ok 1 [^-]/ },
  onlyIf: ({ versioned, planned }) => versioned && !planned,
  habits: { headings: 'stacked' },
}
