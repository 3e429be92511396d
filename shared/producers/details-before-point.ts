import type { Producer } from './producer.js'

/** OpenSSL's tests, and the many small harnesses that print why a check failed before they print its point. */
export const detailsBeforePoint: Producer = {
  unmistakableComments: [
    [
      /(?:^|[\s(@])[\w./-]{1,200}\.(?:c|cc|cpp|cxx|h|hpp|m|rs|go|zig|sh|lua)(?::\d+|\(\d+\)|,? line \d+)/,
      'detail-of-next',
    ],
    [
      /^(?:ERROR|FAIL(?:ED|URE)?): |^(?:Assertion|Check|assertion|check)\b.{0,500} failed\b/,
      'detail-of-next',
    ],
    [
      /^[Ee]xpected .{1,500} (?:but (?:got|was|found)|got) |, (?:but )?(?:wanted|expected) \S+$/,
      'detail-of-next',
    ],
  ],
}
