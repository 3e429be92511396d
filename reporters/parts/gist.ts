import { differencesOf, printPath } from '../../shared/diff/changes.js'
import { compare } from '../../shared/diff/compare.js'
import { fromJson } from '../../shared/diff/json.js'
import { printInline, visible } from '../../shared/diff/print.js'
import { painterOf } from '../../shared/diff/rows.js'
import { narrowTo } from '../../shared/diff/subset.js'
import type { Failure } from '../../shared/events.js'
import { clean, stripSequences } from '../../shared/terminal/clean.js'
import { widthOf } from '../../shared/terminal/width.js'
import type { Page } from './page.js'
import { valueLines } from './values.js'

/** Past this many characters, a difference is easier to find in a diff. */
const SHORT = 36
/** Past this many, the path to a difference is quicker to read than both values. */
const GLANCE = 48

const isEquality = ({ comparison = 'equal' }: Failure) => comparison === 'equal' || comparison === 'subset'

/** `expected 3, got 4`. Empty if there are no values, and undefined if they need more than a line. */
export function shortValues(failure: Failure, page: Page): string | undefined {
  const { expected, actual, diff, valuePath } = failure
  if (!diff && expected === undefined && actual === undefined) return ''
  if (!diff && (!isEquality(failure) || expected === undefined || actual === undefined)) {
    const lines = valueLines(failure, page.layout(0))
    const text = lines.join(', ')
    return lines.length <= 2 && !lines[1]?.startsWith(' ') && widthOf(text) <= 2.5 * SHORT ? text : undefined
  }
  const [wanted, got] = diff
    ? sidesOf(diff)
    : [expected, actual].map((side) => printInline(fromJson(side ?? null), SHORT))
  if (!wanted || !got || wanted === got) return undefined
  const at = valuePath ? ` at ${visible(valuePath)}` : ''
  return `expected ${painterOf('-', page)(wanted)}, got ${painterOf('+', page)(got)}${at}`
}

function sidesOf(diff: readonly string[]): (string | undefined)[] {
  if (diff.length !== 2) return []
  return ['-', '+'].map((sign) => {
    const text = diff.find((line) => line.startsWith(sign))?.slice(1)
    return text && text.length <= SHORT && text === text.trim() ? visible(text) : undefined
  })
}

/** What went wrong, in a line that may be cut. Empty if the failure does not say. */
export function gistOf(failure: Failure, page: Page): string {
  const said = openingOf(failure.message ?? '')
  const values = shortValues(failure, page)
  // A message that the assertion wrote says less than its values.
  if (said && !(values !== '' && /\bexpect|^Assertion/i.test(said))) return said
  if (values === '' || (values && widthOf(values) <= GLANCE)) return values
  return differenceOf(failure, page) || values || firstChange(failure, page) || said
}

/** The first line of words, and the next where the first only leads up to it. */
function openingOf(message: string): string {
  const lines = message.split('\n', 40).map((line) => line.trim())
  // A runner may put a page of advice above the compiler's own words.
  const compiler = lines.find((line) => line.startsWith('SyntaxError: '))
  if (compiler) return clean(compiler.replace(/^SyntaxError: \S*[\\/]\S*: /, 'SyntaxError: '))
  const [first = '', second] = lines.filter((line) => /[\p{L}\p{N}]/u.test(line) && !line.startsWith('|'))
  return clean(second && first.endsWith(':') ? `${first} ${second.replace(/ \{$/, '')}` : first)
}

/** The first rows that a diff marks, after its legend. */
function firstChange(failure: Failure, page: Page): string {
  const rows = valueLines(failure, page.layout(0)).map(stripSequences)
  if (!isEquality(failure)) return rows[0]?.replace(/:$/, '') ?? ''
  const [wanted, got] = (['-', '+'] as const).map((sign) => {
    const row = rows.slice(1).find((text) => text.startsWith(`${sign} `))
    return row && painterOf(sign, page)(row.slice(2).trim().replace(/,$/, ''))
  })
  if (wanted && got) return `expected ${wanted}, got ${got}`
  return wanted ? `lacks ${wanted}` : got ? `also has ${got}` : ''
}

function differenceOf(failure: Failure, { symbols }: Page): string | undefined {
  const { expected, actual, comparison, valuePath } = failure
  if (valuePath) return `differs at ${visible(valuePath)}`
  if (expected === undefined || actual === undefined || !isEquality(failure)) return undefined
  const [wanted, got] = [fromJson(expected), fromJson(actual)]
  const differences = differencesOf(compare(wanted, comparison === 'subset' ? narrowTo(wanted, got) : got), 3)
  const paths = differences.flatMap(({ steps }) => printPath(steps) || [])
  if (paths.length === 0) return undefined
  return `differs at ${[...new Set(paths.length > 2 ? paths.with(2, symbols.ellipsis) : paths)].join(', ')}`
}
