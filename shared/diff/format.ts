import type { Style } from '../terminal/colors-and-symbols.js'
import { wrap } from '../terminal/width.js'
import { compare, type Delta } from './compare.js'
import { differencesOf, printPath } from './differences.js'
import { hunksOfLines, hunksOfValues } from './hunks.js'
import { firstLines, printCut, printInline, printLines, visible } from './print.js'
import { findRepeats } from './repeats.js'
import { type Layout, maxRows, painterOf, paintRow, type Row, type Sign } from './rows.js'
import { narrowTo } from './subset.js'
import { gapRow, type SignedLine, signLines, textRows } from './text-rows.js'
import { isString, scalar, string, type Value } from './value.js'
import { hasSeveralLines, valueRows } from './value-rows.js'

export const DEFAULT_CONTEXT = 3
/** In a ready-made diff, the line that stands for those that its producer left out. */
export const GAP = ' ...'
const MAX_NAMED_PATHS = 6
const MAX_TEXT_LINE = 2000

interface Scope {
  /** Only what `expected` has is compared. */
  subset?: boolean | undefined
  /** The two values are parts of larger ones, at this path. */
  at?: string | undefined
}

/** The legend, the changed paths and the diff. Empty when the values are equal. */
export function formatValues(
  expected: Value,
  actual: Value,
  layout: Layout,
  { subset, at }: Scope = {},
): string[] {
  const comparison = compare(expected, subset ? narrowTo(expected, actual) : actual)
  if (comparison.kind === 'same') return []
  const places = namePlaces(comparison, visible(at ?? ''), layout)
  if (isString(expected) && isString(actual) && [expected.text, actual.text].some(hasSeveralLines))
    return withLegend(lineRows(signLines(expected.text, actual.text), layout), places, layout)
  const { leftOut, remarks } = findRepeats(() => hunksOfValues(comparison), layout)
  return withLegend([...valueRows(comparison, layout, leftOut), ...remarks], places, layout)
}

/** A ready-made diff, whose lines open with their sign, in the same style. `at` is the path to its changes. */
export function formatSignedLines(lines: string[], layout: Layout, at?: string): string[] {
  return withLegend(lineRows(signedLinesOf(lines), layout), at ? [`at ${visible(at)}`] : [], layout)
}

export function signedLinesOf(diff: readonly string[]): SignedLine[] {
  const signOf = (line: string): Sign => (line[0] === '-' || line[0] === '+' ? line[0] : ' ')
  return diff.map((line) => ({ sign: signOf(line), text: line.slice(1), gap: line === GAP }))
}

function lineRows(lines: SignedLine[], layout: Layout): Row[] {
  const { leftOut, remarks } = findRepeats(() => hunksOfLines(lines), layout)
  const rows = textRows(lines, layout, leftOut)
  // The count of the repeats takes the place of a last `… lines left out`.
  const endsInGap = remarks.length > 0 && rows.at(-1)?.text === gapRow(layout).text
  return [...(endsInGap ? rows.slice(0, -1) : rows), ...remarks]
}

/** One value in full, as far as the row limit allows. */
export function formatValue(value: Value, layout: Layout): string[] {
  const lines =
    isString(value) && !printInline(value, layout.width)
      ? printText(value.text, layout)
      : printLines(value, layout.width)
  return firstLines(lines, maxRows(layout) / 2, layout.symbols.ellipsis)
}

/** A long string may be a page or a log that was searched, so its lines stay lines. */
function printText(text: string, { expand }: Layout): string[] {
  const limit = expand ? Number.POSITIVE_INFINITY : MAX_TEXT_LINE
  if (!hasSeveralLines(text)) return [printCut(string(text), limit)]
  return ['`', ...text.split('\n').map((line) => `  ${printCut(scalar('text', line), limit)}`), '`']
}

export const legendOf = (style: Style): string =>
  `${painterOf('-', style)('- expected')}  ${painterOf('+', style)('+ actual')}`

function withLegend(rows: Row[], places: string[], layout: Layout): string[] {
  const legend = legendOf(layout)
  const [first = ''] = places
  const beside = places.length === 1 && /^at [^,]*$/.test(first) && first.length + 21 <= layout.width
  const head = beside
    ? [`${legend}   ${layout.colors.dim(first)}`]
    : [legend, ...places.flatMap((place) => wrap(place, layout.width)).map((line) => layout.colors.dim(line))]
  return [...head, '', ...rows.map((row) => paintRow(row, layout))]
}

const PLACE_WORDS = ['at', 'missing', 'unexpected'] as const

function namePlaces(comparison: Delta, start: string, layout: Layout): string[] {
  const paths = { at: [] as string[], missing: [] as string[], unexpected: [] as string[] }
  for (const [count, { steps, part }] of differencesOf(comparison, MAX_NAMED_PATHS + 1).entries()) {
    const changed = part.kind === 'changed' || steps.at(-1)?.within === 'Set'
    const list = changed ? paths.at : part.kind === 'added' ? paths.unexpected : paths.missing
    const path =
      count < MAX_NAMED_PATHS ? printPath(steps, start) : list.length > 0 && layout.symbols.ellipsis
    // A key named `at`, `missing` or `unexpected` gets a dot, so that the line reads `at .at` and not `at at`.
    const shown = path && /^(?:at|missing|unexpected)\b/.test(path) ? `.${path}` : path
    if (shown && !list.includes(shown)) list.push(shown)
  }
  return PLACE_WORDS.filter((word) => paths[word].length > 0).map(
    (word) => `${word} ${paths[word].join(', ')}`,
  )
}
