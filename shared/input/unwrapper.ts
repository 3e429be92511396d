import type { Wrapper } from '../producers/wrappers/wrapper.js'
import { stripSequences } from '../terminal/clean.js'
import { Candidate } from './candidate.js'
import { Lane } from './lane.js'
import { NoTap } from './no-tap.js'
import { dropVisible, labelOf, type Peeled, peel, stampOf } from './prefix.js'
import type { Pause } from './silence.js'
import type { Sink } from './sink.js'
import { Turns, type TurnTaker } from './turns.js'

interface NamedLane {
  readonly lane: Lane
  readonly turn: TurnTaker
}

const MAX_CANDIDATES = 500

/** Takes wrappers' prefixes off, and sorts the lines into a lane for each program that prints TAP. */
export class Unwrapper {
  readonly #sink: Sink
  readonly #turns: Turns
  readonly #root: Lane
  readonly #rootTurn: TurnTaker
  readonly #named = new Map<string, NamedLane>()
  readonly #candidates = new Map<string, { candidate: Candidate; peeled: Peeled }>()
  /** The wrappers that have had TAP behind their prefix. */
  readonly #proven = new Set<Wrapper>()
  readonly #noTap = new NoTap()
  #hasTap = false
  /** Since the last `conclude`. */
  #isNews = false
  #stopping = false

  constructor(sink: Sink) {
    this.#sink = sink
    this.#turns = new Turns(sink)
    this.#rootTurn = this.#turns.join()
    this.#root = new Lane(this.#rootTurn)
  }

