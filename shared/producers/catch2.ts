import type { Producer } from './producer.js'

/** Catch2 has all its details in the name, and repeats the test case above every assertion. */
export const catch2: Producer = {
  // `ok 1 - total == 2 for: 2 == 2`
  signs: { point: /^(?:not )?ok \d+ - .{1,500} for: (?:!?(?:true|false)$|.{1,500} (?:[=!<>]=|[<>]|\w+:) )/ },
  onlyIf: ({ versioned, planned, comment }) => !versioned && !planned && comment !== undefined,
  habits: { details: 'none', headings: 'repeated' },
}
