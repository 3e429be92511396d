import { StringDecoder } from 'node:string_decoder'
import { nextTick, processWide, STDERR, STDOUT } from './real-process.js'
import { WholeLines } from './whole-lines.js'

export type StreamName = 'stdout' | 'stderr'

export interface Capture {
  /** Passes on the last line now, though it has no line end yet. */
  flush(): void
  stop(): void
}

const CURSOR_CODE = /\x1b\[\?25[hl]/g

/** Diverts what is written to one of the process's streams, in whole lines. */
export function captureLines(name: StreamName, onLines: (text: string) => void): Capture {
  const buffer = new WholeLines()
  const give = (lines: string) => {
    if (lines) onLines(lines)
  }
  const leave = processWide(name, () => new CapturedStream(name)).join((text) => give(buffer.add(text)))
  return {
    flush: () => give(buffer.takeRest()),
    stop() {
      leave()
      give(buffer.takeRest())
    },
  }
}

/** A stream is patched once, however many of our reporters listen to it. */
class CapturedStream {
  readonly #name: StreamName
  readonly #listeners = new Set<(text: string) => void>()
  #undo = () => {}

  constructor(name: StreamName) {
    this.#name = name
  }

  /** Gives a function that removes the listener again. */
  join(listener: (text: string) => void): () => void {
    if (this.#listeners.size === 0) this.#patch()
    this.#listeners.add(listener)
    return () => {
      if (this.#listeners.delete(listener) && this.#listeners.size === 0) this.#undo()
    }
  }

  #patch(): void {
    const stream = process[this.#name]
    const { write } = stream
    const decoder = new StringDecoder()
    const divert = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      // A test that saved this function may put it back after the run.
      if (this.#listeners.size === 0) return Reflect.apply(write, stream, [chunk, ...rest])
      this.#share(typeof chunk === 'string' ? chunk : decoder.write(Buffer.from(chunk)))
      const done = rest.at(-1)
      if (typeof done === 'function') nextTick(done)
      return true
    }
    stream.write = divert
    this.#undo = () => {
      if (stream.write === divert) stream.write = write
    }
  }

  /** Whoever hid the cursor must be able to show it again, so those codes go straight to the terminal. */
  #share(text: string): void {
    const real = this.#name === 'stdout' ? STDOUT : STDERR
    const logged = text.replace(CURSOR_CODE, (code) => {
      if (real.isTTY) real.write(code)
      return ''
    })
    for (const listener of this.#listeners) listener(logged)
  }
}
