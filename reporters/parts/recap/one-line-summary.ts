import { commonEnds } from '../../../shared/diff/align.js'
import { compare } from '../../../shared/diff/compare.js'
import { type Difference, differencesOf, printPath } from '../../../shared/diff/differences.js'
import { headOf } from '../../../shared/diff/graphemes.js'
import { fromJson } from '../../../shared/diff/json.js'
import { printInline, summarize, visible } from '../../../shared/diff/print.js'
import { painterOf } from '../../../shared/diff/rows.js'
import { narrowTo } from '../../../shared/diff/subset.js'
import { isError, isString, string, type Value } from '../../../shared/diff/value.js'
import type { Failure } from '../../../shared/events.js'
import { isPlaceholder } from '../../../shared/producers/read-failure.js'
import { stripSequences } from '../../../shared/terminal/clean.js'
import { widthOf } from '../../../shared/terminal/width.js'
import { valueLines } from '../failure/values.js'
import type { Page } from '../page.js'
import { shortMessage } from '../place.js'
import { aroundChange, expectedAndGot } from './expected-and-got.js'
import { openingOf } from './message-opening.js'

/** Past this many characters, a difference is easier to find in a diff. */
const MAX_SHORT_VALUE = 36
/** Past this many, the path to a difference is quicker to read than both values. */
const MAX_BOTH_VALUES = 48
/** A longer text is cut to the part around its change. */
const MAX_SIDE = 28
const MAX_CLAUSE = 200
const UNLIMITED_WIDTH = 1000
const PRINT_THE_SAME = 'expected and actual print the same'
const GENERATED_MESSAGE =
  /\bexpect|^Assertion|^Failed asserting|:$|^Snapshot .* mismatched$|^The expression evaluated to a falsy value/i

const isEquality = ({ comparison = 'equal' }: Failure) => comparison === 'equal' || comparison === 'subset'

/** `expected 3, got 4`. Empty if there are no values, and undefined if they need more than a line. */
export function shortValues(failure: Failure, page: Page): string | undefined {
  const { expected, actual, diff, valuePath } = failure
  if (!diff && expected === undefined && actual === undefined) return ''
  if (!diff && (!isEquality(failure) || expected === undefined || actual === undefined)) {
    const lines = valueLines(failure, page.layout(0))
    const text = lines.join(', ')
    return lines.length <= 2 && !lines[1]?.startsWith(' ') && widthOf(text) <= 2.5 * MAX_SHORT_VALUE
      ? text
      : undefined
  }
  const [wanted, got] = diff
    ? sidesOf(diff)
    : [expected, actual].map((side) => printInline(fromJson(side ?? null), MAX_SHORT_VALUE))
  if (!wanted || !got || wanted === got) return undefined
  const at = valuePath ? ` at ${visible(valuePath)}` : ''
  return expectedAndGot(wanted, got, page) + at
}

function sidesOf(diff: readonly string[]): (string | undefined)[] {
  if (diff.length !== 2) return []
  return ['-', '+'].map((sign) => {
    const text = diff.find((line) => line.startsWith(sign))?.slice(1)
    return text && text.length <= MAX_SHORT_VALUE && text === text.trim() ? visible(text) : undefined
  })
}

/** What went wrong, in a line that may be cut. Empty if the failure does not say. */
export function oneLineSummaryOf(failure: Failure, page: Page): string {
  const said = openingOf(shortMessage(failure, page) ?? '')
  const values = shortValues(failure, page)
  if (values === '') return (!isPlaceholder(said) && said) || besideTheMessage(failure, page) || said
  // Prefer the message, unless an assertion library generated it, since the values then say more.
  if (said && !GENERATED_MESSAGE.test(said)) return said
  if (values && widthOf(values) <= MAX_BOTH_VALUES) return values
  return differenceOf(failure, page) || values || firstChange(failure, page) || said
}

/** For a failure with no words or values of its own: the error behind it, what it threw, or how its process ended. */
function besideTheMessage({ cause, others, extra = {} }: Failure, page: Page): string {
  const inner = cause ?? others?.[0]
  if (inner) return oneLineSummaryOf(inner, page)
  const { signal, exitCode, thrown } = extra
  if (thrown !== undefined) return `threw ${briefValue(fromJson(thrown), page)}`
  if (typeof signal === 'string') return `ended by ${visible(signal)}`
  return typeof exitCode === 'number' && exitCode !== 0 ? `exited with code ${exitCode}` : ''
}

const briefValue = (value: Value, { symbols }: Page) =>
  printInline(value, MAX_CLAUSE) ?? summarize(value, symbols.ellipsis)