  line(raw: string): void {
    // In a document, a prefix that is not known by now is part of a log.
    if (this.#proven.size === 0 && this.#root.inDocument) this.#root.line(raw)
    else this.#sort(raw)
  }

  stderrLine(raw: string): void {
    const { named, rest } = this.#unwrap(raw)
    if (!this.#hasTap) this.#noTap.observe(stripSequences(raw))
    ;(named?.lane ?? this.#root).stderrLine(rest)
  }

  warn(text: string): void {
    this.#rootTurn.emit({ type: 'output', path: [], kind: 'warning', text })
  }

  endChunk(): void {
    for (const lane of this.#all()) lane.endChunk()
  }

  pause(pause: Pause): void {
    for (const lane of this.#all()) lane.pause(pause)
    // Few wrappers say when a program has ended, so one that has fallen silent between documents gives way.
    if (pause === 'long') for (const { lane, turn } of this.#named.values()) turn.rest(!lane.inDocument)
  }

  /** Makes way for a saved run, unless that would be in the middle of a document, where it is only a log. */
  handOver(): boolean {
    if (this.#all().some((lane) => lane.inDocument)) return false
    this.#hasTap = true
    this.#endLanes(false)
    return true
  }

  /** Ends the run here if no document is under way, and there is anything to say of it. */
  conclude(): void {
    for (const lane of this.#all()) lane.stopWaiting()
    if (this.#all().some((lane) => lane.inDocument)) return
    const { started, hadSection, sawError } = this.#root
    const ran = started || hadSection || this.#isNews
    if (!ran && !sawError) return
    if (!ran) this.#reportNoTap(true)
    this.#endLanes(false)
    this.#isNews = false
    this.#sink.endDocument(undefined)
  }

  /** An input that was `interrupted` is not blamed for being incomplete. */
  end(interrupted: boolean): void {
    for (const [name, { candidate }] of this.#candidates)
      if (candidate.likely && this.#isKnown(candidate)) this.#prove(name)
    this.#releaseCandidates()
    this.#root.finishReading()
    this.#hasTap ||= this.#root.hasTap
    if (!this.#hasTap && !interrupted) this.#reportNoTap(false)
    this.#endLanes(interrupted)
  }

  #all(): Lane[] {
    return [this.#root, ...Array.from(this.#named.values(), ({ lane }) => lane)]
  }

  /** Takes off the prefixes that are known. */
  #unwrap(raw: string): { named?: NamedLane | undefined; rest: string } {
    if (this.#proven.size === 0) return { rest: raw }
    const plain = stripSequences(raw)
    const after = (length: number) => (plain === raw ? raw.slice(length) : dropVisible(raw, length))
    const stampAt = (at: number) => stampOf(plain.slice(at), this.#proven)?.length ?? 0
    const start = stampAt(0)
    let [name, at] = ['', start]
    for (
      let label = labelOf(plain.slice(at), this.#proven);
      label;
      label = name.length < 500 ? labelOf(plain.slice(at), this.#proven) : undefined
    ) {
      name = name ? `${name} ${label.name}` : label.name
      at += label.length + stampAt(at + label.length)
      const named = this.#named.get(name)
      if (named) return { named, rest: after(at) }
    }
    return { rest: after(start) }
  }

  #sort(raw: string): void {
    const { named, rest } = this.#unwrap(raw)
    if (named) {
      this.#give(named, rest)
      return
    }
    const plain = stripSequences(rest)
    if (!this.#hasTap) this.#noTap.observe(plain)
    this.#hearAboutLanes(plain)
    const peeled = this.#root.inDocument ? undefined : peel(plain)
    if (peeled) this.#consider(peeled, rest)
    else {
      this.#root.line(rest)
      if (!this.#root.inDocument) return
      this.#hasTap = true
      if (this.#named.size === 0) this.#releaseCandidates()
    }
  }

  #give({ lane, turn }: NamedLane, line: string): void {
    this.#isNews ||= lane.inDocument
    lane.line(line)
    if (lane.inDocument || lane.over) turn.rest(lane.over)
  }

  #hearAboutLanes(line: string): void {
    for (const wrapper of this.#proven) {
      this.#stopping ||= !!wrapper.stopping?.test(line)
      const name = this.#stopping ? undefined : wrapper.failureOf?.exec(line)?.[1]
      if (name === undefined) continue
      const heard = { word: 'failed', name: undefined } as const
      this.#named.get(name)?.lane.hearFailure(heard, line)
      this.#candidates.get(name)?.candidate.deaths.hear(heard, line)
    }
  }

  #consider(peeled: Peeled, raw: string): void {
    const { name } = peeled
    if (!this.#candidates.has(name) && this.#candidates.size >= MAX_CANDIDATES) {
      this.#root.line(raw)
      return
    }
    const candidate = this.#candidates.get(name)?.candidate ?? new Candidate(peeled)
    this.#candidates.set(name, { candidate, peeled })
    const text = dropVisible(raw, stripSequences(raw).length - peeled.text.length)
    if (!candidate.hold({ raw, text }))
      this.#root.foreignLine(raw, !!name && !this.#stopping && candidate.listen(peeled.text))
    else if (candidate.proven || (candidate.likely && this.#isKnown(candidate))) this.#prove(name)
    else if (candidate.full) this.#release(candidate)
  }

  #isKnown({ label }: Candidate): boolean {
    return !!label && this.#proven.has(label)
  }

  #prove(name: string): void {
    const { candidate, peeled } = this.#candidates.get(name) ?? {}
    if (!candidate || !peeled) return
    this.#candidates.delete(name)
    this.#hasTap = true
    for (const { wrapper } of peeled.prefixes) this.#proven.add(wrapper)
    const named = name ? this.#addLane(name, candidate) : undefined
    for (const { text } of candidate.release()) {
      if (named) this.#give(named, text)
      else this.#root.line(text)
    }
  }

  #addLane(name: string, { label, deaths }: Candidate): NamedLane {
    const turn = this.#turns.join(name)
    const named = { lane: new Lane(turn, label, deaths), turn }
    this.#named.set(name, named)
    this.#isNews = true
    return named
  }

  #release(candidate: Candidate): void {
    for (const { raw, text } of candidate.release())
      this.#root.foreignLine(raw, candidate.listen(stripSequences(text)))
  }

  #releaseCandidates(): void {
    for (const { candidate } of this.#candidates.values()) this.#release(candidate)
  }

  #reportNoTap(onlyAnError: boolean): void {
    const deaths = Array.from(
      this.#candidates.values(),
      ({ candidate }) => candidate.deaths.take()[0]?.failure,
    )
    const error = this.#root.takeError() ?? deaths.find(Boolean)
    this.#root.report((onlyAnError ? new NoTap() : this.#noTap).fault(error))
    this.#hasTap = true
  }

  #endLanes(interrupted: boolean): void {
    // A program that died before any TAP counts only behind a wrapper that is known to be at work.
    for (const [name, { candidate }] of this.#candidates) {
      if (!candidate.deaths.hasNews || !this.#isKnown(candidate)) continue
      this.#candidates.delete(name)
      this.#addLane(name, candidate)
    }
    const named = Array.from(this.#named.values(), ({ lane }) => lane)
    for (const lane of named) lane.end({ interrupted })
    const elsewhere = named.some(({ red }) => red)
    this.#root.end({ interrupted, elsewhere })
    this.#turns.drain()
    for (const lane of this.#all()) lane.startOver()
  }
}
