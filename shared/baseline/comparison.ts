import type { BodyEvent, Changes, Fault, RunEvent } from '../events.js'
import type { RunChange, RunState } from '../state/state.js'
import { Project } from '../terminal/project.js'
import { workingDirectory } from '../terminal/system.js'
import { type Baseline, Census } from './baseline.js'
import { FirstGuess } from './first-guess.js'
import { deathsAmong, LostTests } from './lost-tests.js'
import { SavedChanges } from './saved-changes.js'

export interface ComparisonOptions {
  baseline?: Baseline | undefined
  /** A run whose only failures are in the baseline is green. */
  allowKnown?: boolean | undefined
  /** Where the tests' sources are. */
  cwd?: string | undefined
}

/** Compares one run with its baseline. With none, it passes on what saved runs say of theirs. */
export class Comparison {
  readonly #options: ComparisonOptions
  readonly #saved = new SavedChanges()
  readonly #census: Census | undefined
  readonly #firstGuess: FirstGuess | undefined
  readonly #lostTests: LostTests | undefined

  constructor(options: ComparisonOptions) {
    this.#options = options
    this.#census = options.baseline && new Census(options.baseline)
    this.#firstGuess = options.baseline && new FirstGuess(options.baseline)
    if (options.baseline && options.allowKnown) this.#lostTests = new LostTests(options.baseline)
  }

  /** The event as the run should have it. A saved run's `changes` are held back until the end. */
  mark(event: BodyEvent, run: RunState): BodyEvent | undefined {
    if (event.type === 'output' && event.changes) {
      this.#saved.add(event.changes, event.path, run.failures.length)
      return undefined
    }
    return (this.#census && this.#firstGuess?.mark(event, this.#census.origin)) ?? event
  }

  follow(event: RunEvent, change: RunChange): void {
    if (event.type === 'test') this.#saved.addTest(event)
    this.#census?.follow(event, change)
    this.#lostTests?.follow(event)
  }

  /** How the finished run differs from its baseline, and the problems that this shows. */
  conclude({ failures }: RunState): { changes: Changes | undefined; faults: Fault[] } {
    if (!this.#census) return { changes: this.#saved.total(failures.length), faults: [] }
    const changes = this.#census.changes(failures)
    if (!this.#lostTests) return { changes, faults: [] }
    // The run is about to be green, unless a crash hides behind its known failures.
    const project = new Project(this.#options.cwd ?? workingDirectory())
    const faults =
      changes.new > 0 ? [] : [...deathsAmong(failures), ...this.#lostTests.faults(failures, project)]
    return { changes: { ...changes, allowKnown: true }, faults }
  }
}
