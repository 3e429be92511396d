import { commonEnds } from '../../../shared/diff/align.js'
import { boundaryBefore } from '../../../shared/diff/graphemes.js'
import { painterOf } from '../../../shared/diff/rows.js'
import { stripSequences } from '../../../shared/terminal/clean.js'
import { truncate, widthOf } from '../../../shared/terminal/width.js'
import type { Page } from '../page.js'

/** The most characters that are kept on each side of a change. */
const MAX_CONTEXT = 8
const SHORTEST_SIDE = 8
const SENTENCE = /^(?:differs at )?((?:.{0,100}?: )?)expected (.{1,1000}?), got (.+)$/
/** Where a message turns from what was wanted to what came. */
const SECOND_HALF =
  /[,.;]? but (?:it |instead )?(?:got|was|received|found|threw|nothing)\b|[,.;] (?:got|actual|received)\b/i

export const expectedAndGot = (wanted: string, got: string, page: Page): string =>
  `expected ${painterOf('-', page)(wanted)}, got ${painterOf('+', page)(got)}`

/** Two texts, each cut to about `length` characters around where they first differ. */
export function aroundChange(
  wanted: string,
  got: string,
  length: number,
  { symbols }: Page,
): [string, string] {
  if (Math.max(wanted.length, got.length) <= length) return [wanted, got]
  const context = Math.min(MAX_CONTEXT, Math.floor(length / 3))
  const [head, tail] = commonEnds(wanted, got)
  const from = head > context + 2 ? boundaryBefore(wanted, head - context) : 0
  const cut = (text: string) => {
    const end = Math.min(text.length - tail + context, from + length)
    const to = text.length > end + 2 ? boundaryBefore(text, end) : text.length
    return (
      (from > 0 ? symbols.ellipsis : '') + text.slice(from, to) + (to < text.length ? symbols.ellipsis : '')
    )
  }
  return [cut(wanted), cut(got)]
}

/** Cuts both halves of `expected a, but got b`, so that the second is not lost. Undefined for a text of another form. */
export function shortenBothSides(text: string, room: number, page: Page): string | undefined {
  const plain = stripSequences(text)
  const shorter = aroundTheirChange(plain, room, page)
  return shorter && widthOf(shorter) <= room
    ? shorter
    : (byHalves(stripSequences(shorter ?? plain), room, page) ?? shorter)
}

function aroundTheirChange(text: string, room: number, page: Page): string | undefined {
  const [, start = '', wanted, got] = SENTENCE.exec(text) ?? []
  if (!wanted || !got) return undefined
  for (let length = Math.min(room, Math.max(wanted.length, got.length)); ; length--) {
    const shorter = start + expectedAndGot(...aroundChange(wanted, got, length, page), page)
    if (widthOf(shorter) <= room || length <= SHORTEST_SIDE) return shorter
  }
}

/** Each half loses its end. The second may take half of the room, and whatever the first does not need. */
function byHalves(text: string, room: number, { symbols }: Page): string | undefined {
  const at = text.search(SECOND_HALF)
  if (at <= 0 || room < 3 * SHORTEST_SIDE) return undefined
  const first = text.slice(0, at)
  const second = truncate(text.slice(at), Math.max(room >> 1, room - widthOf(first)), symbols.ellipsis)
  return truncate(first, room - widthOf(second), symbols.ellipsis) + second
}
