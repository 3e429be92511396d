import type { BodyEvent, Changes, OutputEvent, RunEvent, TestName } from '../events.js'
import { testOfKey } from '../run/identity.js'
import type { FailedTest, RunChange } from '../run/state.js'
import { letterOf, matchNamesakes, type Trace, traceOf } from './namesakes.js'
import { type Enrolled, Roster, stableKeyOf } from './roster.js'

/** What is kept of an earlier run, by the key of a test. */
export interface Baseline {
  readonly statuses: ReadonlyMap<string, string>
  readonly failures: ReadonlyMap<string, readonly Trace[]>
}

interface Failing {
  readonly failed: FailedTest
  readonly occurrence: number
}

/** A run's tests by key. With a baseline, only the keys that it has are kept. */
export class Census {
  readonly #statuses = new Map<string, string>()
  readonly #failing = new Map<string, Failing[]>()
  readonly #baseline: Baseline | undefined
  readonly #roster = new Roster((test) => this.#enrol(test))

  constructor(baseline?: Baseline) {
    this.#baseline = baseline
  }

  follow(event: RunEvent, change: RunChange): void {
    this.#roster.follow(event, change)
  }

  /** The run as the baseline of a later one. */
  asBaseline(): Baseline {
    this.#roster.settle()
    return {
      statuses: this.#statuses,
      failures: new Map(Array.from(this.#failing, ([key, list]) => [key, list.map(traceOfFailing)])),
    }
  }

  /** How the run, which has these failures, differs from its baseline. */
  changes(failures: readonly FailedTest[]): Changes {
    this.#roster.settle()
    const known = new Set<FailedTest>()
    const lists = { fixed: [] as TestName[], missing: [] as TestName[], skipped: [] as TestName[] }
    for (const [key, statuses] of this.#baseline?.statuses ?? []) {
      const [now = '', failing = []] = [this.#statuses.get(key), this.#failing.get(key)]
      if (now === statuses && failing.length === 0) continue
      const before = { statuses, failures: this.#baseline?.failures.get(key) ?? [] }
      const match = matchNamesakes(before, { statuses: now, failures: failing.map(traceOfFailing) })
      for (const [at, { failed }] of failing.entries()) if (match.known[at]) known.add(failed)
      for (const list of ['fixed', 'missing', 'skipped'] as const) {
        for (let left = match[list]; left > 0; left--) lists[list].push(testOfKey(key))
      }
    }
    return {
      new: failures.length - known.size,
      known: failures.flatMap((failed, at) => (known.has(failed) ? at : [])),
      ...lists,
    }
  }

  #enrol({ key, status, failed, isGroup }: Enrolled): void {
    const baseline = this.#baseline
    if (isGroup ? !baseline?.statuses.has(key) : baseline && !baseline.statuses.has(key)) return
    const before = this.#statuses.get(key) ?? ''
    // A group that fails only through its tests has got over an error of its own.
    this.#statuses.set(key, before + letterOf(isGroup && status === 'fail' ? 'pass' : status))
    if (!failed) return
    const failing = { failed, occurrence: before.length }
    if (!this.#failing.get(key)?.push(failing)) this.#failing.set(key, [failing])
  }
}

const traceOfFailing = ({ failed, occurrence }: Failing) => traceOf(failed.failure, occurrence)

/** Marks failures as they come, for reporters that print them then. The end of the run may know better. */
export class FirstGuess {
  readonly #baseline: Baseline
  /** By key, how many of the baseline's failures that asked each thing have not been met again. */
  readonly #unmet = new Map<string, Map<string, number>>()

  constructor(baseline: Baseline) {
    this.#baseline = baseline
  }

  mark(event: BodyEvent): BodyEvent {
    const isFailure = event.type === 'test' || (event.type === 'group-end' && event.failure)
    if (!isFailure || event.status !== 'fail') return event
    const key = stableKeyOf(event)
    const earlier = this.#baseline.failures.get(key)
    if (!earlier) return { ...event, baseline: 'new' }
    const askedBy = (trace: Trace) => (this.#baseline.statuses.get(key)?.length === 1 ? '' : trace.asked)
    let unmet = this.#unmet.get(key)
    if (!unmet) {
      unmet = new Map()
      for (const asked of earlier.map(askedBy)) unmet.set(asked, (unmet.get(asked) ?? 0) + 1)
      this.#unmet.set(key, unmet)
    }
    const asked = askedBy(traceOf(event.failure, 0))
    const left = unmet.get(asked) ?? 0
    unmet.set(asked, left - 1)
    return { ...event, baseline: left > 0 ? 'known' : 'new' }
  }
}

/** The text is for readers that know nothing of `changes`. */
export function eventOf(changes: Changes): OutputEvent {
  const text = `against the baseline: ${changes.new} new, ${changes.known.length} known`
  return { type: 'output', path: [], kind: 'comment', text, changes }
}
