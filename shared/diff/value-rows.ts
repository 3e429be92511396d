import { plural } from '../words.js'
import { differencesOf } from './changes.js'
import type { Comparison } from './compare.js'
import { showLinePair } from './line-pair.js'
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
} from './print.js'
import { indentRow, type Layout, maxRows, type Row, remark } from './rows.js'
import { signLines, textRows } from './text-rows.js'
import { isContainer, isString, type Value } from './value.js'

/** What stands before and after a value on its lines, and how many columns are left for it. */
interface Frame {
  label: string
  end: string
  room: number
}

type Inside = Extract<Comparison, { kind: 'inside' }>

const MAX_VALUE_LINES = 40

/** Lays a comparison out as rows, folding what has not changed and stopping at the row limit. */
export function valueRows(root: Comparison, layout: Layout): Row[] {
  const { ellipsis } = layout.symbols
  let rowsLeft = maxRows(layout)

  function rowsOf(part: Comparison, frame: Frame): Row[] {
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

  function wholeRows(sign: Row['sign'], value: Value, { label, end, room }: Frame): Row[] {
    if (sign === ' ' && !layout.expand) {
      const text = printInline(value, Math.max(room - label.length, 42)) ?? summarize(value, ellipsis)
      return [{ sign, text: label + text + end }]
    }
    const limit = layout.expand ? maxRows(layout) : MAX_VALUE_LINES
    return firstLines(printLines(value, room, label, end), limit, ellipsis).map((text) => ({ sign, text }))
  }

  function changedRows(expected: Value, actual: Value, frame: Frame): Row[] {
    if (isString(expected) && isString(actual)) return stringRows(expected.text, actual.text, frame)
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

  function stringRows(expected: string, actual: string, { label, end, room }: Frame): Row[] {
    if ([expected, actual].some((text) => text.slice(0, -1).includes('\n'))) {
      const rows = textRows(signLines(expected, actual), layout)
      if (!end) return rows
      return [{ sign: ' ', text: `${label}\`` }, ...rows.map(indentRow), { sign: ' ', text: `\`${end}` }]
    }
    const quote = quoteFor(expected, actual)
    const narrowed = { ...layout, width: Math.max(room - label.length, 60) }
    const [before, after] = showLinePair(expected, actual, (text) => escapeInQuotes(text, quote), narrowed)
    return [
      { sign: '-', text: label + quote + before + quote + end },
      { sign: '+', text: label + quote + after + quote + end },
    ]
  }

  function insideRows({ actual, parts }: Inside, { label, end, room }: Frame): Row[] {
    const render = (part: Comparison) =>
      rowsOf(part, { label: labelOf(part.key, actual.type), end: ',', room: room - 2 })
    const body: Row[][] = []
    let unchanged: Comparison[] = []
    let previous: Row[] | undefined

    // Context is counted in lines from the nearest change, however deep that is.
    const closeGap = (next: Row[] | undefined) => {
      const reach = (distance: number) => (layout.expand ? rowsLeft : Math.max(0, layout.context - distance))
      const head = previous ? reach(previous.length - 1 - previous.findLastIndex(isChange)) : 0
      const tail = next ? reach(next.findIndex(isChange)) : 0
      const folded = unchanged.length - Math.max(0, head) - Math.max(0, tail)
      if (folded <= 1) body.push(unchanged.flatMap(render))
      else {
        body.push(unchanged.slice(0, Math.max(0, head)).flatMap(render), [
          remark(`${folded} unchanged`, layout),
        ])
        if (tail > 0) body.push(unchanged.slice(-tail).flatMap(render))
      }
      unchanged = []
    }

    for (const [at, part] of parts.entries()) {
      if (part.kind === 'same') unchanged.push(part)
      else if (rowsLeft <= 0 && previous) {
        const left = parts.slice(at).reduce((sum, each) => sum + Array.from(differencesOf(each)).length, 0)
        closeGap(undefined)
        body.push([remark(`${plural(left, 'more change')} left out`, layout)])
        break
      } else {
        const rows = render(part)
        closeGap(rows)
        body.push(rows)
        previous = rows
      }
    }
    closeGap(undefined)
    const [open, close] = bracketsOf(actual)
    return [
      { sign: ' ', text: label + open },
      ...body.flat().map(indentRow),
      { sign: ' ', text: close + end },
    ]
  }

  return rowsOf(root, { label: '', end: '', room: layout.width })
}

const isChange = ({ sign }: Row) => sign !== ' '
