import type { Changes, RunEvent, Status, TestName } from '../events.js'
import { stableKeyOf, testOfKey } from '../state/identity.js'
import { testList } from '../state/revisable-list.js'
import type { FailedTest, RunChange } from '../state/state.js'
import { fateOf, type Stretch, twinsOf } from './match-by-shard.js'
import { letterOf, type Trace, traceOf } from './namesakes.js'
import { type Origin, Origins } from './origins.js'

/** What is kept of an earlier run, by the key of a test. */
export type Baseline = ReadonlyMap<string, readonly Stretch[]>

/** Its failures may still get late details, so they are traced only at the end. */
interface OpenStretch {
  readonly origin: Origin
  statuses: string
  failing?: Map<FailedTest, number>
}

interface Listed extends TestName {
  status: Status
  failed: FailedTest | undefined
  /** It is a group with no error of its own, which matters only if it had one before. */
  isGroup: boolean
  origin: Origin
}

const NO_FAILURES: readonly Trace[] = []

/** A run's tests by key. With a baseline, only the keys that it has are kept. */
export class Census {
  readonly #tests = new Map<string, OpenStretch[]>()
  readonly #baseline: Baseline | undefined
  readonly #origins = new Origins()
  readonly #testList = testList<Listed>()
  readonly #isHeading: boolean[] = []
  /** Most names are of one test that passed, and those of one origin share this entry to save memory. */
  #lonePass: OpenStretch[] = []

  constructor(baseline?: Baseline) {
    this.#baseline = baseline
  }

  /** That of the next test. */
  get origin(): Origin {
    return this.#origins.current
  }

  follow(event: RunEvent, change: RunChange): void {
    this.#origins.follow(event)
    this.#testList.revise(event, change)
    if (event.type === 'group-start') this.#isHeading.push(!!event.heading)
    const isGroup = event.type === 'group-end' && !this.#isHeading.pop() && !event.unfinished
    const { failed } = change
    const result = failed ?? ((event.type === 'test' || isGroup) && event)
    if (!result) return
    const { path, name, status } = result
    this.#testList.add({ path, name, status, failed, isGroup: isGroup && !failed, origin: this.origin })
  }

  /** The run as the baseline of a later one. */
  asBaseline(): Baseline {
    for (const test of this.#testList.entries) this.#enrol(test)
    const baseline = new Map<string, Stretch[]>()
    const shared = new Map<OpenStretch[], Stretch[]>()
    for (const [key, open] of this.#tests) {
      const stretches = shared.get(open) ?? open.map((stretch) => closed(stretch))
      if (isLonePass(open)) shared.set(open, stretches)
      baseline.set(key, stretches)
    }
    return baseline
  }

  /** How the run, which has these failures, differs from its baseline. */
  changes(failures: readonly FailedTest[]): Changes {
    for (const test of this.#testList.entries) this.#enrol(test)
    const baseline: Baseline = this.#baseline ?? new Map()
    const twins = twinsOf(baseline, this.#tests)
    const traced = new Map<Trace, FailedTest>()
    const known = new Set<FailedTest | undefined>()
    const lists = { fixed: [] as TestName[], missing: [] as TestName[], skipped: [] as TestName[] }
    for (const [key, before] of baseline) {
      const now = this.#tests.get(key) ?? []
      if (passesAsBefore(before, now)) continue
      const fate = fateOf(
        before,
        now.map((stretch) => closed(stretch, traced)),
        twins,
      )
      for (const trace of fate.known) known.add(traced.get(trace))
      for (const list of ['fixed', 'missing', 'skipped'] as const) {
        for (let left = fate[list]; left > 0; left--) lists[list].push(testOfKey(key))
      }
    }
    return {
      new: failures.length - known.size,
      known: failures.flatMap((failed, at) => (known.has(failed) ? at : [])),
      ...lists,
    }
  }

  #enrol(test: Listed): void {
    const { status, isGroup, origin } = test
    const [key, failed] = [stableKeyOf(test), status === 'fail' && test.failed]
    const baseline = this.#baseline
    if (isGroup ? !baseline?.has(key) : baseline && !baseline.has(key)) return
    // A group that fails only through its tests has got over an error of its own.
    const letter = letterOf(isGroup && status === 'fail' ? 'pass' : status)
    const soFar = this.#tests.get(key)
    if (!soFar && letter === 'p') {
      if (this.#lonePass[0]?.origin !== origin) this.#lonePass = [{ origin, statuses: letter }]
      this.#tests.set(key, this.#lonePass)
      return
    }
    const stretches = soFar && isLonePass(soFar) ? soFar.map((shared) => ({ ...shared })) : (soFar ?? [])
    this.#tests.set(key, stretches)
    let stretch = stretches.at(-1)
    if (stretch?.origin !== origin) {
      stretch = { origin, statuses: '' }
      stretches.push(stretch)
    }
    if (failed) stretch.failing = (stretch.failing ?? new Map()).set(failed, stretch.statuses.length)
    stretch.statuses += letter
  }
}

const isLonePass = (stretches: readonly OpenStretch[]) =>
  stretches.length === 1 && stretches[0]?.statuses === 'p'

/** `traced` learns which failure each trace is of. */
function closed({ origin, statuses, failing }: OpenStretch, traced?: Map<Trace, FailedTest>): Stretch {
  if (!failing) return { origin, statuses, failures: NO_FAILURES }
  const failures = Array.from(failing, ([failed, occurrence]) => {
    const trace = traceOf(failed, occurrence)
    traced?.set(trace, failed)
    return trace
  })
  return { origin, statuses, failures }
}

/** Most names do, and need no closer look. */
const passesAsBefore = (before: readonly Stretch[], now: readonly OpenStretch[]) =>
  before.length === now.length &&
  now.every(
    ({ origin, statuses, failing }, at) =>
      !failing && statuses === before[at]?.statuses && origin.package === before[at].origin.package,
  )
