import type { Fault } from '../../shared/events.js'
import type { Pipeline } from '../../shared/run/pipeline.js'
import type { Child } from './child.js'
import { SIGNALS, type Signal } from './signals.js'

/** A second signal that comes sooner is npm passing on the Ctrl-C that we have had from the terminal too. */
const ECHO_MS = 200

/** Cuts a run short, on a signal or when asked, so that it still gets its report and leaves no child behind. */
export class Interruption {
  child: Child | undefined
  /** The "interrupted" problem, for the caller to end the run with. Unset if the pipeline has been given it already. */
  fault: Fault | undefined
  readonly #pipeline: Pipeline
  readonly #closeView: (() => void) | undefined
  #signal: Signal | undefined
  #startedAt: number | undefined
  #stopping: Promise<void> | undefined

  /** `closeView` is for the browser, which outlasts the run: a signal closes it, and the recap is still printed. */
  constructor(pipeline: Pipeline, closeView?: () => void) {
    this.#pipeline = pipeline
    this.#closeView = closeView
    for (const signal of Object.keys(SIGNALS)) process.on(signal, this.#onSignal)
  }

  /** Removes our signal handlers, so that the next run can install its own. */
  release(): void {
    for (const signal of Object.keys(SIGNALS)) process.off(signal, this.#onSignal)
  }

  start(signal?: Signal): void {
    if (this.#startedAt !== undefined) return
    this.#startedAt = Date.now()
    this.#signal = signal
    const fault: Fault = {
      code: 'interrupted',
      message: `the run was interrupted${signal ? ` by ${signal}` : ''}`,
    }
    if (this.child) {
      // The child may still print as it stops, so we read on. But the pipeline is told at once, so that it records
      // which test was running when the interruption came.
      this.#pipeline.interrupt(fault)
      this.#stopping = this.#stopChild(this.child, signal)
    } else {
      this.fault = fault
      this.#pipeline.stop()
    }
  }

  /** For when we go on after the run: the child is ended and forgotten, since another process may get its pid. */
  async forgetChild(): Promise<void> {
    await this.#stopping
    this.child?.kill()
    this.child = undefined
  }

  /** After the report: waits for the child, and dies by the signal if there was one. A shell then drops the rest of its line. */
  async finish({ testsWereOver = false } = {}): Promise<void> {
    await this.#stopping
    // This Ctrl-C was meant for the runner alone.
    if (this.#signal === 'SIGINT' && testsWereOver) process.exit(128 + SIGNALS.SIGINT)
    if (this.#signal) dieBy(this.#signal)
  }

  async #stopChild(child: Child, signal: Signal | undefined): Promise<void> {
    await child.stop(signal)
    await child.finishReading()
    this.#pipeline.stop()
  }

  readonly #onSignal = (signal: Signal): void => {
    this.#closeView?.()
    const repeated = this.#startedAt !== undefined && Date.now() - this.#startedAt > ECHO_MS
    const onlyWriting = this.#startedAt === undefined && this.#pipeline.state.ended && !this.#pipeline.watch
    if (repeated || (onlyWriting && !this.#closeView)) {
      this.child?.kill()
      this.#pipeline.abandon()
      dieBy(signal)
    } else this.start(signal)
  }
}

/**
 * Ends our process by the signal, so that its parent sees why. Windows cannot, so there we exit with 128 + its number.
 */
function dieBy(signal: Signal): never {
  process.removeAllListeners(signal)
  if (process.platform !== 'win32') process.kill(process.pid, signal)
  process.exit(128 + SIGNALS[signal])
}
