import type { Failure, Location } from '../../shared/events.js'
import { clean } from '../../shared/terminal/clean.js'
import type { Style } from '../../shared/terminal/colors-and-symbols.js'
import { widthOf } from '../../shared/terminal/width.js'
import type { Page } from './page.js'

/** `test/cart.js:9:8`, as a link where the terminal has them and the file is the project's. */
export function formatPlace({ file, line, column }: Location, { project, terminal }: Page): string {
  const text = clean(project.show(file)) + (line ? `:${line}` : '') + (line && column ? `:${column}` : '')
  if (!terminal.hyperlinks || !project.linesOf(file)) return text
  return `\x1b]8;;${project.urlOf(file)}\x07${text}\x1b]8;;\x07`
}

/** A long path loses its start, since its end is what tells it from others. */
export function pathWithin(path: string, room: number, { symbols: { ellipsis } }: Style): string {
  if (widthOf(path) <= room) return path
  let tail = Array.from(path.slice(-room))
  while (tail.length > 1 && widthOf(ellipsis + tail.join('')) > room) tail = tail.slice(1)
  // Drop what is left of a folder's name that was cut: `…ts/cart.js` becomes `…/cart.js`.
  return ellipsis + tail.join('').replace(/^[^/\\]+(?=[/\\])/, '')
}

/** A failure's message, with the file of its place as short as the place shows it. */
export function shortMessage(
  { message, location, comparison }: Failure,
  { project }: Page,
): string | undefined {
  if (!location || comparison) return message
  return message?.replace(` ${location.file}`, () => ` ${project.show(location.file)}`)
}
