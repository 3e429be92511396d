import type { Producer } from './producer.js'

/** A column's title, the rule under it, and the count of rows. */
const TABLE = /^(?: +[a-z_][\w?]* *|-{4,}|\(\d+ rows?\))$/

/** pgTAP through psql with no flags, which prints every line of TAP as a row of a table. */
export const psql: Producer = {
  translation: {
    sign: /^ (?:1\.\.\d+|(?:not )?ok 1\b| {4}# Subtest: )/,
    after: /^-{4,}$/,
    start: () => (line) =>
      TABLE.test(line) ? [] : [line[0] === ' ' ? line.slice(1).replace(/\+$/, '').trimEnd() : line],
  },
}
