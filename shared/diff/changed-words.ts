import { escapeCharacter } from '../terminal/clean.js'
import { Aligner, commonEnds } from './align.js'
import { boundaryAfter, boundaryBefore, headOf, tailOf, wordsOf } from './graphemes.js'
import type { Layout } from './rows.js'

interface Piece {
  text: string
  changed: boolean
}

/** A longer stretch between the first and the last change is not compared word by word. */
const MAX_COMPARED = 3000
const MAX_WORD = 24

/**
 * Two versions of a line, with the changed words highlighted. Long lines keep only a window around
 * each change. `show` makes a piece of the text safe to print.
 */
export function showLinePair(
  before: string,
  after: string,
  show: (text: string) => string,
  layout: Layout,
): [string, string] {
  const sides = splitIntoPieces(before, after)
  const looksSame = lookOf(before) === lookOf(after)
  const long = Math.max(before.length, after.length) > (layout.expand ? 100_000 : layout.width)
  // Highlighting a line that has changed entirely would say nothing.
  const partly = sides[0].some(({ text, changed }) => !changed && /[\p{L}\p{N}]/u.test(text))

  const showPiece = ({ text, changed }: Piece) => {
    if (!changed) return show(text)
    let shown = show(text)
    const isSpace = !text.trim()
    if (isSpace) shown = shown.replaceAll(' ', layout.symbols.space)
    else if (looksSame) shown = shown.replace(/[^\0-\x7f]/gu, escapeCharacter)
    return partly || isSpace ? layout.colors.inverse(shown) : shown
  }
  const showSide = (pieces: Piece[]) => (long ? windowed(pieces, layout) : pieces).map(showPiece).join('')
  return [showSide(sides[0]), showSide(sides[1])]
}

/** Text without what the eye cannot tell apart: how accents are composed, and invisible selectors. */
const lookOf = (text: string) => text.normalize().replace(/\p{Default_Ignorable_Code_Point}/gu, '')

function splitIntoPieces(before: string, after: string): [Piece[], Piece[]] {
  const [head, tail] = commonWords(before, after)
  const middles = [before, after].map((text) => text.slice(head, text.length - tail)) as [string, string]
  const [old, fresh] = middles.map((text) => (text.length > MAX_COMPARED ? [text] : wordsOf(text))) as [
    string[],
    string[],
  ]

  const sides: [Piece[], Piece[]] = [[], []]
  const add = (side: 0 | 1, text: string, changed: boolean) => {
    const last = sides[side].at(-1)
    if (last?.changed === changed) last.text += text
    else sides[side].push({ text, changed })
  }
  const addSame = (text: string) => {
    if (!text) return
    add(0, text, false)
    add(1, text, false)
  }
  addSame(before.slice(0, head))
  for (const { same, removed, added } of new Aligner().align(old, fresh)) {
    addSame(old.splice(0, same).join(''))
    fresh.splice(0, same)
    if (removed + added === 0) continue
    // An empty piece marks the place of the other side's change, so both get the same windows.
    add(0, old.splice(0, removed).join(''), true)
    add(1, fresh.splice(0, added).join(''), true)
  }
  addSame(before.slice(before.length - tail))
  return sides
}

/** The lengths of the common start and end, drawn back to whole words where those are short. */
function commonWords(before: string, after: string): [number, number] {
  let [head, tail] = commonEnds(before, after)
  const wordStart = /[\p{L}\p{N}_]*$/u.exec(before.slice(Math.max(0, head - MAX_WORD), head))?.[0] ?? ''
  const wordEnd = /^[\p{L}\p{N}_]*/u.exec(before.slice(before.length - tail).slice(0, MAX_WORD))?.[0] ?? ''
  if (wordStart.length < MAX_WORD) head -= wordStart.length
  if (wordEnd.length < MAX_WORD) tail -= wordEnd.length

  const wholeTail = (text: string) => text.length - boundaryAfter(text, text.length - tail)
  return [
    Math.min(boundaryBefore(before, head), boundaryBefore(after, head)),
    Math.min(wholeTail(before), wholeTail(after)),
  ]
}

function windowed(pieces: Piece[], { width, symbols: { ellipsis } }: Layout): Piece[] {
  const margin = Math.max(16, Math.floor(width / 3))
  const kept: Piece[] = []
  let room = width * 3
  for (const [at, { text, changed }] of pieces.entries()) {
    if (changed && text.length > room) {
      const head = headOf(text, Math.max(room, margin))
      const rest = pieces.slice(at).reduce((sum, piece) => sum + piece.text.length, -head.length)
      kept.push({ text: head, changed })
      if (rest) kept.push({ text: `${ellipsis} ${rest} more characters`, changed: false })
      break
    }
    const [start, end] = [at === 0 ? 0 : margin, at === pieces.length - 1 ? 0 : margin]
    const fold = !changed && text.length > start + end + 8
    const shown = fold ? headOf(text, start) + ellipsis + tailOf(text, end) : text
    kept.push({ text: shown, changed })
    room -= shown.length
  }
  return kept
}