/** The first rows that a diff marks, after its legend. Where there is no diff, the values on one line. */
function firstChange(failure: Failure, page: Page): string {
  const rows = valueLines(failure, { ...page.layout(0), width: UNLIMITED_WIDTH }).map(stripSequences)
  if (!isEquality(failure) && !failure.diff) return onOneLine(rows)
  if (rows[0]?.startsWith(PRINT_THE_SAME)) return PRINT_THE_SAME
  const [wanted, got] = (['-', '+'] as const).map((sign) =>
    rows
      .slice(1)
      .find((text) => text.startsWith(`${sign} `))
      ?.slice(2)
      .trim()
      .replace(/,$/, '')
      .replace(/[[{]$/, `$&${page.symbols.ellipsis}`),
  )
  if (wanted && wanted === got) return PRINT_THE_SAME
  if (wanted && got) return expectedAndGot(...aroundChange(wanted, got, MAX_SIDE, page), page)
  return wanted ? `lacks ${painterOf('-', page)(wanted)}` : got ? `also has ${painterOf('+', page)(got)}` : ''
}

/** Each label at the margin starts a clause, and the indented rows under it are its value. */
const onOneLine = (rows: readonly string[]) =>
  rows
    .join('\n')
    .split(/\n(?=\S)/)
    .map((clause) => headOf(clause.replace(/\s*\n\s*/g, ' '), MAX_CLAUSE))
    .join(', ')

/** Where the values first differ, if they were meant to be alike. */
export function firstDifferences(failure: Failure, limit: number): Difference[] {
  const { expected, actual, comparison } = failure
  if (expected === undefined || actual === undefined) return []
  const [wanted, got] = [fromJson(expected), fromJson(actual)]
  const twoErrors = comparison === 'throws' && isError(got) && (isError(wanted) || wanted.type === 'function')
  if (!twoErrors && !isEquality(failure)) return []
  return differencesOf(compare(wanted, comparison === 'subset' ? narrowTo(wanted, got) : got), limit)
}

function differenceOf(failure: Failure, page: Page): string | undefined {
  const differences = firstDifferences(failure, 3)
  const [{ part } = {}] = differences
  const sides = part?.kind === 'changed' ? briefSides(part.expected, part.actual, page) : undefined
  const start = visible(failure.valuePath ?? '')
  const paths = differences.flatMap(({ steps }) => printPath(steps, start) || [])
  if (paths.length === 0) return start ? `differs at ${start}` : sides
  if (part && part.kind !== 'changed') return absencesOf(differences, start, page)
  const [first, second] = new Set(paths)
  const { ellipsis } = page.symbols
  if (sides && widthOf(sides) <= MAX_BOTH_VALUES)
    return `differs at ${first}${second ? `, ${ellipsis}` : ''}: ${sides}`
  return `differs at ${[...new Set(paths.length > 2 ? paths.with(2, ellipsis) : paths)].join(', ')}`
}

/** `missing id, unexpected ID`. An element is better known by its value than by its index. */
function absencesOf(differences: readonly Difference[], start: string, { symbols }: Page): string {
  const words = differences.slice(0, 2).map(({ steps, part }) => {
    const path = printPath(steps, start)
    if (part.kind === 'changed') return `differs at ${path}`
    const value = !part.key && printInline(part.value, MAX_SHORT_VALUE / 2)
    return `${part.kind === 'added' ? 'unexpected' : 'missing'} ${value && path ? `${value} at ${path}` : value || path}`
  })
  return [...words, ...(differences.length > 2 ? [symbols.ellipsis] : [])].join(', ')
}

/** Of two texts, the first lines that differ. */
function firstDifferentLines(expected: string, actual: string): [string, string] {
  const [head] = commonEnds(expected, actual)
  const start = expected.slice(0, head).lastIndexOf('\n') + 1
  const lineOf = (text: string) => text.slice(start).split('\n', 1)[0] ?? ''
  const [wanted, got] = [lineOf(expected), lineOf(actual)]
  return wanted === got ? [expected, actual] : [wanted, got]
}

function briefSides(expected: Value, actual: Value, page: Page): string | undefined {
  if (isString(expected) && isString(actual)) {
    const [wanted, got] = aroundChange(
      ...firstDifferentLines(expected.text, actual.text),
      MAX_SIDE,
      page,
    ).map((text) => printInline(string(text), UNLIMITED_WIDTH))
    return wanted && got && expectedAndGot(wanted, got, page)
  }
  const [wanted, got] = [expected, actual].map(
    (side) =>
      printInline(side, MAX_SHORT_VALUE / 2) ??
      (isError(side) ? visible(side.name) : summarize(side, page.symbols.ellipsis)),
  )
  return wanted && got && wanted !== got ? expectedAndGot(wanted, got, page) : undefined
}
