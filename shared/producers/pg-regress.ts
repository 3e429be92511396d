import type { Producer } from './producer.js'

/** PostgreSQL's pg_regress pads its points into columns, and marks the tests that ran in parallel with `+`. */
export const pgRegress: Producer = {
  signs: { point: /^(?:not )?ok \d+ {2,}[-+] \S+ +\d+ ms$/ },
  habits: {
    headings: 'known-only',
    rewritePoint: (point) =>
      point.replace(/^((?:not )?ok \d+) +[-+] (\S+) +(\d+) ms$/, '$1 - $2 # time=$3ms'),
  },
  comments: [
    [/^parallel group \(\d+ tests\):|^\d+ of \d+ tests failed\.$|^All \d+ tests passed\.$/, 'boilerplate'],
  ],
}
