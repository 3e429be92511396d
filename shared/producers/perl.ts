import { scalar } from '../diff/value.js'
import { cutNote } from '../failure/diagnostics/authors-notes.js'
import type { Diagnostics, Dialect } from '../failure/diagnostics/diagnostics.js'
import { cutLabelled, labelledValue } from '../failure/diagnostics/labelled-values.js'
import type { Draft } from '../failure/draft.js'
import { locationOf } from '../failure/frames.js'
import { indentOf } from '../text/indentation.js'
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
    const isIndented = diagnostics.text[diagnostics.text.search(OPENING)] === ' '
    const [, file, line] = diagnostics.cutAt(OPENING, FAILED_TEST) ?? []
    if (!file) return readValues(diagnostics)
    const location = locationOf(file, line)
    // All that Perl says of a failed subtest is its place.
    if (diagnostics.point.echoes) return { location, ...cutNote(diagnostics, 0) }
    const values = readValues(diagnostics)
    const own = ownLines(diagnostics.text.split('\n'), isIndented)
    // A failed `ok()` prints no values, so a `diag` after it is kept as its message.
    return { location, ...values, ...((values.actual || own > 0) && cutNote(diagnostics, own)) }
  },
}

/** Test::More and Test2 name the test that they explain, since they do it on standard error. */
export const perl: Producer = {
  unmistakableComments: [
    // A name with a line end in it has its closing quote on a later line.
    [/^ *Failed test(?: '(.*?)(?:'(?: at .*)?)?$| a|$)/, 'explanation'],
    [/^ *Failed (?:\(TODO\) )?test\b/, 'detail-of-previous'],
    [/^ *(?:got:|expected:|\$(?:got|expected)\S* =) '/, 'quoted-value'],
    [/^(?:Looks like you|You) failed \d+ tests? of \d+(?: run)?\.?$/, 'boilerplate'],
    [/^(?:Looks like you|Seeded srand|Tests were run but no plan|No tests run!)/, 'remark'],
  ],
}

/** How many lines are the library's own, and no `diag` or `note`. Test::More indents them, and Test2 ends on a table. */
function ownLines(lines: string[], isIndented: boolean): number {
  const lastOwn = lines.findLastIndex((line) => /^\+-[-+]*\+$|^(?:BEGIN|Compilation) failed\b/.test(line))
  if (lastOwn >= 0) return lastOwn + 1
  if (!isIndented) return lines.length
  let inQuote = false
  const note = lines.findIndex((line) => {
    if (!inQuote && /^ {0,3}\S/.test(line)) return true
    inQuote = (inQuote || /^ +'[^']*$/.test(line)) && !line.endsWith("'")
    return false
  })
  return note < 0 ? lines.length : note
}

function readValues(diagnostics: Diagnostics): Draft {
  const [all = '', path, gotPart, expectedPart] = diagnostics.cutAt(/^ *Structures begin/m, STRUCTURES) ?? []
  if (gotPart && expectedPart) {
    // is_deeply indents all that it says, and so the later lines of a value too.
    const margin = new RegExp(`\\n {0,${indentOf(all)}}`, 'g')
    const read = (part: string) => labelledValue(part.replace(margin, '\n'))
    return { actual: read(gotPart), expected: read(expectedPart), valuePath: pathOf(path) }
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
