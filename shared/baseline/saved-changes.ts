import type { Changes, Path, TestEvent } from '../events.js'
import { MissingTests } from './missing-tests.js'

/** Adds up the `changes` of saved runs that are read as one. Each was compared with a baseline when it ran. */
export class SavedChanges {
  readonly #missing = new MissingTests()
  #sum: Pick<Changes, 'known' | 'fixed' | 'skipped'> | undefined
  #allowKnown = true

  addTest(test: TestEvent): void {
    this.#missing.addTest(test)
  }

  /** A saved run's failures are the last of the `failures` that the whole run has so far. */
  add(changes: Changes, groups: Path, failures: number): void {
    const first = Math.max(0, failures - changes.new - changes.known.length)
    const inWholeRun = (positions: readonly number[]) =>
      [...new Set(positions)].map((at) => first + at).filter((at) => at < failures)
    const { known = [], fixed = [], skipped = [] } = this.#sum ?? {}
    this.#sum = {
      known: known.concat(inWholeRun(changes.known)),
      fixed: fixed.concat(changes.fixed),
      skipped: skipped.concat(changes.skipped),
    }
    if (changes.known.length > 0 && !changes.allowKnown) this.#allowKnown = false
    this.#missing.addShard(changes.missing, groups)
  }

  /** Nothing if no saved run had a baseline. The failures of one that had none are new. */
  total(failures: number): Changes | undefined {
    if (!this.#sum) return undefined
    const { known, fixed, skipped } = this.#sum
    this.#missing.end()
    return {
      new: failures - known.length,
      known,
      fixed,
      missing: this.#missing.list,
      skipped,
      ...(this.#allowKnown && known.length > 0 && { allowKnown: true }),
    }
  }
}
