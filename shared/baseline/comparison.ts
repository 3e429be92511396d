import type { BodyEvent, Changes, Fault, PartialReason, RunEvent, TestName } from '../events.js'
import { Project } from '../files/project-files.js'
import { workingDirectory } from '../files/unstubbed-fs.js'
import type { FailedTest, RunChange, RunState } from '../state/state.js'
import { plural } from '../text/words.js'
import { changesSince } from './changes.js'
import { crashReportedAs, StoppedFiles } from './hidden-crashes.js'
import { LiveMarks } from './live-marks.js'
import { type Baseline, TestRecorder } from './test-recorder.js'

export interface ComparisonOptions {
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

export class BaselineComparison implements Comparison {
  readonly #baseline: Baseline
  readonly #options: ComparisonOptions
  readonly #recorder = new TestRecorder()
  readonly #liveMarks: LiveMarks
  readonly #stoppedFiles: StoppedFiles | undefined

  constructor(baseline: Baseline, options: ComparisonOptions) {
    this.#baseline = baseline
    this.#options = options
    this.#liveMarks = new LiveMarks(baseline)
    if (options.allowKnown) this.#stoppedFiles = new StoppedFiles(baseline)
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
    this.#stoppedFiles?.follow(event)
  }

  conclude({ failures, partial = [] }: RunState): { changes: Changes; faults: Fault[] } {
    const { allowKnown, failOnMissing } = this.#options
    const tests = this.#recorder.tests(failures)
    const changes = changesSince(this.#baseline, tests, { isRerun: partial.includes('rerun') })
    const onlyKnownFailures = changes.new === 0 && failures.length > 0
    const faults = [
      ...(allowKnown && onlyKnownFailures ? this.#reasonsNotToAllow(failures, partial) : []),
      ...(failOnMissing ? lostTests(changes, partial) : []),
    ]
    const allowed = allowKnown && !partial.includes('stopped')
    return { changes: allowed ? { ...changes, allowKnown } : changes, faults }
  }

  /** Every failure is known, so the run would be green. These are the signs that it hides something worse. */
  #reasonsNotToAllow(failures: readonly FailedTest[], partial: readonly PartialReason[]): Fault[] {
    if (partial.includes('stopped')) return [STOPPED_EARLY]
    const crashes = failures.flatMap((failed) => crashReportedAs(failed) ?? [])
    // A rerun leaves most of a file's tests out, so their absence does not show that the file died.
    if (partial.includes('rerun')) return crashes
    const project = new Project(this.#options.cwd ?? workingDirectory())
    return [...crashes, ...(this.#stoppedFiles?.find(failures, project) ?? [])]
  }
}

const STOPPED_EARLY: Fault = {
  code: 'forbidden',
  message: 'known failures are not allowed, since the run stopped early',
  hint: 'A test that did not run may have a new failure. Run them all, with no --bail or the like.',
}

/** The problems that `--fail-on-missing` makes. jest and vitest report a test that was left out as skipped. */
function lostTests({ missing, skipped }: Changes, partial: readonly PartialReason[]): Fault[] {
  const cause = partial.includes('focused') ? 'a .only' : partial.includes('filtered') && 'a filter'
  const ofBaseline = ({ length }: readonly TestName[]) => `${plural(length, 'test')} of the baseline`
  const findings = [
    missing.length > 0 && `the run lacks ${ofBaseline(missing)}`,
    cause && skipped.length > 0 && `a run with ${cause} skipped ${ofBaseline(skipped)}`,
  ]
  return findings
    .filter(Boolean)
    .map((finding) => ({ code: 'forbidden', message: `--fail-on-missing is set, and ${finding}` }))
}
