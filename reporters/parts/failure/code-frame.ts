import { boundaryBefore } from '../../../shared/diff/graphemes.js'
import type { Failure } from '../../../shared/events.js'
import { savedLines } from '../../../shared/run/saved/excerpts.js'
import { clean } from '../../../shared/terminal/clean.js'
import { truncate, widthOf } from '../../../shared/terminal/width.js'
import { extentOf } from '../../../shared/text/statement-extent.js'
import type { Page } from '../page.js'

const WIDTH_IN_A_PIPE = 120

const show = (text: string) => clean(text.replaceAll('\t', '  '))

/** The failed call and the line before it from a saved run or the file, or else the line as the producer quoted it. */
export function codeFrame(failure: Failure, page: Page, indent: number): string[] {
  const { location, source } = failure
  if (!location?.line) return []
  const { colors, symbols } = page
  const { line } = location
  const file = savedLines(location, failure, page.project) ?? page.project.linesOf(location.file)
  const { text: failed, column } = file ? { text: file[line - 1], column: location.column } : (source ?? {})
  if (!failed?.trim()) return []

  const at = line - 1
  const extent = file ? extentOf(file, at, column) : { first: at, last: at, cut: false }
  const digits = Math.max(2, String(extent.last + 1).length)
  const room = (page.terminal.columns ?? WIDTH_IN_A_PIPE) - indent - digits - 5
  const whole = file?.slice(extent.first, extent.last + 1) ?? [failed]
  // Where the lines do not fit, the indentation that they share is the first to go.
  const margin = file && whole.some((text) => text.length > room) ? sharedMargin(whole) : 0
  const caret = column && column <= failed.length + 1 ? column - 1 : undefined
  // On a long line, the view moves right until the caret is well inside it.
  const moves = !!caret && caret - margin > Math.max(room - 16, room >> 1) && failed.length - margin > room
  const from = moves ? boundaryBefore(failed, caret - (room >> 2)) : margin
  const view = (text: string, start: number) =>
    (start > margin ? symbols.ellipsis : '') + show(text.slice(start, start + 1000))
  const fit = (text: string, start = margin) => truncate(view(text, start), room, symbols.ellipsis)
  const row = (mark: string, number: number | '', text: string) =>
    `${mark} ${colors.dim(`${String(number).padStart(digits)} ${symbols.gutter}`)} ${text}`.trimEnd()

  const rows = whole.flatMap((text, offset) => {
    const number = extent.first + offset + 1
    if (number < line) return moves ? [] : row(' ', number, colors.dim(fit(text)))
    if (number > line) return row(' ', number, fit(text))
    const marked = row(colors.red('>'), line, fit(text, from))
    if (caret === undefined) return marked
    return [marked, row(' ', '', ' '.repeat(widthOf(view(text.slice(0, caret), from))) + colors.red('^'))]
  })
  return extent.cut ? [...rows, row(' ', '', colors.dim(symbols.ellipsis))] : rows
}

const sharedMargin = (lines: readonly string[]) =>
  Math.min(...lines.map((text) => (text.trim() ? text.length - text.trimStart().length : Infinity)))
