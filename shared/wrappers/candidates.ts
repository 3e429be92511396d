import { stripSequences } from '../terminal/clean.js'
import { Candidate, type HeldLine } from './candidate.js'
import { dropVisible, type Peeled } from './prefix.js'
import { WRAPPERS } from './tools/index.js'
import type { Wrapper } from './wrapper.js'

const MAX_CANDIDATES = 500
const MAX_LENGTH = 2000

/** The prefixes that have had no TAP behind them so far, and which wrappers are known to be at work. */
export class Candidates {
  readonly #onProven: (candidate: Candidate) => void
  /** The one that was heard from last comes last. */
  readonly #byName = new Map<string, Candidate>()
  /** The wrappers that put labels behind each name, or behind none. */
  readonly #atWork = new Map<string, Set<Wrapper>>()
  /** A wrapper is stopping its programs, so their deaths say nothing of the tests. */
  stopping = false

  constructor(onProven: (candidate: Candidate) => void) {
    this.#onProven = onProven
  }

  get all(): Candidate[] {
    return [...this.#byName.values()]
  }

  /** Another wrapper runs inside the program of this name. */
  hasInner(name: string): boolean {
    return this.#atWork.has(name)
  }

  /** Looks for what only a wrapper prints, in a line that stood behind the name `outer`. */
  observe(text: string, outer: string): void {
    if (text.length > MAX_LENGTH) return
    for (const wrapper of WRAPPERS) {
      if (wrapper.sign?.test(text)) this.#know(wrapper, outer)
      this.stopping ||= !!wrapper.stopping?.test(text)
    }
  }

  /** `readings` are the line behind each of its names. Gives the candidate that holds it, if one does. */
  consider(readings: readonly Peeled[], raw: string, asLog: HeldLine['asLog']): Candidate | undefined {
    const visible = stripSequences(raw).length
    for (const { text, name } of readings) this.observe(text, name)
    for (const peeled of readings.toReversed()) {
      const candidate = this.of(peeled)
      const text = dropVisible(raw, visible - peeled.text.length)
      if (this.offer(candidate, { text, asLog })) return candidate
    }
    const banners = readings.map(
      (peeled) => !!peeled.name && !this.stopping && this.of(peeled).listen(peeled.text),
    )
    asLog(banners.includes(true))
    return undefined
  }

  /** False if the candidate does not hold the line. */
  offer(candidate: Candidate, line: HeldLine): boolean {
    if (!candidate.hold(line)) return false
    if (candidate.proven || (candidate.likely && this.#isKnown(candidate))) this.#prove(candidate)
    else if (candidate.full) this.#release(candidate)
    return true
  }

  of(peeled: Peeled): Candidate {
    const candidate = this.#byName.get(peeled.name) ?? new Candidate(peeled)
    candidate.meet(peeled)
    this.#byName.delete(peeled.name)
    if (this.#byName.size >= MAX_CANDIDATES) this.#forgetOne()
    this.#byName.set(peeled.name, candidate)
    return candidate
  }

  /** No more is coming to decide on what is held. */
  settle(hasOtherTap: boolean): void {
    for (const each of this.all) if (!hasOtherTap && each.plausible) this.#prove(each)
    for (const each of this.all) if (each.likely && this.#isKnown(each)) this.#prove(each)
    this.releaseAll()
  }

  releaseAll(): void {
    for (const candidate of this.all) this.#release(candidate)
  }

  /** Programs that died before any TAP. They count only behind a wrapper that is known to be at work. */
  takeDead(): Candidate[] {
    const dead = this.all.filter((each) => each.deaths.hasNews && this.#isKnown(each))
    for (const { peeled } of dead) this.#byName.delete(peeled.name)
    return dead
  }

  /** What follows is another run. */
  startOver(): void {
    this.stopping = false
    for (const { deaths } of this.all) deaths.startOver()
  }

  #know(wrapper: Wrapper, outer: string): void {
    this.#atWork.set(outer, (this.#atWork.get(outer) ?? new Set<Wrapper>()).add(wrapper))
  }

  #isKnown({ peeled: { label, outer } }: Candidate): boolean {
    return !!label && !!this.#atWork.get(outer)?.has(label)
  }

  #prove(candidate: Candidate): void {
    this.#byName.delete(candidate.peeled.name)
    for (const { wrapper, name, outer } of candidate.peeled.prefixes) if (name) this.#know(wrapper, outer)
    this.#onProven(candidate)
  }

  #release(candidate: Candidate): void {
    for (const { text, asLog } of candidate.release()) asLog(candidate.listen(stripSequences(text)))
  }

  /** The one that has been quiet longest, and if possible one that has shown nothing. */
  #forgetOne(): void {
    let forgotten: Candidate | undefined
    for (const candidate of this.#byName.values()) {
      const matters = candidate.likely || candidate.deaths.hasNews
      if (!forgotten || !matters) forgotten = candidate
      if (!matters) break
    }
    if (!forgotten) return
    this.#byName.delete(forgotten.peeled.name)
    this.#release(forgotten)
  }
}
