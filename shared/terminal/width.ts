import stringWidth from 'fast-string-width'
import { wrapAnsi } from 'fast-wrap-ansi'

export const widthOf = (text: string): number => stringWidth(text)

/** No character is wider than two columns, so most lines need no measuring. */
const fits = (text: string, width: number) => text.length * 2 <= width || widthOf(text) <= width

/** Breaks at spaces. With no width, and for text too long to be prose, the line stays whole. */
export function wrap(text: string, width: number | undefined): string[] {
  if (width === undefined || width < 12 || text.length > 2000 || fits(text, width)) return [text]
  return wrapAnsi(text, width, { hard: true }).split('\n')
}

export function truncate(text: string, width: number, ellipsis: string): string {
  const start = text.slice(0, 4000).replaceAll('\t', ' ')
  if (fits(start, width)) return start
  const room = Math.max(1, width - ellipsis.length)
  // This cuts at exactly `room` columns. The option `hard` is left off, since it may move a long word down whole.
  const [first = ''] = wrapAnsi(start, room, { wordWrap: false, trim: false }).split('\n')
  return first + ellipsis
}

export const padEnd = (text: string, width: number): string =>
  text + ' '.repeat(Math.max(0, width - widthOf(text)))
