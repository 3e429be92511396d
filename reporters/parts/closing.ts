import type { Cause } from '../../shared/causes/cause.js'
import { causesOf } from '../../shared/causes/causes.js'
import type { RunState } from '../../shared/state/state.js'
import { widthOf } from '../../shared/terminal/width.js'
import type { ClosingOptions } from '../contract.js'
import { changesLine } from './baseline.js'
import { causeBlock } from './failure/cause.js'
import type { Page } from './page.js'
import { recapBlock } from './recap/recap.js'
import { rerunLine } from './rerun-line.js'
import { totalsLine } from './totals.js'
import { noteBlock, remarkBlocks } from './warnings-and-notes.js'

/** The blank lines around the recap, and the shell's prompt. */
const SPARE_ROWS = 3

/** Each cause in full, and then the ending. */
export function closing(run: RunState, { blocks = [], logsShown }: ClosingOptions, page: Page): string {
  const causes = causesOf(run)
  const findings = causes.map((cause) => causeBlock(cause, page, logsShown ? 'explaining' : 'all'))
  return ending([...findings, ...blocks], { run, causes, rowsAbove: 0 }, page)
}

interface FinishedRun {
  run: RunState
  causes: readonly Cause[]
  /** The rows that findings have taken before these blocks. */
  rowsAbove: number
}

/** The blocks and the remarks; a recap, if the first finding would by then be off the screen; and the totals. */
export function ending(
  blocks: readonly string[],
  { run, causes, rowsAbove }: FinishedRun,
  page: Page,
): string {
  const body = join([...blocks, ...remarkBlocks(run, page)])
  const last = lastLines(run, page)
  const scrolls = rowsAbove + rowsOf(join([body, last]), page) > page.rows()
  const recap = scrolls ? recapBlock(causes, rowsForRecap(run, page), page) : ''
  return join([body, recap, last])
}

/** What the screen has left above the totals. */
export const rowsForRecap = (run: RunState, page: Page): number =>
  page.rows() - rowsOf(lastLines(run, page), page) - SPARE_ROWS

const join = (texts: readonly string[]) => texts.filter(Boolean).join('\n')

const lastLines = (run: RunState, page: Page) =>
  join([
    noteBlock(run, 'watch', page),
    `${changesLine(run, page)}${rerunLine(run, page)}${totalsLine(run, page)}\n`,
  ])

/** The rows that text takes on screen. It stops counting once that is more than a screen. */
export function rowsOf(text: string, { terminal, rows }: Page): number {
  const { columns } = terminal
  const lines = text.split('\n', rows() + 2).slice(0, -1)
  if (!columns) return lines.length
  return lines.reduce(
    (sum, line) => sum + Math.max(1, Math.ceil(widthOf(line.slice(0, 20_000)) / columns)),
    0,
  )
}
