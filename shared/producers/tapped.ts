import type { Producer } from './producer.js'

/** tapped ends each heading with its time. */
export const tapped: Producer = {
  signs: { comment: / \(\d{1,9}ms\)$/ },
  onlyIf: ({ versioned, points }) => versioned && points === 0,
  comments: [[/^(.+) \((\d{1,9})ms\)$/, 'heading']],
}
