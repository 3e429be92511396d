import type { GroupEndEvent, GroupStartEvent, OutputEvent, RunEvent, TestEvent } from '../../shared/events.js'
import { noCounts, type RunChange, sumOf } from '../../shared/state/state.js'
import type { Parts } from '../contract.js'
import { FoldedRows } from './folded-rows.js'
import type { Subtotal } from './group-row.js'
import { createTree, isLog, type Tree } from './tree.js'
import { UngroupedTests } from './ungrouped-tests.js'

const noTests = (): Subtotal => ({ counts: noCounts(), time: undefined })

/**
 * The tree with only what failed or logged, each under its headings. The other tests are counted:
 *
 *     ✔ cart.test.js     412 passed  1.2 s
 *
 *     orders.test.js
 *       ✖ of fruit
 *       … 211 passed
 */
export class FoldedTree {
  readonly #tree: Tree
  readonly #rows: FoldedRows
  readonly #open: GroupStartEvent[] = []
  /** How many of the open groups have had their heading printed. */
  #headings = 0
  /** The tests that are left out of the open top-level group, and those that are in no group. */
  #inGroup = noTests()
  readonly #ungrouped = new UngroupedTests()
  /** Where the last test was counted, if it was left out. It may yet turn out to be a group. */
  #lastCountedIn: Subtotal | undefined
  /** A log has come that the next test may have written. */
  #hasLogged = false

  constructor(parts: Parts) {
    this.#tree = createTree(parts)
    this.#rows = new FoldedRows(this.#tree, parts)
  }

  event(event: RunEvent, change: RunChange = {}): string | undefined {
    switch (event.type) {
      case 'test':
        return this.#test(event)
      case 'group-start':
        return this.#startGroup(event, change)
      case 'group-end':
        return this.#endGroup(event, change)
      case 'output':
        return this.#output(event)
      case 'plan':
        return event.count === 0 ? this.#show(event) : undefined
      default:
        return undefined
    }
  }

  /** The last rows, and the blank line after them. */
  end(hasProblem: boolean): string {
    const { current } = this.#ungrouped
    // A run with a problem may have stopped among the last tests, so they are not marked as passed.
    const last = { ...current, hasFailed: current.hasFailed || hasProblem }
    return this.#finishedFiles() + this.#rows.addUngrouped(last) + this.#rows.flush() + this.#tree.gap()
  }

  #test(test: TestEvent): string | undefined {
    const isShown = test.status === 'fail' || this.#hasLogged
    this.#hasLogged = false
    this.#lastCountedIn = undefined
    this.#ungrouped.follow(test)
    if (isShown) return this.#show(test)
    const subtotal = this.#open.length > 0 ? this.#inGroup : this.#ungrouped.current
    subtotal.counts[test.status]++
    if (test.duration) subtotal.time = (subtotal.time ?? 0) + test.duration
    this.#lastCountedIn = subtotal
    return this.#finishedFiles()
  }

  #output(output: OutputEvent): string | undefined {
    if (!isLog(output)) return undefined
    this.#hasLogged ||= output.kind !== 'banner' && output.owner !== 'group'
    return this.#show(output)
  }

  #startGroup(start: GroupStartEvent, { withdrawn }: RunChange): undefined {
    if (withdrawn && this.#lastCountedIn) this.#lastCountedIn.counts[withdrawn]--
    if (this.#open.length === 0) this.#inGroup = noTests()
    this.#open.push(start)
    this.#hasLogged = false
  }

  #endGroup(end: GroupEndEvent, change: RunChange): string {
    const isTop = this.#open.length === 1
    const left = this.#inGroup
    const hasLeftOut = sumOf(left.counts) > 0
    // With no tests to count, a top-level group has only its own name and status to show.
    const isShown = this.#headings === this.#open.length || !!change.failed || (isTop && !hasLeftOut)
    let text = isShown ? this.#show(end, change) : ''
    const start = this.#open.pop()
    this.#headings = Math.min(this.#headings, this.#open.length)
    this.#hasLogged = false
    if (!isTop || !hasLeftOut) return text
    if (isShown) text += this.#tree.row([end.name], this.#rows.countLine(left))
    else {
      const subtotal = { ...left, problems: change.group?.problems ?? 0, time: end.duration ?? left.time }
      text += this.#rows.add({ ...end, kind: end.kind ?? start?.kind }, subtotal)
    }
    return text
  }

  /** Their rows wait while a group's heading is open above. */
  #finishedFiles(): string {
    if (this.#headings > 0) return ''
    let text = ''
    for (const file of this.#ungrouped.takeFinished()) text += this.#rows.addUngrouped(file)
    return text
  }

  /** Prints an event as the whole tree would, after the headings that it still lacks. */
  #show(event: RunEvent, change?: RunChange): string {
    let text = this.#finishedFiles() + this.#rows.flush()
    for (const start of this.#open.slice(this.#headings)) text += this.#tree.event(start) ?? ''
    this.#headings = this.#open.length
    return text + (this.#tree.event(event, change) ?? '')
  }
}
