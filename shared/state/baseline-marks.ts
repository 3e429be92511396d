import type { Changes, Path, TestEvent } from '../events.js'
import { MissingTests } from './missing-tests.js'
import type { BaselineTotals, FailedTest } from './state.js'

/** Puts what a run's events say of its baseline on its failures, and adds that up. */
export class BaselineMarks {
  totals: BaselineTotals | undefined
  readonly #missing = new MissingTests()
  #allowedFailures = 0

  addTest(test: TestEvent): void {
    this.#missing.addTest(test)
  }

  /** No baseline has spoken for a failure that comes after the changes. */
  addFailure(): void {
    if (this.totals?.allowed) this.totals = { ...this.totals, allowed: false }
  }

  /** Saved runs that are merged have changes each, and each speaks of the failures just before it. */
  addChanges(
    { known, allowKnown, ...changes }: Changes,
    groups: Path,
    failures: readonly FailedTest[],
  ): void {
    const own = failures.slice(Math.max(0, failures.length - changes.new - known.length))
    const positions = new Set(known)
    for (const [at, failed] of own.entries()) failed.baseline = positions.has(at) ? 'known' : 'new'
    const knownHere = own.filter(({ baseline }) => baseline === 'known').length
    if (allowKnown) this.#allowedFailures += knownHere
    this.#missing.addShard(changes.missing, groups)
    const before = this.totals
    const joined = (list: 'fixed' | 'skipped') => (before?.[list] ?? []).concat(changes[list])
    this.totals = {
      new: (before?.new ?? 0) + own.length - knownHere,
      known: (before?.known ?? 0) + knownHere,
      fixed: joined('fixed'),
      missing: this.#missing.list,
      skipped: joined('skipped'),
      allowed: failures.length > 0 && this.#allowedFailures === failures.length && own.length === knownHere,
    }
  }

  end(): void {
    this.#missing.end()
    if (this.totals) this.totals = { ...this.totals, missing: this.#missing.list }
  }
}
