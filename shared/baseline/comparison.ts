import type { BodyEvent, Changes, Fault, RunEvent } from '../events.js'
import type { RunChange, RunState } from '../state/state.js'
import { Project } from '../terminal/project-files.js'
import { workingDirectory } from '../terminal/unstubbed-fs.js'
import { plural } from '../text/words.js'
import { changesSince } from './changes.js'
import { HiddenCrashes } from './hidden-crashes.js'
import { LiveMarks } from './live-marks.js'
import { SavedChanges } from './saved-changes.js'
import { type Baseline, TestRecorder } from './test-recorder.js'

export interface ComparisonOptions {
  baseline?: Baseline | undefined
  /** A run whose only failures are in the baseline is green. */
  allowKnown?: boolean | undefined
  /** A run that lacks a test of the baseline is red. */
  failOnMissing?: boolean | undefined
  /** Where the tests' sources are. */
  cwd?: string | undefined
}

/** All that a run has to do with baselines. */
export interface Comparison {
  /** Gives the event as the run should have it, or nothing to leave it out. */
  mark(event: BodyEvent, run: RunState): BodyEvent | undefined
  /** Called with each event once the reducer has taken it in. */
  follow(event: RunEvent, change: RunChange): void
  /** How the finished run differs from its baseline, and the problems that come of that. */
  conclude(run: RunState): { changes?: Changes | undefined; faults: Fault[] }
}

/** With no baseline, the input may still be saved runs that had one. */
export const comparisonFor = (options: ComparisonOptions): Comparison =>
  options.baseline ? new BaselineComparison(options.baseline, options) : new SavedChanges()

class BaselineComparison implements Comparison {
  readonly #baseline: Baseline
  readonly #options: ComparisonOptions
  readonly #recorder = new TestRecorder()
  readonly #liveMarks: LiveMarks
  readonly #hiddenCrashes: HiddenCrashes | undefined

  constructor(baseline: Baseline, options: ComparisonOptions) {
    this.#baseline = baseline
    this.#options = options
    this.#liveMarks = new LiveMarks(baseline)
    if (options.allowKnown) this.#hiddenCrashes = new HiddenCrashes(baseline)
  }

  /** Marks a failure as new or known. If the input is a saved run, the marks from its own baseline are dropped. */
  mark(event: BodyEvent): BodyEvent | undefined {
    if (event.type === 'output' && event.changes) return undefined
    if (event.type !== 'test' && (event.type !== 'group-end' || !event.failure)) return event
    const mark = this.#liveMarks.markOf(this.#recorder.identify(event), event)
    if (event.status !== 'fail') return event
    const { baseline, changed, ...unmarked } = event
    return { ...unmarked, ...mark }
  }

  follow(event: RunEvent, change: RunChange): void {
    this.#recorder.follow(event, change)
    this.#hiddenCrashes?.follow(event)
  }

  conclude({ failures }: RunState): { changes: Changes; faults: Fault[] } {
    const { allowKnown, failOnMissing, cwd = workingDirectory() } = this.#options
    const changes = changesSince(this.#baseline, this.#recorder.tests(failures))
    // A crash can only hide in a run whose failures are about to be allowed.
    const allowsFailures = changes.new === 0 && failures.length > 0
    const faults = (allowsFailures && this.#hiddenCrashes?.find(failures, new Project(cwd))) || []
    if (failOnMissing && changes.missing.length > 0) {
      const message = `--fail-on-missing is set, and the run lacks ${plural(changes.missing.length, 'test')} of the baseline`
      faults.push({ code: 'forbidden', message })
    }
    return { changes: allowKnown ? { ...changes, allowKnown } : changes, faults }
  }
}
