import type { GroupEndEvent, GroupKind, Status } from '../../shared/events.js'
import { sumOf } from '../../shared/state/state.js'
import { truncate, widthOf } from '../../shared/terminal/width.js'
import type { Parts } from '../contract.js'
import { factsOf, groupRow, type Subtotal, statusOf } from './group-row.js'
import { pathWithin } from './place.js'
import type { Tree } from './tree.js'
import type { Ungrouped } from './ungrouped-tests.js'

const NAME_WIDTH = 32
/** All of a row but its name, as in `✔   412 passed  120 ms`. */
const USUAL_FACTS_WIDTH = 22
/** A name that has less room than this is left whole, and its counts go under it. */
const SHORTEST_NAME = 16

interface Row extends Subtotal {
  name: string
  kind?: GroupKind | undefined
  /** The run stopped in it, or it has a problem. */
  isRed: boolean
}

/** The rows that stand for folded groups in a tree. */
export class FoldedRows {
  readonly #tree: Tree
  readonly #parts: Parts
  /** It grows with the names, since later ones are not known. */
  #nameWidth = NAME_WIDTH
  /** A suite's row waits for the next, since thirty files may each open with `describe('request')`. */
  #waiting: Row | undefined

  constructor(tree: Tree, parts: Parts) {
    this.#tree = tree
    this.#parts = parts
  }

  add({ name, kind, status }: GroupEndEvent, subtotal: Subtotal): string {
    const row = { ...subtotal, name, kind, isRed: status === 'fail' || !!subtotal.problems }
    if (kind !== 'suite' || row.isRed) return this.flush() + this.#print(row)
    const namesake = this.#waiting?.name === name ? this.#waiting : undefined
    const text = namesake ? '' : this.flush()
    this.#waiting = namesake ? { ...row, ...sum(namesake, row) } : row
    return text
  }

  flush(): string {
    const row = this.#waiting
    this.#waiting = undefined
    return row ? this.#print(row) : ''
  }

  /** `… 211 passed`, for under the tests that are shown. */
  countLine({ counts }: Subtotal, file?: string): string {
    const { colors, symbols, hang } = this.#parts
    const where = file ? ` in ${this.#parts.file(file)}` : ''
    return `${colors.dim(symbols.ellipsis)} ${hang(this.#parts.counts(counts) + where, 4)}`
  }

  /** Beside failures, a row with a mark would say that their file has passed, so there it is only a count. */
  addUngrouped({ file, hasFailed, ...subtotal }: Ungrouped): string {
    if (sumOf(subtotal.counts) === 0) return ''
    const text = this.flush()
    if (hasFailed) return text + this.#tree.row([], this.countLine(subtotal, file))
    const name = file ? this.#parts.file(file) : this.#tree.gap() ? 'other tests' : 'all tests'
    return text + this.#print({ ...subtotal, name, kind: 'file', isRed: false })
  }

  #print(whole: Row): string {
    const row = this.#fitted(whole)
    const status: Status = row.isRed ? 'fail' : statusOf(row.counts)
    this.#nameWidth = Math.max(this.#nameWidth, widthOf(row.name))
    const usualRoom = (this.#parts.columns ?? Number.POSITIVE_INFINITY) - USUAL_FACTS_WIDTH
    const lostItsTime = row.time !== whole.time
    const width = Math.min(this.#nameWidth, this.#roomIn(row), lostItsTime ? this.#nameWidth : usualRoom)
    return this.#tree.row([], groupRow({ ...row, status }, width, this.#parts))
  }

  #roomIn(row: Row): number {
    return (this.#parts.columns ?? Number.POSITIVE_INFINITY) - 4 - widthOf(factsOf(row, this.#parts))
  }

  /** To stay on one line, a row first loses its time, and then some of its name. */
  #fitted(whole: Row): Row {
    const parts = this.#parts
    const name = parts.clean(whole.name)
    if (widthOf(name) <= this.#roomIn(whole)) return { ...whole, name }
    const row = { ...whole, name, time: undefined }
    const room = this.#roomIn(row)
    if (room < SHORTEST_NAME) return row
    return {
      ...row,
      name:
        row.kind === 'file' ? pathWithin(name, room, parts) : truncate(name, room, parts.symbols.ellipsis),
    }
  }
}

function sum(a: Subtotal, b: Subtotal): Subtotal {
  const both = (status: Status) => a.counts[status] + b.counts[status]
  return {
    counts: { pass: both('pass'), fail: both('fail'), skip: both('skip'), todo: both('todo') },
    time: a.time === undefined ? b.time : a.time + (b.time ?? 0),
  }
}
