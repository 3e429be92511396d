import type { Cause } from '../../../shared/causes/cause.js'
import { mainPlaceOf } from '../../../shared/causes/causes.js'
import type { Location } from '../../../shared/events.js'
import { padEnd, truncate, widthOf } from '../../../shared/terminal/width.js'
import { plural } from '../../../shared/text/words.js'
import { block, type Page } from '../page.js'
import { formatPlace, pathWithin } from '../place.js'
import { summaryOf, truncateBefore, wholeSummaryOf, withBaselineLabel } from './cause-summary.js'
import { chooseEntries, type RecapEntry } from './recap-entries.js'
import { shortenMessage } from './shorten.js'

const WIDTH_IN_A_PIPE = 120
/** On a narrower screen a cause gets two lines, since one would be all cut. */
const ONE_LINE_FROM = 64

interface RecapRow {
  count: string
  place?: Location | undefined
  textIn(room: number): string
}

/** A line for each cause, the most important first, in no more than `rows` rows. */
export function recapBlock(causes: readonly Cause[], rows: number, page: Page): string {
  if (causes.length === 0) return ''
  const { colors, symbols } = page
  const columns = columnsOf(page)
  const fit = (text: string) => truncate(text, columns, symbols.ellipsis)
  const { entries, rest } = chooseEntries(causes, roomInRecap(rows, page), page)
  const neighbours = entries.map(({ text, whole }) => text ?? wholeSummaryOf(whole, page))
  const shown = entries.flatMap((entry) => rowsOfEntry(entry, neighbours, page))

  const more = `  ${symbols.ellipsis} ${plural(rest.length, 'more cause')}: ${sizeOf(rest)}`
  return block([
    colors.bold(fit(`${sizeOf(causes)}, ${plural(causes.length, 'cause')}`)),
    ...tableOf(shown, page),
    ...(rest.length > 0 ? [colors.dim(fit(more))] : []),
  ])
}

/** A line for every cause, as the recap has them. */
export function causeLines(causes: readonly Cause[], page: Page): string[] {
  return tableOf(
    causes.map((cause) => rowOfCause(cause, [], page)),
    page,
  )
}

/** How many causes a recap of `rows` rows has a line for. */
export const roomInRecap = (rows: number, page: Page): number =>
  Math.max(1, Math.floor((rows - 1) / (isNarrow(page) ? 2 : 1)))

const isNarrow = (page: Page) => columnsOf(page) < ONE_LINE_FROM

const columnsOf = ({ terminal }: Page) => terminal.columns ?? WIDTH_IN_A_PIPE

function rowOfCause(cause: Cause, neighbours: string[], page: Page): RecapRow {
  const { kind, findings } = cause
  return {
    count: kind === 'problem' && findings.length === 1 ? page.symbols.problem : String(findings.length),
    place: mainPlaceOf(cause),
    textIn: (room) => summaryOf(cause, room, page, { neighbours }),
  }
}

const greatest = (numbers: readonly number[]) => numbers.reduce((a, b) => Math.max(a, b), 0)

/** Counts, texts and places in columns. On a narrow screen, each place is under its text. */
function tableOf(shown: readonly RecapRow[], page: Page): string[] {
  const { colors } = page
  const [columns, narrow] = [columnsOf(page), isNarrow(page)]
  const digits = greatest(shown.map(({ count }) => count.length))
  const margin = digits + 4
  // A row with no count stands further in, under its heading.
  const underOf = (count: string) => margin + (count ? 0 : 2)
  // Long places give some of their room to texts that need it.
  const spare = columns - margin - 2 - greatest(shown.map(({ textIn }) => widthOf(textIn(columns))))
  const placeRoom = Math.min(columns * 0.4, Math.max(columns * 0.3, spare))
  const places = shown.map(({ place, count }) =>
    placeOf(place, narrow ? columns - underOf(count) : placeRoom, page),
  )
  const widest = narrow ? 0 : greatest(places.map((place) => (place ? widthOf(place) + 2 : 0)))
  const texts = shown.map(({ textIn }, at) => textIn(columns - margin - (places[at] ? widest : 0)))
  const column = greatest(texts.map((text, at) => (places[at] ? widthOf(text) : 0)))
  return shown.map(({ count }, at) => {
    const [start, text = '', place] = [`  ${colors.red(count.padStart(digits))}  `, texts[at], places[at]]
    if (!place) return start + text
    return (
      start +
      (narrow ? `${text}\n${' '.repeat(underOf(count))}` : `${padEnd(text, column)}  `) +
      colors.dim(place)
    )
  })
}

function rowsOfEntry(
  { whole, causes, text, listed }: RecapEntry,
  neighbours: string[],
  page: Page,
): RecapRow[] {
  const { colors, symbols } = page
  const row = rowOfCause(whole, neighbours, page)
  if (!text) return [row]
  const { count, place } = row
  const heading = (end: string) => (room: number) =>
    withBaselineLabel(whole, room, page, (width) =>
      truncateBefore(shortenMessage(text, width - end.length, neighbours, page), end, width, page),
    )
  if (listed.length === 0)
    return [{ count, place, textIn: heading(` (+${plural(causes.length - 1, 'more place')})`) }]

  const member = (cause: Cause): RecapRow => {
    const start = cause.findings.length > 1 ? `  (${cause.findings.length}) ` : '  '
    const textIn = (room: number) =>
      colors.dim(start) + summaryOf(cause, room - start.length, page, { heading: text })
    return { count: '', place: mainPlaceOf(cause), textIn }
  }
  const left = causes.length - listed.length
  const last = colors.dim(`  ${symbols.ellipsis} ${plural(left, 'more cause')}`)
  return [
    { count, textIn: heading(` (${causes.length} causes)`) },
    ...listed.map(member),
    ...(left > 0 ? [{ count: '', textIn: () => last }] : []),
  ]
}

/** The failures are counted as in the totals, so a hook that fails beside its suite's tests is named apart. */
function sizeOf(causes: readonly Cause[]): string {
  const sizes = { problem: 0, failure: 0, 'suite error': 0 }
  for (const { kind, findings } of causes)
    for (const finding of findings) sizes['uncounted' in finding ? 'suite error' : kind]++
  return Object.entries(sizes)
    .flatMap(([kind, size]) => (size > 0 ? plural(size, kind) : []))
    .join(', ')
}

function placeOf(place: Location | undefined, room: number, page: Page): string {
  if (!place) return ''
  const unlinked = { ...page, terminal: { ...page.terminal, hyperlinks: false } }
  return pathWithin(formatPlace({ ...place, column: undefined }, unlinked), room, page)
}
