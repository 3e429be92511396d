import type { Sink } from '../event-sink.js'
import type { Pause } from '../input/silence.js'
import { stripSequences } from '../terminal/clean.js'
import { Candidate } from './candidate.js'
import { Candidates } from './candidates.js'
import { Lane } from './lane.js'
import { NoTap } from './no-tap.js'
import {
  dropVisible,
  failureNamedIn,
  joinNames,
  labelOf,
  mayHavePrefix,
  type Peeled,
  peel,
  stampOf,
} from './prefix.js'
import { Turns, type TurnTaker } from './turns.js'
import type { Wrapper } from './wrapper.js'

interface NamedLane {
  readonly name: string
  readonly lane: Lane
  readonly turn: TurnTaker
}

const depthOf = ({ name }: { name: string }) => name.split(' ').length

/** Takes wrappers' prefixes off, and sorts the lines into a lane for each program that prints TAP. */
export class Unwrapper {
  readonly #sink: Sink
  readonly #turns: Turns
  readonly #root: Lane
  readonly #rootTurn: TurnTaker
  readonly #named = new Map<string, NamedLane>()
  readonly #candidates = new Candidates((candidate) => this.#adopt(candidate))
  /** The wrappers that have had TAP behind their prefix. */
  readonly #proven = new Set<Wrapper>()
  readonly #noTap = new NoTap()
  #hasTap = false
  #openRuns = 0
  /** Since the last `conclude`. */
  #isNews = false
  /** Whose the last line was, if it had a name. */
  #lastOwner: NamedLane | Candidate | undefined
  #redPrograms: readonly string[] = []

  constructor(sink: Sink) {
    this.#sink = sink
    this.#turns = new Turns(sink)
    this.#rootTurn = this.#turns.join()
    this.#root = new Lane(this.#rootTurn)
  }

  /** The names of the programs that were red, once the run has ended. */
  get redPrograms(): readonly string[] {
    return this.#redPrograms
  }

