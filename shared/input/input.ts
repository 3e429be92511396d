import { LIMITS } from '../limits.js'
import { type Chunk, isText, slicesOf } from '../source.js'
import { TapReader } from '../tap/reader.js'
import { Decoder } from './decoder.js'
import { LineSplitter } from './line-splitter.js'
import { opensSavedRun, Replay } from './replay.js'
import type { Sink } from './sink.js'

/** One input: bytes or text of TAP or of a saved run, or events, and perhaps a standard error beside it. */
export class Input {
  readonly #sink: Sink
  readonly #tap: TapReader
  readonly #decoder: Decoder
  readonly #lines = new LineSplitter((line, cut) => this.#line(line, cut))
  readonly #errorDecoder: Decoder
  readonly #errorLines = new LineSplitter((line) => this.#tap.stderrLine(line))
  readonly #warned = new Set<string>()
  readonly #replay: Replay
  #replayed = false
  #lineNumber = 0

  constructor(sink: Sink, encoding?: string) {
    this.#sink = sink
    this.#tap = new TapReader(sink)
    this.#replay = new Replay(sink)
    this.#decoder = new Decoder(encoding)
    this.#errorDecoder = new Decoder(encoding)
  }

  write(chunk: Chunk): void {
    if (!isText(chunk)) {
      this.#replayed ||= this.#tap.handOver()
      this.#replay.event(chunk)
      return
    }
    for (const slice of slicesOf(chunk))
      this.#lines.write(typeof slice === 'string' ? slice : this.#decoder.write(slice))
    this.#tap.endChunk()
  }

  writeStderr(chunk: Uint8Array): void {
    this.#errorLines.write(this.#errorDecoder.write(chunk))
  }

  quiet(): void {
    this.#tap.quiet()
  }

  idle(): void {
    this.#tap.idle()
  }

  end(interrupted = false): void {
    this.#errorLines.write(this.#errorDecoder.end())
    this.#errorLines.end()
    this.#lines.write(this.#decoder.end())
    this.#lines.end()
    this.#tap.end(interrupted)
    this.#replay.end(interrupted)
  }

  #line(text: string, cut: boolean): void {
    this.#lineNumber++
    // Files that were joined may each have a byte-order mark.
    const line = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text
    if (cut) this.#warn('cut', `is longer than ${this.#lines.limit} characters, so its middle was cut`)
    if (this.#decoder.sawInvalid && line.includes('\ufffd')) {
      this.#warn(
        'encoding',
        'is not UTF-8, so some characters are lost: name its encoding, as in --encoding=windows-1252',
      )
    }
    if (this.#isSaved(line)) this.#replay.line(line)
    else this.#tap.line(line)
  }

  /** Shards that were joined may be of both kinds. */
  #isSaved(line: string): boolean {
    if (this.#replay.open) return true
    const isEvent = (this.#replayed && line.startsWith('{"type":')) || opensSavedRun(line)
    if (!isEvent || !this.#tap.handOver()) return false
    this.#replayed = true
    this.#lines.limit = LIMITS.savedLine
    return true
  }

  #warn(about: string, text: string): void {
    if (this.#warned.has(about)) return
    this.#warned.add(about)
    this.#sink.emit({
      type: 'output',
      path: this.#sink.path,
      kind: 'warning',
      text: `line ${this.#lineNumber} ${text}`,
    })
  }
}
