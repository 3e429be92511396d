import { clearTimeout, setTimeout } from '../../../shared/clock.js'
import { noteFilter, noteFocus, WAITING } from '../results/common-notes.js'
import type { RunnerRun } from '../results/runner-run.js'
import { StillFailing } from '../results/still-failing.js'
import { valuesOf } from './reporter-flags.js'
import { NodeTestResults } from './results.js'
import type { NodeTestEvent } from './types.js'

/** Node 20 does not mark the last event of a watched run. They are all sent at once, so a short silence does. */
const SILENCE_MS = 50
const OPENS_RUN = new Set(['test:enqueue', 'test:start'])

/** Divides node:test's one stream of events into runs. */
export class NodeTestAdapter {
  readonly #stillFailing = new StillFailing()
  #results: NodeTestResults
  /** The tests of a watched run are over. Its late errors and its coverage are still to come. */
  #drained = false
  #silence: NodeJS.Timeout | undefined
  #ending: Promise<unknown> | undefined

  constructor(run: RunnerRun) {
    this.#results = this.#follow(run)
  }

  event(event: NodeTestEvent): void {
    const { type, data } = event
    if (this.#drained && OPENS_RUN.has(type)) {
      this.#endWatchedRun()
      this.#results = this.#follow(this.#results.run.next())
      this.#drained = false
      this.#ending = undefined
    }
    if (this.#ending) return
    this.#results.event(event)
    this.#drained ||= type === 'test:watch:drained'
    if (!this.#drained) return
    clearTimeout(this.#silence)
    if (type === 'test:summary' && !data.file) this.#endWatchedRun()
    else this.#silence = setTimeout(() => this.#endWatchedRun(), SILENCE_MS)
  }

  end(): Promise<unknown> {
    clearTimeout(this.#silence)
    this.#ending ??= this.#results.end(this.#drained)
    return this.#ending
  }

  #follow(run: RunnerRun): NodeTestResults {
    const results = new NodeTestResults(run)
    noteFilter(run, valuesOf('test-name-pattern').join(', '))
    if (process.execArgv.includes('--test-only')) noteFocus(run)
    run.reportOnExit(() => results.complete && void this.end())
    return results
  }

  #endWatchedRun(): void {
    if (this.#ending) return
    const { run } = this.#results
    this.#stillFailing.addTo(run, this.#results.ranFiles())
    run.watches(WAITING)
    void this.end()
  }
}