  /** `onSameRow`: only a carriage return came before it. */
  line(raw: string, onSameRow: boolean): void {
    // In a document, a prefix that is not known by now is part of a log.
    if (this.#proven.size === 0 && this.#root.inDocument) this.#root.line(raw)
    else this.#sort(raw, onSameRow)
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

  /** A place in the report for a run that a runner hands over, whose lines have this prefix. */
  openRun(prefix: string): Sink & { close(red: boolean): void } {
    const turn = this.#turns.join(
      peel(`${stripSequences(prefix)}TAP version 13`, undefined).at(-1)?.name || undefined,
    )
    turn.rest(false)
    this.#hasTap = true
    this.#openRuns++
    const close = () => {
      this.#openRuns--
      this.#isNews = true
      turn.rest(true)
    }
    return { ...turn, close }
  }

  /** Ends the run here if no document is under way, and there is anything to say of it. */
  conclude(): void {
    for (const lane of this.#all()) lane.stopWaiting()
    if (this.#openRuns > 0 || this.#all().some((lane) => lane.inDocument)) return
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
    this.#candidates.settle(this.#hasTap || this.#root.hasTap)
    this.#root.finishReading()
    // prove names the files that it skips even when it keeps the TAP of the others back.
    this.#hasTap ||= this.#root.hasTap || (this.#root.hadSkip && !this.#noTap.knowsWhy)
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
    const stampAt = (at: number) => stampOf(plain.slice(at), this.#proven)?.length ?? 0
    let named: NamedLane | undefined
    let taken = stampAt(0)
    for (let [name, at] = ['', taken]; name === '' || this.#candidates.hasInner(name); ) {
      const label = labelOf(plain.slice(at), this.#proven)
      if (!label?.name) break
      name = joinNames(name, label.name)
      at += label.length + stampAt(at + label.length)
      if (this.#named.has(name)) [named, taken] = [this.#named.get(name), at]
    }
    return { named, rest: plain === raw ? raw.slice(taken) : dropVisible(raw, taken) }
  }

  #sort(raw: string, onSameRow: boolean): void {
    const { named, rest } = this.#unwrap(raw)
    const above = this.#lastOwner
    this.#lastOwner = named
    if (named?.lane.inDocument) {
      this.#give(named, rest)
      return
    }
    const plain = stripSequences(rest)
    if (!this.#hasTap) this.#noTap.observe(plain)
    const readings = (named || !this.#root.inDocument) && mayHavePrefix(plain) ? this.#look(plain, named) : []
    if (readings.length > 0) {
      const asLog = (isBanner: boolean) => this.#give(named, rest, isBanner)
      this.#lastOwner = this.#candidates.consider(readings, rest, asLog) ?? named
    } else if (named) this.#give(named, rest)
    else if (!(onSameRow && this.#continueRow(above, rest))) this.#giveToRoot(rest)
  }

  /** Hears what wrappers say in a line outside any document, and gives what may stand behind its prefixes. */
  #look(line: string, named: NamedLane | undefined): Peeled[] {
    this.#candidates.observe(line, named?.name ?? '')
    if (!named) this.#hearAboutLanes(line)
    return peel(line, named?.name)
  }

  /** What a program writes after a carriage return gets no label of its own. */
  #continueRow(owner: NamedLane | Candidate | undefined, text: string): boolean {
    this.#lastOwner = owner instanceof Candidate ? (this.#named.get(owner.peeled.name) ?? owner) : owner
    if (this.#lastOwner instanceof Candidate) {
      const asLog = () => this.#root.line(text)
      return this.#lastOwner.likely && this.#candidates.offer(this.#lastOwner, { text, asLog })
    }
    if (this.#lastOwner) this.#give(this.#lastOwner, text)
    return !!this.#lastOwner
  }

  #giveToRoot(line: string): void {
    this.#root.line(line)
    if (!this.#root.inDocument) return
    this.#hasTap = true
    if (this.#named.size === 0) this.#candidates.releaseAll()
  }

  #give(named: NamedLane | undefined, line: string, isBanner = false): void {
    const lane = named?.lane ?? this.#root
    this.#isNews ||= !!named && lane.inDocument
    if (isBanner && !lane.inDocument) lane.banner(line)
    else lane.line(line)
    if (lane.inDocument || lane.over) named?.turn.rest(lane.over)
  }

  #hearAboutLanes(line: string): void {
    const failed = this.#candidates.stopping ? undefined : failureNamedIn(line)
    if (!failed?.label?.label) return
    const heard = { word: 'failed', name: undefined } as const
    const named = this.#named.get(failed.name)
    if (named) named.lane.hearFailure(heard, line)
    else this.#candidates.of(failed).deaths.hear(heard, line)
  }

  #adopt(candidate: Candidate): void {
    const { name, prefixes } = candidate.peeled
    this.#hasTap = true
    for (const { wrapper } of prefixes) this.#proven.add(wrapper)
    const named = name ? this.#addLane(candidate) : undefined
    for (const { text } of candidate.release()) this.#give(named, text)
  }

  #addLane({ peeled: { name, label }, deaths }: Candidate): NamedLane {
    const turn = this.#turns.join(name)
    const hasInner = () => this.#candidates.hasInner(name)
    const named = { name, lane: new Lane(turn, { label, deaths, hasInner }), turn }
    this.#named.set(name, named)
    this.#isNews = true
    return named
  }

  #reportNoTap(onlyAnError: boolean): void {
    const deaths = this.#candidates.all
      .toSorted((a, b) => depthOf(b.peeled) - depthOf(a.peeled))
      .map(({ deaths }) => deaths.take()[0]?.failure)
    const error = this.#root.takeError() ?? deaths.find(Boolean)
    this.#root.report((onlyAnError ? new NoTap() : this.#noTap).fault(error))
    this.#hasTap = true
  }

  #endLanes(interrupted: boolean): void {
    for (const candidate of this.#candidates.takeDead()) this.#addLane(candidate)
    // Inner ones first, since an outer wrapper's word may only repeat what is red in them.
    const named = [...this.#named.values()].sort((a, b) => depthOf(b) - depthOf(a))
    const isRedIn = (outer: string) =>
      named.some(({ name, lane }) => lane.red && name.startsWith(`${outer} `))
    for (const { name, lane } of named)
      lane.end({ interrupted, elsewhere: this.#candidates.hasInner(name) && isRedIn(name) })
    this.#root.end({ interrupted, elsewhere: named.some(({ lane }) => lane.red) })
    this.#redPrograms = [
      ...this.#root.redPrograms,
      ...named.flatMap(({ name, lane }) => (lane.red ? [name, ...lane.redPrograms] : [])),
    ]
    this.#turns.drain()
    for (const lane of this.#all()) lane.startOver()
    this.#candidates.startOver()
  }
}
