import { plural } from '../text/words.js'
import { showLinePair } from './changed-words.js'
import type { Delta } from './compare.js'
import {
  bracketsOf,
  escapeInQuotes,
  firstLines,
  labelOf,
  printInline,
  printLines,
  printSpecial,
  quoteFor,
  summarize,
  visible,
} from './print.js'
import { indentRow, type Layout, maxRows, type Row, remark } from './rows.js'
import { gapRow, signLines, textRows } from './text-rows.js'
import { isContainer, isString, type Value } from './value.js'

/** What stands before and after a value on its lines, and how many columns are left for it. */
interface Surround {
  label: string
  end: string
  room: number
}

type Inside = Extract<Delta, { kind: 'inside' }>

const MAX_VALUE_LINES = 40

/** Lays a comparison out as rows, folding what has not changed and stopping at the row limit. */
export function valueRows(root: Delta, layout: Layout, leftOut?: ReadonlySet<Delta>): Row[] {
  const { ellipsis } = layout.symbols
  let rowsLeft = maxRows(layout)

  const isLeftOut = (part: Delta): boolean =>
    !!leftOut?.size &&
    (part.kind === 'inside'
      ? part.parts.every((inner) => inner.kind === 'same' || isLeftOut(inner))
      : leftOut.has(part))

  function rowsOf(part: Delta, frame: Surround): Row[] {
    if (part.kind === 'inside' && !(printSpecial(part.expected) && printSpecial(part.actual))) {
      return insideRows(part, frame)
    }
    const rows =
      'value' in part
        ? wholeRows(part.kind === 'same' ? ' ' : part.kind === 'added' ? '+' : '-', part.value, frame)
        : changedRows(part.expected, part.actual, frame)
    rowsLeft -= rows.length
    return rows
  }

  function wholeRows(sign: Row['sign'], value: Value, { label, end, room }: Surround): Row[] {
    const brief = sign === ' ' && !layout.expand
    const inline =
      printInline(value, Math.max(room - label.length, 42)) ?? (brief && summarize(value, ellipsis))
    if (inline) return [{ sign, text: label + inline + end }]
    const limit = layout.expand ? maxRows(layout) : MAX_VALUE_LINES
    return firstLines(printLines(value, room, label, end), limit, ellipsis).map((text) => ({ sign, text }))
  }

  function changedRows(expected: Value, actual: Value, frame: Surround): Row[] {
    if (isString(expected) && isString(actual)) return stringRows(expected.text, actual.text, frame)
    if (expected.type === 'text' && actual.type === 'text' && expected.text !== actual.text)
      return stringRows(expected.text, actual.text, frame, '')
    const [before, after] = [wholeRows('-', expected, frame), wholeRows('+', actual, frame)]
    if (expected.type !== actual.type) {
      nameType(before, expected, actual)
      nameType(after, actual, expected)
    } else if (before.length === 1 && after.length === 1 && before[0]?.text === after[0]?.text) {
      after.push(remark('these print the same, but are not the same one', layout))
    }
    return [...before, ...after]
  }

  /** Names a type where it is easy to overlook, as with `8080` against `'8080'`. */
  function nameType([row, second]: Row[], value: Value, other: Value): void {
    const subtle = (each: Value) =>
      ['string', 'number', 'bigint', 'boolean', 'Date', 'RegExp'].includes(each.type)
    const spelledAlike = !isContainer(value) && !isContainer(other) && value.text === other.text
    if (row && !second && (spelledAlike || (subtle(value) && subtle(other)))) {
      row.text += `  ${layout.colors.dim(`(${value.type})`)}`
    }
  }

  function stringRows(
    expected: string,
    actual: string,
    { label, end, room }: Surround,
    quote = quoteFor(expected, actual),
  ): Row[] {
    if ([expected, actual].some(hasSeveralLines)) {
      const rows = textRows(signLines(expected, actual), layout)
      if (!end) return rows
      return [plainRow(`${label}\``), ...rows.map(indentRow), plainRow(`\`${end}`)]
    }
    const show = (text: string) => (quote ? escapeInQuotes(text, quote) : visible(text))
    const narrowed = { ...layout, width: Math.max(room - label.length, 60) }
    const [before, after] = showLinePair(expected, actual, show, narrowed)
    return [
      { sign: '-', text: label + quote + before + quote + end },
      { sign: '+', text: label + quote + after + quote + end },
    ]
  }

  function insideRows({ actual, parts }: Inside, { label, end, room }: Surround): Row[] {
    const [open, close] = bracketsOf(actual)
    const rows: Row[] = [plainRow(label + open)]
    const render = (part: Delta) =>
      rowsOf(part, { label: labelOf(part.key, actual.type), end: ',', room: room - 2 })
    const add = (inner: Row[]) => {
      for (const row of inner) rows.push(indentRow(row))
    }
    /** How many lines of context are left to show, `distance` lines away from the nearest change. */
    const reach = (distance: number) => Math.max(0, layout.expand ? rowsLeft : layout.context - distance)

    /** The parts between two changes that are shown: up to `head` and `tail` unchanged ones are context. */
    function addUnchanged(from: number, to: number, head: number, tail: number): void {
      const between = parts.slice(from, to)
      const isChanged = ({ kind }: Delta) => kind !== 'same'
      const firstChanged = between.findIndex(isChanged)
      const start = firstChanged < 0 ? head : Math.min(head, firstChanged)
      const end = Math.max(between.length - tail, between.findLastIndex(isChanged) + 1)
      const folds = firstChanged >= 0 || end - start > 1
      for (const part of folds ? between.slice(0, start) : between) add(render(part))
      if (!folds) return
      const count = `${end - start} ${firstChanged < 0 ? 'unchanged' : 'left out'}`
      add([between.slice(start, end).some(standsForMany) ? gapRow(layout) : remark(count, layout)])
      for (const part of between.slice(end)) add(render(part))
    }

    let unchangedFrom = 0
    let head = 0
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at] as Delta
      if (part.kind === 'same' || isLeftOut(part)) continue
      if (rowsLeft <= 0 && unchangedFrom > 0) {
        const left = countChanges(parts.slice(at))
        add([remark(`${plural(left, 'more change')} left out`, layout)])
        unchangedFrom = parts.length
        break
      }
      const changed = render(part)
      addUnchanged(unchangedFrom, at, head, reach(changed.findIndex(isChange)))
      add(changed)
      unchangedFrom = at + 1
      head = reach(changed.length - 1 - changed.findLastIndex(isChange))
    }
    addUnchanged(unchangedFrom, parts.length, head, 0)
    rows.push(plainRow(close + end))
    return rows
  }

  return rowsOf(root, { label: '', end: '', room: layout.width })
}

function countChanges(parts: Delta[]): number {
  return parts.reduce(
    (sum, part) => sum + (part.kind === 'inside' ? countChanges(part.parts) : Number(part.kind !== 'same')),
    0,
  )
}

export const hasSeveralLines = (text: string): boolean => text.slice(0, -1).includes('\n')

/** A printer's `... 400 more items`, which would make a count of members false. */
const standsForMany = (part: Delta) =>
  part.kind === 'same' && part.value.type === 'cut' && /^(?:\.\.\.|…)/.test(part.value.text)

const plainRow = (text: string): Row => ({ sign: ' ', text })

const isChange = ({ sign }: Row) => sign !== ' '
