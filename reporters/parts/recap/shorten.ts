import { commonEnds } from '../../../shared/diff/align.js'
import { widthOf } from '../../../shared/terminal/width.js'
import type { Page } from '../page.js'
import { shortenBothSides } from './expected-and-got.js'

const ERROR_CLASS = /^[\w.]*(?:Error|Exception)(?: \[\w+\])?: (?=\S)/
/** A full stop before a new sentence, with no quote left open before it. */
const FIRST_SENTENCE = /^(?:[^"`]|"[^"]*"|`[^`]*`)*?(?=\. [A-Z][a-z]* )/
/** Where a message comes to its subject: `… with the text: Figs`, `… with the role "button"`. */
const SUBJECT = /(?<=: | )["'`/]|(?<=: )\S/
/** The columns that are kept, if they can be, for the part that tells a message from others. */
const TELLING_WIDTH = 28
const SHORTEST_START = 10
const MAX_LENGTH = 1000

/** Shortens a message that does not fit: first drops its later sentences, and then its class, as in `TypeError: `. */
function withoutSpare(message: string, room: number): string {
  if (widthOf(message) <= room) return message
  const sentence = FIRST_SENTENCE.exec(message)?.[0] ?? ''
  // A short first sentence, such as `Request failed`, only leads up to the next.
  const kept = widthOf(sentence) * 2 > room ? sentence : message
  return widthOf(kept) <= room ? kept : kept.replace(ERROR_CLASS, '')
}

/**
 * Shortens a message so that what tells it from its `neighbours` comes within `room`. It may still be too long.
 *
 *     TestingLibraryElementError: Unable to find an element with the text: Figs. This could be because…
 *     Unable to find … the text: Figs
 */
export function shortenMessage(
  whole: string,
  room: number,
  neighbours: readonly string[],
  page: Page,
): string {
  if (widthOf(whole) <= room) return whole
  const bothSides = shortenBothSides(whole, room, page)
  // A cut in the middle of coloured text could split a colour's code.
  if (bothSides || whole.includes('\x1b')) return bothSides ?? whole
  const { ellipsis } = page.symbols
  const message = whole.slice(0, MAX_LENGTH)
  const others = neighbours.map((other) => other.slice(0, MAX_LENGTH)).filter((other) => other !== message)
  const spared = withoutSpare(message, room)
  // What was dropped may have been all that differs.
  const text = others.some((other) => withoutSpare(other, room) === spared) ? message : spared
  if (widthOf(text) <= room) return text

  const dropped = message.indexOf(text)
  const shared = others.map((other) => commonEnds(message, other)[0] - dropped)
  const telling = Math.max(text.search(SUBJECT), ...shared)
  const end = Math.min(text.length, telling + TELLING_WIDTH)
  const excess = widthOf(text.slice(0, end)) - room + ellipsis.length + 2
  // No cut is needed if the start of the part that differs is in view already.
  const showsEnough = end < text.length && widthOf(text.slice(0, telling)) + TELLING_WIDTH / 2 <= room
  if (telling < 0 || showsEnough) return text
  // Whole words go from the middle of what comes before the telling part.
  const middle = Math.max(SHORTEST_START, (telling - excess) >> 1)
  const from = text.lastIndexOf(' ', middle)
  const after = text.indexOf(' ', from + excess)
  const to = Math.min(after < 0 ? text.length : after, text.lastIndexOf(' ', telling))
  return from > 0 && to - from > ellipsis.length + 1
    ? `${text.slice(0, from)} ${ellipsis}${text.slice(to)}`
    : text
}
