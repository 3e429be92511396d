import { wrapAnsi } from 'fast-wrap-ansi'
import { padEnd, truncate, widthOf } from '../../../shared/terminal/width.js'
import type { Page } from '../../parts/page.js'

export interface Size {
  columns: number
  rows: number
}

export interface Panes {
  beside: boolean
  list: Size
  report: Size
}

/** What goes on a screen. The panes' lines fit their panes, but may be too few. */
interface Contents {
  header: string
  list: readonly string[]
  listTitle: string
  report: readonly string[]
  reportTitle: string
  footer: string
}

/** Narrower than this, a report beside the list would lose more than the list gains. */
const BESIDE_FROM = 120
/** Lower than this, there is no room for one pane above the other. */
const LOW = 16
/** Under this height, the list goes without its title. */
const TITLED_FROM = 14
const MAX_LINE_LENGTH = 20_000

export function panesOf({ columns, rows }: Size, items: number): Panes {
  if (columns >= BESIDE_FROM || (columns >= 90 && rows < LOW)) {
    const list = Math.min(80, Math.floor(columns * 0.4))
    const height = Math.max(1, rows - 3)
    return {
      beside: true,
      list: { columns: list, rows: height },
      report: { columns: columns - list - 3, rows: height },
    }
  }
  const room = Math.max(2, rows - (rows >= TITLED_FROM ? 4 : 3))
  const list = Math.max(1, Math.min(items, Math.floor(room / 3)))
  return { beside: false, list: { columns, rows: list }, report: { columns, rows: room - list } }
}

/** Exactly `size.rows` lines. */
export function compose(contents: Contents, panes: Panes, size: Size, page: Page): string[] {
  const { header, footer, listTitle, reportTitle } = contents
  const { colors, symbols, terminal } = page
  const filled = (lines: readonly string[], { rows }: Size) =>
    Array.from({ length: rows }, (_, row) => lines[row] ?? '')
  const [list, report] = [filled(contents.list, panes.list), filled(contents.report, panes.report)]
  const listRule = rule(listTitle, panes.list.columns, page)
  const reportRule = rule(reportTitle, panes.report.columns, page)
  const body = panes.beside
    ? [
        listRule + colors.dim(terminal.unicode ? '─┬─' : '-+-') + reportRule,
        ...list.map((line, row) =>
          `${padEnd(line, panes.list.columns)} ${colors.dim(symbols.gutter)} ${report[row]}`.trimEnd(),
        ),
      ]
    : [...(size.rows >= TITLED_FROM ? [listRule] : []), ...list, reportRule, ...report]
  return [header, ...body, footer].slice(0, size.rows)
}

function rule(title: string, columns: number, { colors, symbols, terminal }: Page): string {
  const line = terminal.unicode ? '─' : '-'
  const text = title && columns > 8 ? ` ${truncate(title, columns - 4, symbols.ellipsis)} ` : ''
  return colors.dim(line + text + line.repeat(Math.max(0, columns - 1 - widthOf(text))))
}

/** `right` stands at the right edge if there is room for it. */
export function leftAndRight(left: string, right: string, columns: number, { symbols }: Page): string {
  const room = columns - widthOf(left) - 2
  if (!right || room < Math.min(8, widthOf(right))) return truncate(left, columns, symbols.ellipsis)
  const end = truncate(right, room, symbols.ellipsis)
  return padEnd(left, columns - widthOf(end)) + end
}

/** Breaks what is too wide, since a pane cannot scroll sideways. The rest of a line keeps its indentation. */
export function wrapToPane(text: string, columns: number, { symbols }: Page): string[] {
  return text
    .trimEnd()
    .split('\n')
    .flatMap((whole) => {
      const cut = whole.length > MAX_LINE_LENGTH ? whole.slice(0, MAX_LINE_LENGTH) + symbols.ellipsis : whole
      const line = cut.replaceAll('\t', '  ')
      if (line.length * 2 <= columns || widthOf(line) <= columns) return line
      const margin = ' '.repeat(Math.min(line.length - line.trimStart().length, columns >> 2))
      const options = { hard: true, wordWrap: false, trim: false }
      return wrapAnsi(line.slice(margin.length), Math.max(2, columns - margin.length), options)
        .split('\n')
        .map((piece) => margin + piece)
    })
}

/** The first row in view, moved as little as keeps the selection and its neighbours in view. */
export function topRowFor(top: number, selected: number, rows: number, total: number): number {
  const margin = Math.min(2, (rows - 1) >> 1)
  const near = Math.max(selected + margin + 1 - rows, Math.min(top, selected - margin))
  return Math.max(0, Math.min(near, total - rows))
}
