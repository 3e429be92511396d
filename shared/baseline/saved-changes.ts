import type { BodyEvent, Changes, Path, RunEvent } from '../events.js'
import type { RunState } from '../state/state.js'
import { MissingFromAllShards } from './missing-from-all-shards.js'

/** Adds up the `changes` of saved runs that are read as one. Each was compared with a baseline when it ran. */
export class SavedChanges {
  readonly #missing = new MissingFromAllShards()
  /** Positions among the failures of the whole run. */
  readonly #known = new Set<number>()
  readonly #changed = new Set<number>()
  readonly #all: Changes[] = []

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
    if (this.#all.length === 0) return { faults: [] }
    const allowKnown = this.#all.every((each) => each.allowKnown || each.known.length === 0)
    const changes: Changes = {
      new: failures.length - this.#known.size,
      known: [...this.#known],
      ...(this.#changed.size > 0 && { changed: [...this.#changed] }),
      fixed: this.#all.flatMap(({ fixed }) => fixed),
      missing: this.#missing.end(),
      skipped: this.#all.flatMap(({ skipped }) => skipped),
      ...(allowKnown && this.#known.size > 0 && { allowKnown }),
    }
    return { changes, faults: [] }
  }

  /** A saved run's failures are the last of the `failures` that the whole run has so far. */
  #add(changes: Changes, groups: Path, failures: number): void {
    const first = Math.max(0, failures - changes.new - changes.known.length)
    const inWholeRun = (positions: number[] = []) =>
      positions.map((at) => first + at).filter((at) => at < failures)
    for (const at of inWholeRun(changes.known)) this.#known.add(at)
    for (const at of inWholeRun(changes.changed)) this.#changed.add(at)
    this.#all.push(changes)
    this.#missing.addShard(changes.missing, groups)
  }
}
