import { boundaryBefore } from '../../shared/diff/graphemes.js'
import type { Failure } from '../../shared/events.js'
import { clean } from '../../shared/terminal/clean.js'
import { truncate, widthOf } from '../../shared/terminal/width.js'
import type { Page } from './page.js'

const WIDTH_IN_A_PIPE = 120

const show = (text: string) => clean(text.replaceAll('\t', '  '))

/** The failed line and the one before it, from the file or else as the producer quoted it. */
export function codeFrame({ location, source }: Failure, page: Page, indent: number): string[] {
  if (!location?.line) return []
  const { colors, symbols } = page
  const { line } = location
  const file = page.project.linesOf(location.file)
  const { text: failed, column } = file ? { text: file[line - 1], column: location.column } : (source ?? {})
  if (!failed?.trim()) return []

  const digits = Math.max(2, String(line).length)
  const room = (page.terminal.columns ?? WIDTH_IN_A_PIPE) - indent - digits - 5
  const caret = column && column <= failed.length + 1 ? column - 1 : undefined
  // On a long line, the view moves right until the caret is well inside it.
  const from =
    caret && caret > room - 16 && failed.length > room ? boundaryBefore(failed, caret - (room >> 2)) : 0
  const view = (text: string) => (from > 0 ? symbols.ellipsis : '') + show(text.slice(from, from + 1000))
  const row = (mark: string, number: number | '', text: string) =>
    `${mark} ${colors.dim(`${String(number).padStart(digits)} ${symbols.gutter}`)} ${text}`
  const fit = (text: string) => truncate(view(text), room, symbols.ellipsis)

  const before = from === 0 ? file?.[line - 2] : undefined
  return [
    ...(before?.trim() ? [row(' ', line - 1, colors.dim(fit(before)))] : []),
    row(colors.red('>'), line, fit(failed)),
    ...(caret === undefined
      ? []
      : [row(' ', '', ' '.repeat(widthOf(view(failed.slice(0, caret)))) + colors.red('^'))]),
  ]
}
