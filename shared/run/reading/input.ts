import { resolve } from 'node:path'
import { type Sink, within } from '../../event-sink.js'
import type { BodyEvent, Fault } from '../../events.js'
import { checkoutAt } from '../../files/checkout.js'
import { workingDirectory } from '../../files/unstubbed-fs.js'
import { Decoder } from '../../input/decoder.js'
import { LineSplitter } from '../../input/line-splitter.js'
import { type Pause, Silence } from '../../input/silence.js'
import { type Chunk, isText, slicesOf } from '../../input/source.js'
import { LIMITS } from '../../limits.js'
import type { RunState } from '../../state/state.js'
import type { BadExit } from '../../wrappers/outcome/exit-code.js'
import { SplitLines } from '../../wrappers/prefix/split-lines.js'
import { Unwrapper } from '../../wrappers/unwrapper.js'
import { HandedOverRuns } from '../hand-over/handed-over-runs.js'
import type { Pipeline } from '../pipeline.js'
import { opensSavedRun, Replay } from '../saved/replay.js'
import type { CommandFollower, StreamName } from './command-output.js'

interface InputOptions {
  /** It is the output of a command that we run, so its exit code will be known. */
  isCommand?: boolean
  follower?: CommandFollower | undefined
  /** Adds what the caller knows, and the input does not say. Undefined drops the event. */
  amend?: (event: BodyEvent) => BodyEvent | undefined
}

/** A promise means that the output is behind. */
type Backlog = Promise<unknown> | undefined

/** One input: bytes or text of TAP or of a saved run, or events, and perhaps a standard error beside it. */
export class Input {
  readonly #unwrapper: Unwrapper
  readonly #splitLines = new SplitLines((line) => this.#unwrapper.line(line, this.#lines.onSameRow))
  readonly #decoder: Decoder
  readonly #lines = new LineSplitter((line, cut) => this.#line(line, cut))
  readonly #errorDecoder: Decoder
  readonly #errorLines = new LineSplitter((line) => {
    this.#tellEarly(line, 'stderr')
    this.#unwrapper.stderrLine(line)
  })
  readonly #warned = new Set<string>()
  readonly #replay: Replay
  readonly #pipeline: Pipeline
  readonly #follower: CommandFollower | undefined
  readonly #handedOver: HandedOverRuns
  readonly #silence = new Silence((pause) => this.pause(pause))
  #ended = false
  #replayed = false
  #lineNumber = 0

  /** The events go in the groups that are open now. */
  constructor(pipeline: Pipeline, { isCommand = false, follower, amend }: InputOptions = {}) {
    const { encoding, cwd = '' } = pipeline.options
    const checkout = () => pipeline.options.checkout ?? checkoutAt(resolve(workingDirectory(), cwd))
    const inGroups = within(pipeline, pipeline.path)
    const emit = (event: BodyEvent | undefined) => event && inGroups.emit(event)
    const sink: Sink = amend ? { ...inGroups, emit: (event) => emit(amend(event)) } : inGroups
    this.#pipeline = pipeline
    this.#follower = follower
    this.#unwrapper = new Unwrapper(sink, isCommand, follower?.judge)
    this.#replay = new Replay(sink, checkout)
    this.#handedOver = new HandedOverRuns({
      pipeline,
      checkout,
      unwrapper: this.#unwrapper,
      line: (text) => this.#splitLines.push(text),
      terminalText: (text) => follower?.terminalText(text),
      onRunStart: () => {
        this.#splitLines.release()
        this.#lines.limit = LIMITS.savedLine
      },
    })
    this.#decoder = new Decoder(encoding)
    this.#errorDecoder = new Decoder(encoding)
  }

  /** Once the input has ended: the problem that its command's bad exit makes, given what the run has already. */
  exitProblem(exit: BadExit, run: RunState): Fault {
    return this.#unwrapper.exitProblem(exit, run)
  }

  /** A promise means that the output is behind, and the next chunk should wait. */
  write(chunk: Chunk): Backlog {
    this.#silence.stop()
    if (isText(chunk)) {
      for (const slice of slicesOf(chunk))
        this.#lines.write(typeof slice === 'string' ? slice : this.#decoder.write(slice))
      this.#unwrapper.endChunk()
    } else {
      this.#replayed ||= this.#unwrapper.makeWayForSavedRun()
      this.#replay.event(chunk)
    }
    return this.#afterChunk()
  }

  writeStderr(chunk: Uint8Array): Backlog {
    this.#errorLines.write(this.#errorDecoder.write(chunk))
    return this.#afterChunk()
  }

  pause(pause: Pause): void {
    if (pause === 'long') this.#splitLines.release()
    this.#unwrapper.pause(pause)
    if (pause === 'long' && this.#pipeline.watch) {
      this.#handedOver.endThoseOfDeadRunners()
      // The next document may be hours away, so its start cannot be what ends this one.
      this.#unwrapper.conclude()
    }
    void this.#pipeline.flush()
  }

  /** An input that was `interrupted` is not blamed for being incomplete. `exit` is that of a command that failed. */
  end(interrupted = false, exit?: BadExit): void {
    if (this.#ended) return
    this.#ended = true
    this.#silence.stop()
    this.#errorLines.write(this.#errorDecoder.end())
    this.#errorLines.end()
    this.#lines.write(this.#decoder.end())
    this.#lines.end()
    this.#splitLines.release()
    this.#handedOver.end(interrupted)
    if (this.#pipeline.watch && !interrupted) this.#unwrapper.conclude()
    this.#unwrapper.end(interrupted, exit)
    this.#replay.end(interrupted)
    this.#tellProgress()
  }

  #tellEarly(line: string, stream: StreamName): void {
    if (this.#follower && !this.#unwrapper.hasResults) this.#follower.earlyLine(line, stream)
  }

  #tellProgress(): void {
    this.#follower?.afterChunk({
      hasResults: this.#unwrapper.hasResults,
      isMidRun: this.#unwrapper.isMidRun || this.#replay.open,
      unfinished: { stdout: this.#lines.unfinished, stderr: this.#errorLines.unfinished },
      lingeringRunner: () => this.#handedOver.lingeringRunner(),
    })
  }

  #afterChunk(): Backlog {
    this.#tellProgress()
    const listen = () => void (this.#ended || this.#silence.start())
    const backlog = this.#pipeline.flush()
    if (!backlog) return listen()
    // While we hold the input back, its silence means nothing.
    this.#silence.stop()
    return backlog.then(listen)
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
    this.#tellEarly(line, 'stdout')
    if (this.#isSaved(line)) this.#replay.line(line)
    else if (!this.#handedOver.take(line)) this.#splitLines.push(line)
  }

  /** Whether a line is part of a saved run. Files that were joined may mix those with TAP. */
  #isSaved(line: string): boolean {
    if (this.#replay.open) return true
    const isEvent = (this.#replayed && line.startsWith('{"type":')) || opensSavedRun(line)
    if (!isEvent || !this.#unwrapper.makeWayForSavedRun()) return false
    this.#replayed = true
    this.#lines.limit = LIMITS.savedLine
    return true
  }

  #warn(about: string, text: string): void {
    if (this.#warned.has(about)) return
    this.#warned.add(about)
    this.#unwrapper.warn(`line ${this.#lineNumber} ${text}`)
  }
}
