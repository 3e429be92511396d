import type { Sink } from '../event-sink.js'
import type { Fault, OutputEvent } from '../events.js'
import type { Pause } from '../input/silence.js'
import { Attach } from './attach.js'
import { Blocks } from './blocks.js'
import { Emit } from './emit.js'
import { asText, isStructure, lex } from './lex.js'
import { Lookalikes } from './lookalikes.js'
import { Nesting } from './nesting.js'
import { Recognizer } from './recognizer.js'
import { Structure } from './structure.js'
import { Translator } from './translator.js'
import type { Line, Token } from './types.js'

/** The stages that start afresh with each document. */
interface Document {
  readonly recognizer: Recognizer
  readonly attach: Attach
  readonly structure: Structure
}

const MAX_STDERR = 2000

/** One program's lines to events. It wires the stages together, and alone knows where a document ends. */
export class TapReader {
  readonly #sink: Sink
  readonly #onDocumentEnd: (red: boolean) => void
  readonly #translator = new Translator((text) => this.#lookalikes.push(lex(text)))
  readonly #lookalikes = new Lookalikes((line) => this.#blocks.push(line))
  readonly #blocks = new Blocks((token) => this.#nesting.push(token))
  readonly #nesting = new Nesting((token) => this.#read(token))
  readonly #emit: Emit
  #document: Document
  /** Standard error waits for the chunk of TAP that it raced with. */
  #stderr: string[] = []

  constructor(sink: Sink, onDocumentEnd: (red: boolean) => void) {
    this.#sink = sink
    this.#onDocumentEnd = onDocumentEnd
    this.#emit = new Emit(sink)
    this.#document = this.#newDocument()
  }

  /** A document has begun, and has not been ended. It may be complete. */
  get started(): boolean {
    return this.#document.structure.started
  }

  /** More TAP is due, so any other text is a test's log. */
  get inDocument(): boolean {
    const { structure } = this.#document
    return this.#blocks.open || (structure.started && !structure.complete)
  }

  line(raw: string): void {
    this.#translator.push(raw)
  }

  /** A line that is known not to be TAP. */
  output(kind: OutputEvent['kind'], text: string): void {
    this.#emit.push({ kind: 'output', as: kind, text })
  }

  /** Between documents: puts those that follow in a wrapper's group of this name, or in none. */
  setSection(name: string | undefined): void {
    this.#emit.setSection(name)
  }

  problem(fault: Fault): void {
    this.#emit.push({ kind: 'fault', fault })
  }

  stderrLine(line: string): void {
    if (!this.#emit.takeStderr(line) && this.#stderr.push(line) > MAX_STDERR) this.flushStderr()
  }

  flushStderr(): void {
    if (this.#stderr.length === 0) return
    this.#document.attach.settleHeadings()
    for (const text of this.#stderr.splice(0)) this.output('stderr', text)
  }

  pause(pause: Pause): void {
    this.flushStderr()
    this.#emit.pause(pause, this.#document.attach.upcoming)
  }

  /** Reads what a block that was never closed has taken in, since nothing will close it now. */
  stopWaiting(): void {
    if (this.#blocks.inDoubt) this.#blocks.end()
  }

  /** This line is coming, so a point that ends in a brace may turn out to open no subtest, and to be the last. */
  foresee(raw: string): void {
    this.#document.attach.settleBrace(lex(raw))
  }

  /** Ends the document here, complete or not. */
  endDocument(): void {
    this.finishReading()
    this.#nextDocument(false, false)
  }

  /** Ends the document, and with it the wait for explanations. An `interrupted` one is not blamed for being incomplete. */
  end(interrupted = false): void {
    this.finishReading()
    this.#nextDocument(interrupted, true)
  }

  /** Reads the lines that wait for the next one. */
  finishReading(): void {
    this.#lookalikes.end()
    this.#blocks.end()
    this.#nesting.end()
    this.#document.attach.settleBrace(undefined)
    this.flushStderr()
  }

  #read(token: Token): void {
    if (token.kind === 'block') {
      this.#document.attach.push(token)
      return
    }
    if (this.#document.attach.settleBrace(token)) return
    const structural = isStructure(token)
    if (structural && this.#document.structure.endsBefore(token)) this.#nextDocument(false, false)
    const { recognizer, attach, structure } = this.#document
    if (!structural || !structure.stoppedBy) {
      recognizer.observe(token)
      attach.push(token.kind === 'point' ? this.#rewritten(token) : token)
    } else if (token.kind !== 'bail-out' && structure.stoppedBy !== 'too-deep') attach.push(asText(token))
  }

  #rewritten(point: Line): Line {
    const { rewritePoint } = this.#document.recognizer.habits
    return rewritePoint ? { ...point, body: rewritePoint(point.body) } : point
  }

  #nextDocument(interrupted: boolean, isLast: boolean): void {
    const { attach, structure } = this.#document
    attach.settleBrace(undefined)
    this.flushStderr()
    attach.end(structure.started && !structure.planned)
    if (isLast) this.#emit.end()
    structure.end(interrupted, attach.endedInBraces)
    const duration = this.#emit.endDocument(interrupted)
    this.#document = this.#newDocument()
    if (!structure.started) return
    this.#onDocumentEnd(structure.red)
    if (!interrupted) this.#sink.endDocument(duration)
  }

  #newDocument(): Document {
    const recognizer = new Recognizer()
    const structure = new Structure((move) => this.#emit.push(move), recognizer)
    return {
      recognizer,
      structure,
      attach: new Attach((entry) => structure.push(entry), recognizer, structure),
    }
  }
}
