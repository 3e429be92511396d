import { type Producer, timeIn } from './producer.js'

/** `bats --timing` ends every name with its time. */
export const bats: Producer = {
  signs: { point: / in \d{1,9}ms(?: # skip.*)?$/ },
  onlyIf: ({ versioned, planned, points }) => !versioned && planned && points === 0,
  habits: { readName: timeIn(/ in (\d{1,9})ms$/) },
  stockComments: [
    [/^\((?:in test file|from function) /, 'detail'],
    [/^bats warning:/, 'remark'],
  ],
}
