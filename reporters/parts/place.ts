import type { Failure, Location } from '../../shared/events.js'
import { clean } from '../../shared/terminal/clean.js'
import type { Page } from './page.js'

/** `test/cart.js:9:8`, as a link where the terminal has them and the file is the project's. */
export function formatPlace({ file, line, column }: Location, { project, terminal }: Page): string {
  const text = clean(project.show(file)) + (line ? `:${line}` : '') + (line && column ? `:${column}` : '')
  if (!terminal.hyperlinks || !project.linesOf(file)) return text
  return `\x1b]8;;${project.urlOf(file)}\x07${text}\x1b]8;;\x07`
}

/** A failure's message, with the file of its place as short as the place shows it. */
export function shortMessage(
  { message, location, comparison }: Failure,
  { project }: Page,
): string | undefined {
  if (!location || comparison) return message
  return message?.replace(` ${location.file}`, () => ` ${project.show(location.file)}`)
}
