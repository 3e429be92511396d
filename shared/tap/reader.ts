import type { Sink } from '../event-sink.js'
import type { Fault, OutputEvent } from '../events.js'
import type { Pause } from '../input/silence.js'
import { AmbiguousLines } from './ambiguous-lines.js'
import { AttachDetails } from './attach-details.js'
import { DocumentStructure } from './document-structure.js'
import { EmptyFilePlans } from './empty-file-plans.js'
import { EventWriter } from './event-writer.js'
import { asText, isStructure, lex } from './lex.js'
import { Nesting } from './nesting.js'
import { ProducerRecognizer } from './producer-recognizer.js'
import type { Line, Token } from './stage-types.js'
import { Translator } from './translate-to-tap.js'
import { YamlBlocks } from './yaml-blocks.js'

/** The stages that start afresh with each document. */
interface Document {
  readonly recognizer: ProducerRecognizer
  readonly attach: AttachDetails
  readonly structure: DocumentStructure
}

const MAX_STDERR = 2000

/** Turns one program's lines into events. It wires the stages together, and starts some afresh for each document. */
export class TapReader {
  readonly #sink: Sink
  readonly #onDocumentEnd: (red: boolean) => void
  // The stages before a document's own, last first.
  readonly #emptyFilePlans = new EmptyFilePlans({ push: this.#read.bind(this) })
  readonly #nesting = new Nesting(this.#emptyFilePlans)
  readonly #blocks = new YamlBlocks(this.#nesting)
  readonly #ambiguousLines = new AmbiguousLines(this.#blocks)
  readonly #translator = new Translator(this.#ambiguousLines)
  readonly #writer: EventWriter
  #document: Document
  /** Lines of standard error, held until the TAP that was written with them has been read. */
  #stderr: string[] = []

  constructor(sink: Sink, onDocumentEnd: (red: boolean) => void) {
    this.#sink = sink
    this.#onDocumentEnd = onDocumentEnd
    this.#writer = new EventWriter(sink)
    this.#document = this.#newDocument()
  }

  /** A document has begun, and has not been ended. It may be complete. */
  get started(): boolean {
    return this.#document.structure.started
  }

  /** More TAP is due, so any other text is a test's log. */
  get inDocument(): boolean {
    const { structure } = this.#document
    return this.#blocks.open || (structure.started && !structure.complete && !this.#emptyFilePlans.holdsPlan)
  }

  get section(): string | undefined {
    return this.#writer.section
  }

  line(raw: string): void {
    this.#translator.push(lex(raw))
  }

  /** A line that is known not to be TAP. */
  output(kind: OutputEvent['kind'], text: string): void {
    this.#writer.push({ kind: 'output', as: kind, text })
  }

  /** Call between documents. Those that follow go in a group of this name, such as their file's. */
  setSection(name: string | undefined): void {
    this.#writer.setSection(name)
  }

  problem(fault: Fault): void {
    this.#writer.push({ kind: 'fault', fault })
  }

  stderrLine(line: string): void {
    if (!this.#writer.takeStderr(line) && this.#stderr.push(line) > MAX_STDERR) this.flushStderr()
  }

  flushStderr(): void {
    if (this.#stderr.length === 0) return
    this.#document.attach.settleHeadings()
    for (const text of this.#stderr.splice(0)) this.output('stderr', text)
  }

  pause(pause: Pause): void {
    this.flushStderr()
    const { soFar } = this.#blocks
    if (soFar) this.#document.attach.previewBlock(soFar)
    this.#writer.pause(pause, this.#document.attach.upcoming)
  }

  /** Gives up on a YAML block that is still open, and reads the TAP that it has swallowed. */
  stopWaiting(): void {
    if (this.#blocks.inDoubt) this.#blocks.end()
  }

  /**
   * Looks at the next line without reading it. After `ok 1 - prints {`, only that line tells whether a subtest
   * opens, and so whether `inDocument` is true.
   */
  foresee(raw: string): void {
    this.#document.attach.settleBrace(lex(raw))
  }

  /** Ends the document here, complete or not. */
  endDocument(): void {
    this.finishReading()
    this.#nextDocument(false, false)
  }

  /** Ends the input. A document that was `interrupted` is not blamed for being incomplete. */
  end(interrupted = false): void {
    this.finishReading()
    this.#nextDocument(interrupted, true)
  }

  /** Makes every stage hand on what it was holding until the next line. */
  finishReading(): void {
    this.#ambiguousLines.end()
    this.#blocks.end()
    this.#nesting.end()
    this.#emptyFilePlans.end()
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
    if (isLast) this.#writer.end()
    structure.end(interrupted, attach.endedInBraces)
    const duration = this.#writer.endDocument(interrupted)
    this.#document = this.#newDocument()
    if (!structure.started) return
    this.#onDocumentEnd(structure.red)
    if (!interrupted) this.#sink.endDocument(duration)
  }

  #newDocument(): Document {
    const recognizer = new ProducerRecognizer()
    const structure = new DocumentStructure(this.#writer, recognizer)
    return {
      recognizer,
      structure,
      attach: new AttachDetails(structure, recognizer, structure),
    }
  }
}
