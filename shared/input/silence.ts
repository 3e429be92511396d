import { clearImmediate, clearTimeout, setImmediate, setTimeout } from '../clock.js'

/** After a `short` pause a result is shown. After a `long` one, nothing more is expected of it. */
export type Pause = 'short' | 'long'

/** Short enough for a result to feel instant; long enough for the details written just after it. */
const SHORT_MS = 40
const LONG_MS = 300

/** Notices when a source goes quiet. */
export class Silence {
  readonly #onPause: (pause: Pause) => void
  #timer: NodeJS.Timeout | undefined
  #check: NodeJS.Immediate | undefined
  #awaitingShort = false

  constructor(onPause: (pause: Pause) => void) {
    this.#onPause = onPause
  }

  /** Starts the wait for a pause, unless the wait for a short one has begun already. */
  start(): void {
    if (this.#awaitingShort) return
    this.stop()
    this.#awaitingShort = true
    this.#wait(SHORT_MS, () => {
      this.#awaitingShort = false
      this.#wait(LONG_MS, () => this.#onPause('long'))
      this.#onPause('short')
    })
  }

  stop(): void {
    clearTimeout(this.#timer)
    clearImmediate(this.#check)
    this.#awaitingShort = false
  }

  #wait(delay: number, then: () => void): void {
    // Timers run before I/O is polled, so after a busy spell data may be waiting: let it come first.
    this.#timer = setTimeout(() => {
      this.#check = setImmediate(then)
    }, delay)
  }
}
