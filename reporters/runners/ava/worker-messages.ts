import type { Worker } from 'node:worker_threads'
import type { Location, TestEvent } from '../../../shared/events.js'

interface Failed {
  title: string
  isHook: boolean
  location: Location | undefined
}

/** What ava 8 adds to the title of a hook that ran after its tests. */
const PHASE = / \(postcondition failure [^()]*\)$/

/**
 * What ava's worker threads tell its main one, and its TAP leaves out: where an assertion failed, and that a title is a
 * hook's. These messages are no promise of ava's, so one of another shape only leaves a failure as the TAP has it.
 */
export class WorkerMessages {
  /** In the order in which ava prints them. */
  readonly #failed: Failed[] = []

  constructor() {
    process.on('worker', (worker: Worker) => worker.on('message', (message) => this.#note(message?.ava)))
  }

  addTo(point: TestEvent): TestEvent {
    const name = point.name.replace(PHASE, '')
    const at = this.#failed.findIndex(({ title }) => name === title || name.endsWith(` › ${title}`))
    if (at < 0) return point
    const [{ isHook, location }] = this.#failed.splice(at, 1) as [Failed]
    const { failedIn, ...test } = point
    const failure = location && !test.failure?.location ? { ...test.failure, location } : test.failure
    return { ...test, ...(failure && { failure }), ...(isHook && { name, failedIn: 'hook' }) }
  }

  #note(message: unknown): void {
    const { type, title, err } = Object(message)
    if ((type !== 'test-failed' && type !== 'hook-failed') || typeof title !== 'string') return
    const { file, line } = Object(err?.source)
    const location = typeof file === 'string' && Number.isInteger(line) ? { file, line } : undefined
    this.#failed.push({ title, isHook: type === 'hook-failed', location })
  }
}
