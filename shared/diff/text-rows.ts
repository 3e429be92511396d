import { plural } from '../text/words.js'
import { Aligner } from './align.js'
import { showLinePair } from './changed-words.js'
import { headOf } from './graphemes.js'
import { visible } from './print.js'
import { type Layout, maxRows, type Row, remark, type Sign } from './rows.js'

/** A line of text as it came, and the side that it belongs to. */
export interface SignedLine {
  sign: Sign
  text: string
  /** It stands for lines that the producer left out. */
  gap?: boolean
}

/** Compares two texts line by line. */
export function signLines(expected: string, actual: string): SignedLine[] {
  // A final newline is shown only where it is a difference.
  const markEnd = expected.endsWith('\n') !== actual.endsWith('\n')
  const linesOf = (text: string) => {
    const lines = text.split('\n')
    if (lines.length > 1 && lines.at(-1) === '') lines.splice(-2, 2, lines.at(-2) + (markEnd ? '\n' : ''))
    return lines
  }
  const [before, after] = [linesOf(expected), linesOf(actual)]
  const signed: SignedLine[] = []
  let from = 0
  let to = 0
  for (const { same, removed, added } of new Aligner().align(before, after)) {
    for (let count = 0; count < same; count++, to++) signed.push({ sign: ' ', text: before[from++] ?? '' })
    for (let count = 0; count < removed; count++) signed.push({ sign: '-', text: before[from++] ?? '' })
    for (let count = 0; count < added; count++) signed.push({ sign: '+', text: after[to++] ?? '' })
  }
  return signed
}

/** Folds the unchanged lines, and in each run of changes shows `-` before `+`. */
export function textRows(whole: SignedLine[], layout: Layout, leftOut?: ReadonlySet<SignedLine>): Row[] {
  const lines = leftOut?.size ? without(leftOut, whole) : whole
  const rows: Row[] = []
  for (let start = 0, end = 0; start < lines.length; start = end) {
    if (rows.length >= maxRows(layout)) {
      const left = lines.slice(start).filter(({ sign }) => sign !== ' ').length
      if (left) rows.push(remark(`${plural(left, 'more changed line')} left out`, layout))
      break
    }
    const unchanged = lines[start]?.sign === ' '
    while (end < lines.length && (lines[end]?.sign === ' ') === unchanged) end++
    const run = lines.slice(start, end)
    const shown = unchanged
      ? unchangedRows(run, start === 0, end === lines.length, layout)
      : changedRows(run, layout)
    for (const row of shown) rows.push(row)
  }
  return rows
}

/** Removes the `leftOut` lines, and puts a gap after each run of changes that lost some. */
function without(leftOut: ReadonlySet<SignedLine>, lines: SignedLine[]): SignedLine[] {
  let hasLost = false
  return lines.flatMap((line, at) => {
    hasLost ||= leftOut.has(line)
    const kept = leftOut.has(line) ? [] : [line]
    if (!hasLost || (lines[at + 1]?.sign ?? ' ') !== ' ') return kept
    hasLost = false
    return [...kept, { sign: ' ', text: '', gap: true } as const]
  })
}

export const gapRow = (layout: Layout): Row => remark('lines left out', layout)

function unchangedRows(run: SignedLine[], first: boolean, last: boolean, layout: Layout): Row[] {
  const context = Math.min(layout.expand ? Number.POSITIVE_INFINITY : layout.context, maxRows(layout) / 2)
  const [head, tail] = [first ? 0 : context, last ? 0 : context]
  const toRow = ({ text }: SignedLine): Row => ({ sign: ' ', text: showLine(text, layout.width, layout) })
  const gap = run.findIndex((line) => line.gap)
  if (gap >= 0) {
    const resumes = Math.max(run.findLastIndex((line) => line.gap) + 1, run.length - tail)
    const [before, after] = [run.slice(0, Math.min(gap, head)), run.slice(resumes)]
    return [...before.map(toRow), gapRow(layout), ...after.map(toRow)]
  }
  const folded = run.length - head - tail
  if (folded <= 1) return run.map(toRow)
  return [
    ...run.slice(0, head).map(toRow),
    remark(`${folded} unchanged lines`, layout),
    ...run.slice(run.length - tail).map(toRow),
  ]
}

function changedRows(run: SignedLine[], layout: Layout): Row[] {
  const limit = maxRows(layout) / 2
  const [removed, added] = ['-', '+'].map((side) => run.filter(({ sign }) => sign === side)) as [
    SignedLine[],
    SignedLine[],
  ]
  const { newline, space } = layout.symbols
  const alone = ({ text }: SignedLine) =>
    showLine(text, layout.width * 3, layout).replace(/(?<! ) +$/, (trailing) => space.repeat(trailing.length))
  const [before, after] = [removed.slice(0, limit).map(alone), added.slice(0, limit).map(alone)]
  for (let at = 0; at < Math.min(before.length, after.length); at++) {
    const show = (text: string) => showText(text, layout)
    ;[before[at], after[at]] = showLinePair(removed[at]?.text ?? '', added[at]?.text ?? '', show, layout)
  }

  const side = (sign: '-' | '+', shown: string[], total: number): Row[] => [
    ...shown.map((text) => ({ sign, text: text || newline })),
    ...(total > limit ? [remark(`${plural(total - limit, 'more changed line')} left out`, layout)] : []),
  ]
  return [...side('-', before, removed.length), ...side('+', after, added.length)]
}

const showText = (text: string, { symbols }: Layout) =>
  visible(text.replaceAll('\t', symbols.tab).replaceAll('\n', symbols.newline))

function showLine(text: string, length: number, layout: Layout): string {
  const head = layout.expand ? text : headOf(text, length)
  return showText(head, layout) + (head.length < text.length ? layout.symbols.ellipsis : '')
}
