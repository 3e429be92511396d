import type { Failure, Fault } from '../events.js'
import type { Pause } from '../input/silence.js'
import { TapReader } from '../tap/reader.js'
import { stripSequences } from '../terminal/clean.js'
import { Deaths, type Heard, ownWordIn, wordIn } from './deaths.js'
import { sectionOf, withoutStamp } from './prefix.js'
import type { TurnTaker } from './turns.js'
import type { Wrapper } from './wrapper.js'

interface LaneOptions {
  /** The wrapper that puts the lane's name before its lines. */
  label?: Wrapper | undefined
  /** It has heard the lines from before the lane had TAP. */
  deaths?: Deaths
  /** Whether another wrapper runs inside, with lanes of its own. */
  hasInner?: () => boolean
}

/** Most lines outside a document are the edges of one, and need not be matched against every wrapper's words. */
const isPlainTap = (text: string) => /^(?:TAP version|1\.\.|(?:not )?ok 1\b|# [a-z])/.test(text)

/** The lines of one program, or of several in turn: its documents, and what wrappers say between them. */
export class Lane {
  readonly #turn: TurnTaker
  readonly #label: Wrapper | undefined
  readonly #hasInner: LaneOptions['hasInner']
  readonly #reader: TapReader
  readonly #deaths: Deaths
  /** Standard error keeps no order against the TAP, so it only helps to say why there was none. */
  readonly #stderr = new Deaths()
  /** The wrapper whose section is open. */
  #section: Wrapper | undefined
  /** It may say a second line on a section that its first has ended. */
  #lastSection: Wrapper | undefined
  #documents = 0
  /** Documents that stand for a section that was skipped. */
  #skips = 0
  #red = false
  #over = false

  constructor(turn: TurnTaker, { label, deaths = new Deaths(), hasInner }: LaneOptions = {}) {
    this.#turn = turn
    this.#hasInner = hasInner
    this.#label = label
    this.#deaths = deaths
    this.#reader = new TapReader(turn, (red) => {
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
    return this.#documents > this.#skips || this.started
  }

  get hadSkip(): boolean {
    return this.#skips > 0
  }

  get redPrograms(): readonly string[] {
    return this.#deaths.redPrograms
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

  /** The banner of another program, which has not printed TAP. */
  banner(raw: string): void {
    this.#reader.output('banner', raw.trimEnd())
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
    const lastWord = this.#deaths.takeLastWord(this.#red || elsewhere)
    if (lastWord && !this.#turn.sawProblem()) this.report(lastWord)
  }

  /** What follows is another run. */
  startOver(): void {
    this.#red = false
    this.#lastSection = undefined
    this.#deaths.startOver()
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
    const whole = withoutStamp(stripSequences(raw))
    const text = whole.trimEnd()
    const closing = ownWordIn(text, this.#section)
    // In a document, only the end of a section counts, and a bare `ok` is still a point.
    if (closing?.word === 'done') this.#reader.foresee(text)
    if (closing && (!this.inDocument || closing.word !== 'done')) this.#closeSection(closing, text)
    else if (inside) return false
    else if (!this.#startSection(whole) && ownWordIn(text, this.#lastSection)?.word !== 'failed')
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
    else if (!this.#hasInner?.()) this.#reportAll(this.#deaths.take())
    if (ends) this.#deaths.startProgram()
    this.#over ||= ends
    return true
  }

  #closeSection(heard: Heard, text: string): void {
    if (heard.name !== undefined) {
      this.#skips++
      this.#reader.line(`1..0 # SKIP ${heard.name}`)
    }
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
    if (found.length < text.trimEnd().length) this.line(text.slice(found.length))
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
