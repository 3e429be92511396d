import type { RunEvent } from '../../../shared/events.js'
import type { Listener } from '../../../shared/run/run.js'
import { Reducer } from '../../../shared/state/reducer.js'
import type { RunChange, RunState } from '../../../shared/state/state.js'
import { RunContents } from './run-contents.js'

/** Listens to one run after another, and has the contents of the latest. It needs no view, so it can start first. */
export class LatestRun implements Listener {
  readonly ticks = true
  contents = new RunContents(new Reducer())
  #onChange: (() => void) | undefined
  #incoming = this.contents

  event(event: RunEvent, run: RunState, change: RunChange = {}): void {
    if (event.type === 'run-start') this.#incoming = new RunContents(run)
    this.#incoming.add(event, change)
    // A watcher logs between its runs, which must not take the last one off the screen.
    const hasBegun = event.type !== 'run-start' && event.type !== 'output'
    if (hasBegun || !this.contents.run.ended) this.contents = this.#incoming
  }

  flush(): undefined {
    this.#onChange?.()
  }

  /** Calls back after each batch of events, and as time passes. */
  subscribe(onChange: () => void): void {
    this.#onChange = onChange
  }

  /** Forgets the last run, since another has been asked for. */
  clear(): void {
    this.contents = new RunContents(new Reducer())
  }
}
