import type { BodyEvent, Fault, OutputEvent, ProblemEvent } from '../../events.js'
import type { Pause } from '../../input/silence.js'
import { TapReader } from '../../tap/reader.js'
import { stripSequences } from '../../terminal/clean.js'
import { firstMatch } from '../prefix/prefixes.js'
import type { Label, Program } from '../program.js'
import type { Remains } from './explain-death.js'
import type { Turn } from './lane-queue.js'
import { isBanner, messageIn, ownMessageIn } from './messages.js'
import type { Recorder } from './recorder.js'

interface Owner {
  /** May add to a problem. */
  explain(problem: ProblemEvent, remains: Omit<Remains, 'stderr'>): ProblemEvent
  /** A program has ended, and its group is still open. */
  onProgramEnd(program: Program): void
  /** May add to a log. */
  place(output: OutputEvent): OutputEvent
}

/** Most lines outside a document are the edges of one, and need not be matched against every wrapper's messages. */
const PLAIN_TAP = /^(?:TAP version|1\.\.|(?:not )?ok 1\b|# [a-z])/

/** The lines behind one prefix: TAP goes to a reader, and what stands around it to a recorder. */
export class Lane {
  readonly recorder: Recorder
  readonly #turn: Turn
  readonly #owner: Owner
  readonly #reader: TapReader
  #section: Label | undefined
  /** prove may end a file with two lines: `Dubious, test returned 1`, then `Failed 1/2 subtests`. */
  #lastSection: Label | undefined
  #skippedSection = false
  #hasEndedDocument = false

  constructor(turn: Turn, recorder: Recorder, owner: Owner) {
    this.recorder = recorder
    this.#turn = turn
    this.#owner = owner
    const emit = (event: BodyEvent) => {
      recorder.noteEvent(event)
      if (event.type === 'output') turn.emit(owner.place(event))
      else turn.emit(event.type === 'problem' ? this.#explained(event) : event)
    }
    this.#reader = new TapReader({ ...turn, emit }, (isRed) => {
      this.#hasEndedDocument = true
      recorder.endDocument(isRed)
    })
  }

  /** More TAP is due, so any other text is a test's log. */
  get inDocument(): boolean {
    return this.#reader.inDocument
  }

  get hasTap(): boolean {
    return (
      this.#reader.started || this.recorder.programs.some(({ failureCounts }) => failureCounts.length > 0)
    )
  }

  /** Unlike `hasTap`, it leaves out the runs that were handed over behind this prefix. */
  get hasReadTap(): boolean {
    return this.#reader.started || this.#hasEndedDocument
  }

  get skippedSection(): boolean {
    return this.#skippedSection
  }

  line(raw: string, at: number): void {
    const wasInDocument = this.inDocument
    if ((this.#section || !(wasInDocument || PLAIN_TAP.test(raw))) && this.#takeWrapperLine(raw, at)) return
    this.#reader.line(raw)
    if (wasInDocument || !this.inDocument) return
    this.#record(() => this.recorder.startDocument(at))
    this.#giveWay(false)
  }

  /** Takes a banner, such as `web: > web@1.0.0 test`, whose prefix is not proven and so has no lane of its own. */
  banner(raw: string): void {
    this.#reader.output(this.inDocument ? 'log' : 'banner', raw.trimEnd())
  }

  /** Takes a line that only looks like TAP. */
  log(raw: string): void {
    this.#reader.output('log', raw.trimEnd())
  }

  warn(text: string): void {
    this.#turn.emit({ type: 'output', path: [], kind: 'warning', text })
  }

  stderrLine(raw: string): void {
    this.#reader.stderrLine(raw)
  }

  endChunk(): void {
    this.#reader.flushStderr()
  }

  pause(pause: Pause): void {
    this.#reader.pause(pause)
    // Few wrappers say when a program has ended, so one that falls silent between documents gives way.
    if (pause === 'long') this.#giveWay(!this.inDocument)
  }

  /** Gives up on a YAML block that was never closed, and reads the TAP in it. */
  stopWaiting(): void {
    this.#reader.stopWaiting()
  }

  /** A document that was `interrupted` is not blamed for being incomplete, and its section stays open. */
  end(interrupted: boolean): void {
    this.#reader.end(interrupted)
    if (this.#section && !interrupted) this.#setSection(undefined)
  }

  /** Adds a problem from the outcome stage. If its section has ended, that group is opened again. */
  report(fault: Fault, section?: string): void {
    const open = this.#section?.name
    if (section !== open) this.#reader.setSection(section)
    this.#reader.problem(fault)
    if (section !== open) this.#reader.setSection(open)
  }

  #explained(problem: ProblemEvent): ProblemEvent {
    const { section } = this.#reader
    // The logs of a section that has ended are no longer kept.
    const logs = section === this.#section?.name ? this.recorder.lastLogs : []
    return this.#owner.explain(problem, { section, logs })
  }

  /** True if the line is a wrapper's, and so not for the reader. */
  #takeWrapperLine(raw: string, at: number): boolean {
    const wasInDocument = this.inDocument
    const plain = stripSequences(raw)
    const text = plain.slice(firstMatch('stamp', plain)?.length)
    const line = text.trimEnd()
    if (this.#endsSection(line, at)) return true
    if (wasInDocument) return false
    if (this.#startsSection(text, at)) return true
    if (ownMessageIn(line, this.#lastSection?.wrapper)?.meaning === 'failed') return true

    const message = messageIn(line, this.recorder.labels.at(-1)?.wrapper)
    if (message && message.meaning !== 'banner') this.#reader.endDocument()
    this.#record(() => this.recorder.hear(line, at, message))
    if (message?.isEnding) this.#giveWay(true)
    else if (message) this.#reader.output(isBanner(message) ? 'banner' : 'log', raw.trimEnd())
    return !!message
  }

  #startsSection(text: string, at: number): boolean {
    const section = firstMatch('section', text)
    if (!section) return false
    this.#reader.endDocument()
    this.#setSection(section)
    this.#giveWay(false)
    // The verdict may follow on the same line: `t/db.t .. skipped: no database`.
    if (text.slice(section.length).trim()) this.line(text.slice(section.length), at)
    return true
  }

  #endsSection(line: string, at: number): boolean {
    const section = this.#section
    const ending = ownMessageIn(line, section?.wrapper)
    if (!section || !ending) return false
    const { meaning, captured: reason } = ending
    // prove ends a good file with `ok`, which is a point for as long as one is due.
    const isGood = meaning === 'done' || meaning === 'skipped'
    if (isGood) this.#reader.foresee(line)
    if (isGood && this.inDocument) return false
    this.#reader.endDocument()
    if (meaning === 'skipped') {
      this.#skippedSection = true
      this.#turn.emit({ type: 'plan', count: 0, ...(reason && { reason }), path: [section.name] })
    }
    this.#record(() => this.recorder.hear(line, at, ending))
    this.#setSection(undefined)
    return true
  }

  #setSection(section: Label | undefined): void {
    this.#record(() => this.recorder.startSection(section?.name))
    this.#reader.setSection(section?.name)
    this.#lastSection = this.#section ?? this.#lastSection
    this.#section = section
  }

  /** Tells the recorder something that may end its current program. */
  #record(tell: () => void): void {
    const program = this.recorder.programs.at(-1)
    tell()
    if (program && program !== this.recorder.programs.at(-1)) this.#owner.onProgramEnd(program)
  }

  /** The lane with no label is no group, so nothing is gained by keeping its events together. */
  #giveWay(may: boolean): void {
    if (this.recorder.labels.length > 0) this.#turn.giveWay(may)
  }
}
