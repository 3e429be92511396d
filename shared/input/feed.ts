import type { Chunk } from '../source.js'
import type { Input } from './input.js'

/** Short enough for a result to feel instant; long enough for the details written just after it. */
const QUIET_MS = 40
const IDLE_MS = 300

type Backlog = Promise<unknown> | undefined

/** An input in time: flushes the output after each chunk, and notices when the source goes quiet. */
export class Feed {
  readonly #input: Input
  readonly #flush: () => Backlog
  #timer: NodeJS.Timeout | undefined
  #check: NodeJS.Immediate | undefined
  #awaitingQuiet = false
  #ended = false

  constructor(input: Input, flush: () => Backlog) {
    this.#input = input
    this.#flush = flush
  }

  /** A promise means that the output is behind, and the next chunk should wait. */
  write(chunk: Chunk): Backlog {
    this.#stopWaiting()
    this.#input.write(chunk)
    return this.#afterChunk()
  }

  writeStderr(chunk: Uint8Array): Backlog {
    this.#input.writeStderr(chunk)
    return this.#afterChunk()
  }

  end(interrupted: boolean): void {
    if (this.#ended) return
    this.#ended = true
    this.#stopWaiting()
    this.#input.end(interrupted)
  }

  #afterChunk(): Backlog {
    const backlog = this.#flush()
    if (!backlog) {
      this.#awaitQuiet()
      return undefined
    }
    // While we hold the input back, its silence means nothing.
    this.#stopWaiting()
    return backlog.then(() => this.#awaitQuiet())
  }

  #awaitQuiet(): void {
    if (this.#awaitingQuiet || this.#ended) return
    this.#stopWaiting()
    this.#awaitingQuiet = true
    this.#wait(QUIET_MS, () => {
      this.#awaitingQuiet = false
      this.#input.quiet()
      this.#wait(IDLE_MS, () => this.#input.idle())
    })
  }

  #stopWaiting(): void {
    clearTimeout(this.#timer)
    clearImmediate(this.#check)
    this.#awaitingQuiet = false
  }

  #wait(delay: number, then: () => void): void {
    // Timers run before I/O is polled, so after a busy spell data may be waiting: let it come first.
    this.#timer = setTimeout(() => {
      this.#check = setImmediate(() => {
        then()
        void this.#flush()
      })
    }, delay)
  }
}
