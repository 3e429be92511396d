import { clearTimeout, setTimeout } from '../../clock.js'
import type { RunEvent } from '../../events.js'
import type { Source } from '../../input/source.js'
import { Reducer } from '../../state/reducer.js'
import { snapshotOf } from '../../state/snapshot.js'
import { type RunChange, type RunResult, type RunState, resultOf } from '../../state/state.js'
import { messageOf } from '../../text/words.js'
import { Pipeline } from '../pipeline.js'
import { pipelineOptions, type ReadOptions } from './read-events.js'
import { readerOf } from './read-source.js'

/** A run's state at one moment. Its failures and problems may still gain logs and details. */
export interface RunSnapshot extends RunState {
  /** What the source threw. The run has then ended, and is red. */
  readonly error?: unknown
}

export interface RunStore {
  getSnapshot(): RunSnapshot
  /** Calls back after the snapshot has changed, at most twenty times a second. Gives a way to unsubscribe. */
  subscribe(onChange: () => void): () => void
  /** Stops reading, and closes the source. */
  stop(): void
  /** Rejects if the source fails, or the store is stopped first. */
  readonly result: Promise<RunResult>
}

export interface StoreOptions extends ReadOptions {
  /** Called for every event, for whatever the snapshot does not keep. */
  onEvent?: (event: RunEvent, run: RunState, change?: RunChange) => void
}

const FRAME_MS = 50

export const emptySnapshot = (): RunSnapshot => snapshotOf(new Reducer())

/** Follows a run for a view in any framework. Its shape fits React's `useSyncExternalStore`. */
export function createRunStore(source: Source, options: StoreOptions = {}): RunStore {
  const subscribers = new Set<() => void>()
  let snapshot = emptySnapshot()
  let frame: NodeJS.Timeout | undefined
  let stopped = false

  function publish(next: RunSnapshot): void {
    clearTimeout(frame)
    frame = undefined
    snapshot = next
    for (const onChange of subscribers) onChange()
  }

  const listener = {
    ticks: true,
    event: (event: RunEvent, run: RunState, change: RunChange) =>
      stopped || options.onEvent?.(event, run, change),
    flush(run: RunState) {
      if (!stopped && !run.ended) frame ??= setTimeout(() => publish(snapshotOf(run)), FRAME_MS)
      return undefined
    },
  }
  const read = readerOf(source)
  const pipeline = new Pipeline(() => [listener], pipelineOptions(source, options))

  async function follow(): Promise<RunResult> {
    try {
      await read(pipeline)
    } catch (error) {
      const run = await pipeline.end({ code: 'error', message: `the source failed: ${messageOf(error)}` })
      if (!stopped) publish({ ...snapshotOf(run), error })
      throw error
    }
    if (stopped) throw new Error('the store was stopped before the run had ended')
    const run = await pipeline.end()
    publish(snapshotOf(run))
    return resultOf(run)
  }
  const result = follow()
  // The error is in the snapshot too, so nobody has to await this.
  result.catch(() => {})

  return {
    result,
    getSnapshot: () => snapshot,
    subscribe(onChange) {
      subscribers.add(onChange)
      return () => subscribers.delete(onChange)
    },
    stop() {
      stopped = true
      clearTimeout(frame)
      pipeline.abandon()
    },
  }
}
