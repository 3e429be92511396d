import type { Producer } from './producer.js'

/** OpenSSL's tests, and the many small harnesses that print why a check failed before they print its point. */
export const cHarness: Producer = {
  stockComments: [
    [
      /(?:^|[\s(@])[\w./-]{1,200}\.(?:c|cc|cpp|cxx|h|hpp|m|rs|go|zig|sh|lua)(?::\d+|\(\d+\)|,? line \d+)/,
      'reason',
    ],
    [/^(?:ERROR|FAIL(?:ED|URE)?): |^(?:Assertion|Check|assertion|check)\b.{0,500} failed\b/, 'reason'],
    [/^[Ee]xpected .{1,500} (?:but (?:got|was|found)|got) |, (?:but )?(?:wanted|expected) \S+$/, 'reason'],
  ],
}
