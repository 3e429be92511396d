import type { BodyEvent, Changes, Path, RunEvent } from '../events.js'
import type { RunState } from '../state/state.js'
import { MissingFromAllShards } from './missing-from-all-shards.js'

/** Adds up the `changes` of saved runs that are read as one. Each was compared with a baseline when it ran. */
export class SavedChanges {
  readonly #missing = new MissingFromAllShards()
  #sum: Required<Pick<Changes, 'known' | 'changed' | 'fixed' | 'skipped'>> | undefined
  #allowKnown = true

  /** Holds each saved run's `changes` back, so that the whole run has them once, at its end. */
  mark(event: BodyEvent, run: RunState): BodyEvent | undefined {
    if (event.type !== 'output' || !event.changes) return event
    this.#add(event.changes, event.path, run.failures.length)
    return undefined
  }

  follow(event: RunEvent): void {
    if (event.type === 'test') this.#missing.addTest(event)
  }

  /** The failures of a saved run that had no baseline are new, if another had one. */
  conclude({ failures }: RunState): { changes?: Changes; faults: [] } {
    if (!this.#sum) return { faults: [] }
    const { known, changed, fixed, skipped } = this.#sum
    const changes: Changes = {
      new: failures.length - known.length,
      known,
      ...(changed.length > 0 && { changed }),
      fixed,
      missing: this.#missing.end(),
      skipped,
      ...(this.#allowKnown && known.length > 0 && { allowKnown: true }),
    }
    return { changes, faults: [] }
  }

  /** A saved run's failures are the last of the `failures` that the whole run has so far. */
  #add(changes: Changes, groups: Path, failures: number): void {
    const first = Math.max(0, failures - changes.new - changes.known.length)
    const inWholeRun = (positions: readonly number[] = []) =>
      [...new Set(positions)].map((at) => first + at).filter((at) => at < failures)
    const { known = [], changed = [], fixed = [], skipped = [] } = this.#sum ?? {}
    this.#sum = {
      known: known.concat(inWholeRun(changes.known)),
      changed: changed.concat(inWholeRun(changes.changed)),
      fixed: fixed.concat(changes.fixed),
      skipped: skipped.concat(changes.skipped),
    }
    if (changes.known.length > 0 && !changes.allowKnown) this.#allowKnown = false
    this.#missing.addShard(changes.missing, groups)
  }
}
