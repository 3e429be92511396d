import type { TestEvent } from '../../shared/events.js'
import { noCounts } from '../../shared/state/state.js'
import type { Subtotal } from './group-row.js'

/** The folded tests of one file that are in no group. With no `file`, the runner has not said where they are. */
export interface Ungrouped extends Subtotal {
  file: string | undefined
  /** Some test of the file has failed, in a group or not. */
  hasFailed: boolean
}

const noTestsOf = (file: string | undefined): Ungrouped => ({
  file,
  hasFailed: false,
  counts: noCounts(),
  time: undefined,
})

/** Counts tests by their file, for runners such as node:test that make no group of it. */
export class UngroupedTests {
  /** Of the file that the latest test is in. */
  current = noTestsOf(undefined)
  readonly #finished: Ungrouped[] = []

  follow({ file = this.current.file, status }: TestEvent): void {
    if (file !== this.current.file) {
      this.#finished.push(this.current)
      this.current = noTestsOf(file)
    }
    this.current.hasFailed ||= status === 'fail'
  }

  /** The files that have ended since this was last asked. */
  takeFinished(): Ungrouped[] {
    return this.#finished.splice(0)
  }
}
