import type { Producer } from './producer.js'

/** A column's title, the rule under it, and the count of rows. */
const TABLE = /^(?: +[a-z_][\w?]* *|-{4,}|\(\d+ rows?\))$/

/** psql centres the title over a rule that is wider than any row, which a rule in a log seldom is. */
function opensTable(title: string, rule: string, row: string): boolean {
  if (!/^-{4,}$/.test(rule) || title[0] !== ' ' || row.trimEnd().length > rule.length) return false
  const margin = title.search(/\S/)
  return margin > 0 && Math.abs(rule.length - title.trimEnd().length - margin) <= 2
}

/** pgTAP through psql with no flags, which prints every line of TAP as a row of a table. */
export const psql: Producer = {
  translation: {
    sign: /^ (?:1\.\.\d+|(?:not )?ok 1\b| {4}# Subtest: )/,
    onlyIf: opensTable,
    start: () => (line) =>
      TABLE.test(line) ? [] : [line[0] === ' ' ? line.slice(1).replace(/\+$/, '').trimEnd() : line],
  },
}
