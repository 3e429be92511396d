import type { Failure, Fault } from '../events.js'
import type { Wrapper } from '../producers/wrappers/wrapper.js'
import { TapReader } from '../tap/reader.js'
import { stripSequences } from '../terminal/clean.js'
import { Deaths, type Heard, ownWordIn, wordIn } from './deaths.js'
import { sectionOf, withoutStamp } from './prefix.js'
import type { Pause } from './silence.js'
import type { Sink } from './sink.js'

/** Most lines outside a document are the edges of one, and need not be matched against every wrapper's words. */
const isPlainTap = (text: string) => /^(?:TAP version|1\.\.|(?:not )?ok 1\b|# [a-z])/.test(text)

/** The lines of one program, or of several in turn: its documents, and what wrappers say between them. */
export class Lane {
  readonly #label: Wrapper | undefined
  readonly #reader: TapReader
  readonly #deaths: Deaths
  /** Standard error keeps no order against the TAP, so it only helps to say why there was none. */
  readonly #stderr = new Deaths()
  /** The wrapper whose section is open. */
  #section: Wrapper | undefined
  /** It may say a second line on a section that its first has ended. */
  #lastSection: Wrapper | undefined
  #documents = 0
  #red = false
  #over = false

  /** `label` is the wrapper that puts this lane's name before its lines, and `deaths` has heard the earlier ones. */
  constructor(sink: Sink, label?: Wrapper, deaths = new Deaths()) {
    this.#label = label
    this.#deaths = deaths
    this.#reader = new TapReader(sink, (red) => {
      this.#documents++
      this.#red ||= red
      deaths.endDocument(red)
      this.#stderr.forgetText()
    })
  }

  get inDocument(): boolean {
    return this.#reader.inDocument
  }

  /** A document has begun, and has not been ended. */
  get started(): boolean {
    return this.#reader.started
  }

  get hasTap(): boolean {
    return this.#documents > 0 || this.started
  }

  /** In this run. */
  get hadSection(): boolean {
    return !!this.#lastSection
  }

  /** As far as its documents have ended. */
  get red(): boolean {
    return this.#red
  }

  /** Its wrapper has said that the program has ended. */
  get over(): boolean {
    return this.#over
  }

  get sawError(): boolean {
    return this.#deaths.sawError || this.#deaths.hasNews || this.#stderr.sawError
  }

  line(raw: string): void {
    const inside = this.inDocument
    if ((this.#section || !inside) && this.#takeWord(raw, inside)) return
    this.#reader.line(raw)
    if (inside || !this.inDocument) return
    this.#over = false
    this.#deaths.endText()
    this.#reportAll(this.#deaths.take())
  }

  /** A line of another program, which has not printed TAP. */
  foreignLine(raw: string, isBanner: boolean): void {
    if (isBanner && !this.inDocument) this.#reader.output('banner', raw.trimEnd())
    else this.line(raw)
  }

  /** Its wrapper says, outside the lane, that the program has failed. */
  hearFailure(heard: Heard, line: string): void {
    this.#reader.endDocument()
    this.#deaths.hear(heard, line)
    this.#over = true
  }

  stderrLine(line: string): void {
    this.#reader.stderrLine(line)
    const plain = stripSequences(line)
    if (!this.started && !wordIn(plain)) this.#stderr.text(plain)
  }

  endChunk(): void {
    this.#reader.flushStderr()
  }

  pause(pause: Pause): void {
    this.#reader.pause(pause)
  }

  /** The input is over, so the lines that were held for the next one are read. */
  finishReading(): void {
    this.#reader.finishReading()
  }

  stopWaiting(): void {
    this.#reader.stopWaiting()
  }

  /** Ends what is open, and reports the deaths. If something is red `elsewhere`, second-hand ones are left out. */
  end({ interrupted = false, elsewhere = false } = {}): void {
    this.#reader.end(interrupted)
    if (interrupted) return
    this.#deaths.endText()
    this.#endSection()
    this.#reportAll(this.#deaths.take(elsewhere))
    const lastWord = this.#deaths.takeLastWord()
    if (lastWord && !this.#red && !elsewhere) this.report(lastWord)
  }

  /** What follows is another run. */
  startOver(): void {
    this.#red = false
    this.#lastSection = undefined
    this.#deaths.forgetText()
  }

  report(fault: Fault): void {
    this.#red = true
    this.#reader.problem(fault)
  }

  /** The error that it printed in place of any TAP. */
  takeError(): Failure | undefined {
    const died = this.#deaths.take().find(({ failure }) => failure)
    return died?.failure ?? this.#deaths.takeError() ?? this.#stderr.takeError()
  }

  /** True if the line is a wrapper's, and so no TAP. */
  #takeWord(raw: string, inside: boolean): boolean {
    if (!this.#section && isPlainTap(raw)) return false
    const text = withoutStamp(stripSequences(raw)).trimEnd()
    const closing = ownWordIn(text, this.#section)
    // In a document, only the end of a section counts, and a bare `ok` is still a point.
    if (closing && (!inside || closing.word === 'failed')) this.#closeSection(closing, text)
    else if (inside) return false
    else if (!this.#startSection(text) && ownWordIn(text, this.#lastSection)?.word !== 'failed')
      return this.#hear(text, raw)
    return true
  }

  #hear(text: string, raw: string): boolean {
    const heard = wordIn(text, this.#label)
    if (!heard) {
      this.#deaths.text(text)
      return false
    }
    const { word } = heard
    const ends = word !== 'banner' && !!ownWordIn(text, this.#label)
    if (word !== 'banner') this.#reader.endDocument()
    this.#deaths.hear(heard, text)
    if (word === 'starts') this.#reportAll(this.#deaths.take())
    if (!ends) this.#reader.output(word === 'banner' || word === 'starts' ? 'banner' : 'log', raw.trimEnd())
    else this.#reportAll(this.#deaths.take())
    this.#over ||= ends
    return true
  }

  #closeSection(heard: Heard, text: string): void {
    if (heard.name !== undefined) this.#reader.line(`1..0 # SKIP ${heard.name}`)
    this.#reader.endDocument()
    this.#deaths.hear(heard, text)
    this.#endSection()
  }

  #startSection(text: string): boolean {
    const found = sectionOf(text)
    if (!found) return false
    this.#reader.endDocument()
    this.#endSection()
    this.#reportAll(this.#deaths.take())
    this.#deaths.startProgram()
    this.#reader.setSection(found.name)
    this.#section = this.#lastSection = found.wrapper
    if (found.length < text.length) this.line(text.slice(found.length))
    return true
  }

  #endSection(): void {
    if (!this.#section) return
    this.#reportAll(this.#deaths.take())
    this.#reader.setSection(undefined)
    this.#section = undefined
  }

  #reportAll(faults: readonly Fault[]): void {
    for (const fault of faults) this.report(fault)
  }
}
