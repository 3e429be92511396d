import type { FlakyTest, History, SlowerTest, UnsteadyTest } from '../shared/history/history.js'
import type { Result } from '../shared/history/timelines.js'
import { clean } from '../shared/terminal/clean.js'
import { padEnd, widthOf, wrap } from '../shared/terminal/width.js'
import { asTyped } from '../shared/text/as-typed.js'
import { plural } from '../shared/text/words.js'
import { formatDuration } from './parts/duration.js'
import { block, hanging, indented, type Page, paragraphs, titleOf } from './parts/page.js'
import { paintStatus } from './parts/status.js'

const MAX_ROWS = 20
const MAX_MARKS = 50
/** A row's indentation, and each gap between its cells. */
const GAP = '  '

const UNICODE = { levels: '▁▂▃▄▅▆▇█', arrow: '→' }
const ASCII = { levels: '.:-=+*%#', arrow: '->' }

interface Row {
  title: string
  /** One for each run, oldest first. */
  marks: string[]
  figure: string
}

/** A section for the flaky tests, one for the slower ones, and a last line that counts them. */
export function historyReport({ runs, flaky, slower }: History, page: Page): string {
  const counts = [flaky.length > 0 && `${flaky.length} flaky`, slower.length > 0 && `${slower.length} slower`]
  const totals = `${counts.filter(Boolean).join(', ') || 'No flaky or slower tests'} in ${plural(runs, 'run')}`
  return block(
    paragraphs([
      section('Flaky', flaky, (test) => flakyRow(test, runs, page), page),
      flaky.some(({ isCertain }) => !isCertain) ? aside(MAY_BE_EDITS, page) : [],
      section('Slower', slower, (test) => slowerRow(test, runs, page), page),
      wrap(totals, page.terminal.columns),
    ]),
  )
}

const MAY_BE_EDITS = '? These runs may not be of the same code, so edits could be the cause.'

const aside = (text: string, { colors, terminal }: Page) =>
  indented(wrap(text, terminal.columns && terminal.columns - GAP.length).map(colors.dim))

function section<Test>(
  heading: string,
  tests: readonly Test[],
  rowOf: (test: Test) => Row,
  page: Page,
): string[] {
  if (tests.length === 0) return []
  const { colors, symbols } = page
  const rows = (page.detail.expand ? tests : tests.slice(0, MAX_ROWS)).map(rowOf)
  const more = `${symbols.ellipsis} ${tests.length - rows.length} more, which --expand shows`
  return [
    `${colors.bold(heading)} ${colors.dim('(newest run last)')}`,
    ...table(rows, page),
    ...(rows.length < tests.length ? aside(more, page) : []),
  ]
}

/** A line for each row if all fit. Otherwise each title has a line of its own, so that none is cut. */
function table(rows: readonly Row[], page: Page): string[] {
  const { columns } = page.terminal
  const widest = (cell: 'title' | 'figure') =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[cell])), 0)
  const [titleWidth, figureWidth] = [widest('title'), widest('figure')]
  const roomForMarks = (columns ?? Infinity) - figureWidth - 3 * GAP.length
  const marksWanted = Math.min(MAX_MARKS, rows[0]?.marks.length ?? 0)
  if (marksWanted + titleWidth <= roomForMarks) {
    return rows.map(({ title, marks, figure }) =>
      ['', strip(marks, marksWanted, page), padEnd(title, titleWidth), figure].join(GAP),
    )
  }
  return rows.flatMap(({ title, marks, figure }) => [
    GAP + hanging(title, GAP.length, columns),
    GAP + ['', strip(marks, Math.min(marksWanted, roomForMarks), page), figure].join(GAP),
  ])
}

/** The newest marks that fit. */
function strip(marks: readonly string[], width: number, { colors, symbols }: Page): string {
  if (marks.length <= width) return marks.join('')
  return colors.dim(symbols.ellipsis) + marks.slice(-Math.max(1, width - symbols.ellipsis.length)).join('')
}

function flakyRow(test: FlakyTest, runs: number, page: Page): Row {
  const { colors, symbols } = page
  const { results, failures, retries, isCertain } = test
  const marks: Record<Result, string> = {
    pass: paintStatus('pass', symbols.pass, page),
    fail: paintStatus('fail', symbols.fail, page),
    retried: colors.yellow(symbols.warning),
  }
  const counts = [failures > 0 && `${failures} failed`, retries > 0 && `${retries} retried`]
  return {
    title: titleOfTest(test, page),
    marks: marksOf(results, runs, (result) => marks[result], page),
    figure: counts.filter(Boolean).join(', ') + (isCertain ? '' : colors.dim(' ?')),
  }
}

function slowerRow(test: SlowerTest, runs: number, page: Page): Row {
  const { levels, arrow } = page.terminal.unicode ? UNICODE : ASCII
  const { times, before, now } = test
  // The scale ends at today's time, so that one very bad run does not flatten the rest.
  const bar = (time: number) => levels.charAt(Math.round(Math.min(1, time / now) * (levels.length - 1)))
  return {
    title: titleOfTest(test, page),
    marks: marksOf(times, runs, bar, page),
    figure: `${formatDuration(before)} ${arrow} ${page.colors.yellow(formatDuration(now))}`,
  }
}

function marksOf<Value>(
  values: readonly (Value | undefined)[],
  runs: number,
  markOf: (value: Value) => string,
  { colors, symbols }: Page,
): string[] {
  return Array.from({ length: runs }, (_, run) => {
    const value = values[run]
    return value === undefined ? colors.dim(symbols.space) : markOf(value)
  })
}

function titleOfTest(
  { path, name, position, package: packageName, file, command }: UnsteadyTest,
  page: Page,
): string {
  const isNamed = (place: string) => [...path, name].some((each) => each.includes(place))
  const places = [packageName, file].filter((place) => place !== undefined).filter((place) => !isNamed(place))
  const title = titleOf([...places, ...path], name || '(no name)', page)
  const facts = [position, command && clean(asTyped(command))].filter(Boolean).join(', ')
  return facts ? `${title} ${page.colors.dim(`(${facts})`)}` : title
}
