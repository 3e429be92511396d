import type { RunEvent, Status } from '../events.js'
import { stableKeyOf } from '../state/identity.js'
import type { FailedTest, RunChange } from '../state/state.js'
import type { Origin } from './origins.js'

/** One test, once no later event can change its path or its status. */
export interface Enrolled {
  readonly key: string
  readonly status: Status
  readonly failed: FailedTest | undefined
  /** It is a group with no error of its own, which matters only if it had one before. */
  readonly isGroup: boolean
  readonly origin: Origin
}

interface Unsettled {
  path: readonly string[]
  name: string
  status: Status
  failed: FailedTest | undefined
  isGroup: boolean
  origin: Origin
}

/** Follows a run's tests. Those of a subtest wait for its end, which may rename it or excuse their failures. */
export class TestList {
  readonly #enrol: (test: Enrolled) => void
  readonly #unsettled: Unsettled[] = []
  /** Where each open group starts among the unsettled. A heading changes nothing, and has no entry. */
  readonly #starts: (number | undefined)[] = []

  constructor(enrol: (test: Enrolled) => void) {
    this.#enrol = enrol
  }

  follow(event: RunEvent, { failed, withdrawn }: RunChange, origin: Origin): void {
    if (withdrawn) this.#unsettled.pop()
    if (event.type === 'test') {
      if (this.#starts.every((start) => start === undefined)) this.settle()
      this.#add(event, failed, false, origin)
    } else if (event.type === 'group-start')
      this.#starts.push(event.heading ? undefined : this.#unsettled.length)
    else if (event.type === 'group-end') {
      const start = this.#starts.pop()
      if (start === undefined) return
      for (const test of this.#unsettled.slice(start)) {
        const depth = event.path.length
        if (test.path.length > depth && test.path[depth] !== event.name)
          test.path = test.path.with(depth, event.name)
        if (event.status === 'todo' && test.status === 'fail')
          Object.assign(test, { status: 'todo', failed: undefined })
      }
      if (!event.unfinished) this.#add(event, failed, !failed, origin)
      if (this.#starts.every((each) => each === undefined)) this.settle(1)
    } else if (failed) {
      // A group's own error has come late.
      this.#add(failed, failed, false, this.#unsettled.pop()?.origin ?? origin)
    }
  }

  /** Enrols all but the last `keep`. */
  settle(keep = 0): void {
    for (const test of this.#unsettled.splice(0, this.#unsettled.length - keep)) {
      const { status, failed, isGroup, origin } = test
      this.#enrol({ key: stableKeyOf(test), status, failed, isGroup, origin })
    }
  }

  #add(
    { path, name, status }: Pick<Unsettled, 'path' | 'name' | 'status'>,
    failed: FailedTest | undefined,
    isGroup: boolean,
    origin: Origin,
  ): void {
    this.#unsettled.push({ path, name, status, failed, isGroup, origin })
  }
}
