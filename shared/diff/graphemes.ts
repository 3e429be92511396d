/** Below this code point, no character joins its neighbour. */
const FIRST_COMBINING = 0x300

/** The nearest index at or before `index` that does not split a grapheme. */
export function boundaryBefore(text: string, index: number): number {
  return graphemeAcross(text, index)?.index ?? index
}

/** The nearest index at or after `index` that does not split a grapheme. */
export function boundaryAfter(text: string, index: number): number {
  const grapheme = graphemeAcross(text, index)
  return grapheme ? grapheme.index + grapheme.segment.length : index
}

function graphemeAcross(text: string, index: number): Intl.SegmentData | undefined {
  if (index <= 0 || index >= text.length) return undefined
  if (text.charCodeAt(index - 1) < FIRST_COMBINING && text.charCodeAt(index) < FIRST_COMBINING)
    return undefined
  const grapheme = new Intl.Segmenter().segment(text).containing(index)
  return grapheme?.index === index ? undefined : grapheme
}

export const headOf = (text: string, length: number): string => text.slice(0, boundaryBefore(text, length))

export const tailOf = (text: string, length: number): string =>
  text.slice(boundaryAfter(text, Math.max(0, text.length - length)))

/** Words, runs of space and single marks. None of them splits a grapheme. */
export function wordsOf(text: string): string[] {
  if (/^[\0-\x7f]*$/.test(text)) return text.match(/\w+| +|./gs) ?? []
  return Array.from(
    new Intl.Segmenter(undefined, { granularity: 'word' }).segment(text),
    ({ segment }) => segment,
  )
}
