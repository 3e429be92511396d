import type { BodyEvent, Fault, Path } from './events.js'
import { Feed } from './input/feed.js'
import { Input } from './input/input.js'
import { pump } from './input/pump.js'
import type { Sink } from './input/sink.js'
import type { RunState } from './run.js'
import { type Listener, Session, type SessionOptions } from './session.js'
import type { Chunks } from './source.js'

export interface PipelineOptions extends SessionOptions {
  /** Of input that is bytes. Default: UTF-8, or what a byte-order mark says. */
  encoding?: string | undefined
  /** Each document is a run of its own. */
  watch?: boolean | undefined
}

export interface Reading {
  /** The input is one of several, and becomes a group of this name. */
  group?: string | undefined
  stderr?: AsyncIterable<Uint8Array>
  /** Called when the input is over, for a problem that only its source can know of. */
  afterwards?: () => Promise<Fault | undefined>
}

/** From inputs to listeners. All inputs make one run, or when watching each document does. */
export class Pipeline implements Sink {
  path: Path = []
  readonly watch: boolean
  readonly #listen: () => Listener[]
  readonly #options: PipelineOptions
  readonly #stop = new AbortController()
  #interrupted = false
  #session: Session
  #ending: Promise<void> | undefined
  /** The verdict of the last document, while we watch for the next. */
  #watched: RunState | undefined

  /** `listen` gives the listeners of a new run. */
  constructor(listen: () => Listener[], options: PipelineOptions) {
    this.#listen = listen
    this.#options = options
    this.watch = options.watch ?? false
    this.#session = new Session(listen(), options)
  }

  get run(): RunState {
    return this.#session.run
  }

  get stopped(): boolean {
    return this.#stop.signal.aborted
  }

  now(): number | undefined {
    return this.#options.clock?.()
  }

  emit(event: BodyEvent): void {
    if (this.#session.run.ended) this.#session = new Session(this.#listen(), this.#options)
    if (this.#watched && event.type !== 'output') {
      this.#watched = undefined
      this.#session.restartClock()
    }
    this.#session.emit(event)
  }

  endDocument(duration: number | undefined, saved = false): void {
    this.#session.addDuration(duration, saved)
    if (!this.watch || this.run.ended) return
    this.#watched = this.run
    this.#ending = this.#session.end()
  }

  flush(): Promise<unknown> | undefined {
    return this.#session.flush()
  }

  /** An input for a source that pushes. */
  open(): Feed {
    return new Feed(new Input(this, this.#options.encoding), () => this.flush())
  }

  async read(chunks: Chunks, { group, stderr, afterwards }: Reading = {}): Promise<void> {
    const { signal } = this.#stop
    if (signal.aborted) return
    const before = { fail: this.run.counts.fail, problems: this.run.problems.length }
    if (group !== undefined) this.emit({ type: 'group-start', name: group, path: [] })
    this.path = group === undefined ? [] : [group]

    const feed = this.open()
    try {
      await Promise.all([
        pump(chunks, signal, (chunk) => feed.write(chunk)),
        stderr && pump(stderr, signal, (chunk) => feed.writeStderr(chunk as Uint8Array)),
      ])
    } catch (error) {
      feed.end(true)
      throw error
    }
    const problem = await afterwards?.()
    const cutShort = signal.aborted || this.#interrupted
    feed.end(cutShort)
    if (cutShort) return
    if (problem) this.emit({ type: 'problem', path: this.path, ...problem })
    if (group === undefined) return

    const failed = this.run.counts.fail > before.fail
    const broken = this.run.problems.length > before.problems
    const status = failed || broken ? 'fail' : 'pass'
    this.emit({
      type: 'group-end',
      name: group,
      path: [],
      status,
      ...(broken && !failed && { unfinished: true }),
    })
  }

  /** Marks the run as cut short here, while its input is still read to the end. */
  interrupt(fault: Fault): void {
    this.#interrupted = true
    if (!this.#watched) this.emit({ type: 'problem', path: this.run.running, ...fault })
  }

  /** Stops reading. The run is not over until `end` is called. */
  stop(): void {
    this.#stop.abort()
  }

  /** Ends the run, after a problem that cut it short if there was one, and waits for its output. */
  async end(problem?: Fault): Promise<RunState> {
    if (this.#watched) {
      await this.#ending
      this.abandon()
      return this.#watched
    }
    if (problem) this.emit({ type: 'problem', path: this.run.running, ...problem })
    await this.#session.end()
    return this.run
  }

  /** Gives the run up, with no verdict. */
  abandon(): void {
    this.stop()
    this.#session.abandon()
  }
}
