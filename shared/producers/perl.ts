import { scalar } from '../diff/value.js'
import type { Diagnostics, Dialect, Draft } from '../failure/diagnostics.js'
import { locationOf } from '../failure/frames.js'
import { cutLabelled, labelledValue } from '../failure/labelled-values.js'
import type { Producer } from './producer.js'

const OPENING = /^ *Failed (?:\(TODO\) )?test\b/m
const FAILED_TEST =
  /^ *Failed (?:\(TODO\) )?test\b.{0,2000}?\s(?:at|in) ([^\n]{1,300}?)(?: at)? line (\d+)\.?$\n?/msy
/** A quoted string may run over several lines. */
const VALUE = String.raw`('[^]*?'|[^'\n].*)`
const STRUCTURES = new RegExp(
  String.raw`^ *Structures begin differing at:\n *\$got(.{0,1000}?) = ${VALUE}\n *\$expected\1 = ${VALUE}$\n?`,
  'my',
)
const PATTERN = /^ *('[\s\S]*?'|undef)\n *(doesn't match|matches) '(.*)'$\n?/my

/** Test::More and Test2. Test2's tables are clear as they are, and stay text. */
export const perlFailures: Dialect = {
  recognizes: ({ text }) => OPENING.test(text),

  read(diagnostics) {
    const [, file, line] = diagnostics.cutAt(OPENING, FAILED_TEST) ?? []
    return { location: file ? locationOf(file, line) : undefined, ...readValues(diagnostics) }
  },
}

/** Test::More and Test2 name the test that they explain, since they do it on standard error. */
export const perl: Producer = {
  stockComments: [
    [/^ *Failed test(?: '(.*)'$| ['a]|$)/, 'explanation'],
    [/^ *Failed (?:\(TODO\) )?test\b/, 'detail'],
    [/^ *(?:got:|expected:|\$(?:got|expected)\S* =) '/, 'quote'],
    [/^(?:Looks like you|You) failed \d+ tests? of \d+(?: run)?\.?$/, 'trailer'],
    [/^(?:Looks like you|Seeded srand)/, 'remark'],
  ],
}

function readValues(diagnostics: Diagnostics): Draft {
  const [, path, gotPart, expectedPart] = diagnostics.cutAt(/^ *Structures begin/m, STRUCTURES) ?? []
  if (gotPart && expectedPart) {
    return { actual: labelledValue(gotPart), expected: labelledValue(expectedPart), valuePath: pathOf(path) }
  }
  const { actual: got, expected } = cutLabelled(diagnostics) ?? {}
  if (got && expected === 'anything else') return { actual: labelledValue(got), comparison: 'not-equal' }
  if (got && expected) return { actual: labelledValue(got), expected: labelledValue(expected) }

  const [, subject, verb, pattern] = diagnostics.cutAt(/^ *(?:'|undef$)/m, PATTERN) ?? []
  if (!subject || !pattern) return {}
  const comparison = verb === 'matches' ? 'not-match' : 'match'
  return { actual: labelledValue(subject), expected: scalar('RegExp', pattern), comparison }
}

const pathOf = (perlPath = '') =>
  perlPath
    .replace(/^->/, '')
    .replace(/\{(\w+)\}/g, '.$1')
    .replace(/^\./, '')
