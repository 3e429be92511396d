import type { Outcome } from '../events.js'
import { appendTo } from '../lists.js'
import { fingerprintOf } from './fingerprint.js'
import { looseName } from './match-tests.js'
import type { Baseline, RecordedTest, TestIdentity } from './test-recorder.js'

type Mark = Pick<Outcome, 'baseline' | 'changed'>

/** Marks a failure as it comes, if the rest of the run is not needed to tell. The others wait for the end. */
export class LiveMarks {
  readonly #failedNames: ReadonlySet<string>
  /** The baseline's tests whose name is in `#failedNames`. Each is removed when this run reports it. */
  readonly #awaited = new Map<string, RecordedTest[]>()

  constructor(baseline: Baseline) {
    this.#failedNames = new Set(baseline.filter(({ failure }) => failure).map(({ name }) => looseName(name)))
    for (const test of baseline) {
      if (this.#failedNames.has(looseName(test.name))) appendTo(this.#awaited, keyOf(test), test)
    }
  }

  /** Call this for every result. The mark is what it would be if the result is a failure. */
  markOf(identity: TestIdentity, { failure }: Outcome): Mark {
    if (!this.#failedNames.has(looseName(identity.name))) return { baseline: 'new' }
    const [before, another] = this.#awaited.get(keyOf(identity)) ?? []
    this.#awaited.delete(keyOf(identity))
    if (!before || another) return {}
    if (!before.failure) return { baseline: 'new' }
    // A failure with no details may get them later.
    const changed = failure && fingerprintOf(failure).how !== before.failure.how
    return changed ? { baseline: 'known', changed } : { baseline: 'known' }
  }
}

const keyOf = (test: TestIdentity) => JSON.stringify([test.package, test.path, test.name])
