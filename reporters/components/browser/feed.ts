import type { RunEvent } from '../../../shared/events.js'
import type { Listener } from '../../../shared/run/run.js'
import { Reducer } from '../../../shared/state/reducer.js'
import type { RunChange, RunState } from '../../../shared/state/state.js'
import { Catalog } from './catalog.js'

/** Listens to one run after another, and has the catalog of the latest. It needs no view, so it can start first. */
export class Feed implements Listener {
  readonly ticks = true
  catalog = new Catalog(new Reducer())
  /** Called after each batch of events, and as time passes. */
  onChange: (() => void) | undefined
  #incoming = this.catalog

  event(event: RunEvent, run: RunState, change: RunChange = {}): void {
    if (event.type === 'run-start') this.#incoming = new Catalog(run)
    this.#incoming.add(event, change)
    // A watcher logs between its runs, which must not take the last one off the screen.
    const hasBegun = event.type !== 'run-start' && event.type !== 'output'
    if (hasBegun || !this.catalog.run.ended) this.catalog = this.#incoming
  }

  flush(): undefined {
    this.onChange?.()
  }

  /** Forgets the last run, since another has been asked for. */
  clear(): void {
    this.catalog = new Catalog(new Reducer())
  }
}
