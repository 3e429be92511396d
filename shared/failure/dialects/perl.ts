import { scalar, string, type Value } from '../../diff/value.js'
import type { Diagnostics, Dialect, Draft } from '../diagnostics.js'
import { locationOf } from '../frames.js'

const FAILED_TEST =
  /^ *Failed (?:\(TODO\) )?test\b.{0,2000}?\s(?:at|in) ([^\n]+?)(?: at)? line (\d+)\.?$\n?/ms
/** A quoted string may run over several lines. */
const VALUE = String.raw`('[^]*?'|[^'\n].*)`
const GOT_AND_EXPECTED = new RegExp(String.raw`^ *got: ${VALUE}\n *expected: ${VALUE}$\n?`, 'm')
const STRUCTURES = new RegExp(
  String.raw`^ *Structures begin differing at:\n *\$got(.*?) = ${VALUE}\n *\$expected\1 = ${VALUE}$\n?`,
  'm',
)
const PATTERN = /^ *('[\s\S]*?'|undef)\n *(doesn't match|matches) '(.*)'$\n?/m

/** Test::More and Test2. Test2's tables are clear as they are, and stay text. */
export const perl: Dialect = {
  recognizes: ({ text }) => /^ *Failed (?:\(TODO\) )?test\b/m.test(text),

  read(diagnostics) {
    const [, file, line] = diagnostics.cut(FAILED_TEST) ?? []
    return { location: file ? locationOf(file, line) : undefined, ...readValues(diagnostics) }
  },
}

function readValues(diagnostics: Diagnostics): Draft {
  const [, path, gotPart, expectedPart] = diagnostics.cut(STRUCTURES) ?? []
  if (gotPart && expectedPart) {
    return { actual: readValue(gotPart), expected: readValue(expectedPart), valuePath: pathOf(path) }
  }
  const [, got, expected] = diagnostics.cut(GOT_AND_EXPECTED) ?? []
  if (got && expected === 'anything else') return { actual: readValue(got), comparison: 'not-equal' }
  if (got && expected) return { actual: readValue(got), expected: readValue(expected) }

  const [, subject, verb, pattern] = diagnostics.cut(PATTERN) ?? []
  if (!subject || !pattern) return {}
  const comparison = verb === 'matches' ? 'not-match' : 'match'
  return { actual: readValue(subject), expected: scalar('RegExp', pattern), comparison }
}

const readValue = (text: string): Value =>
  text[0] === "'" ? string(text.slice(1, -1)) : scalar('text', text)

const pathOf = (perlPath = '') =>
  perlPath
    .replace(/^->/, '')
    .replace(/\{(\w+)\}/g, '.$1')
    .replace(/^\./, '')
