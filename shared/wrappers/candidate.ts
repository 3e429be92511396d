import { idOf, lex } from '../tap/lex.js'
import { Deaths, wordIn } from './deaths.js'
import { type Peeled, sectionOf } from './prefix.js'

const MAX_HELD = 1000
/** A log may say `ok 1` and `ok 2` by chance, and `ok - ready` again and again. */
const ENOUGH = { numbered: 5, points: 100 }

export interface HeldLine {
  readonly text: string
  /** Passes it on as it came, for when it is only a log. */
  asLog(isBanner: boolean): void
}

const noSigns = () => ({ version: false, plan: false, failure: false, points: 0, numbered: 0 })

/** Lines with one prefix, which may be a wrapper's or only a habit of some log. TAP behind it proves the first. */
export class Candidate {
  readonly deaths = new Deaths()
  #peeled: Peeled
  /** The lines from the first that looks like TAP. */
  #held: HeldLine[] = []
  #signs = noSigns()
  #hadBanner = false

  constructor(peeled: Peeled) {
    this.#peeled = peeled
  }

  get peeled(): Peeled {
    return this.#peeled
  }

  /** What it holds is TAP, and no chance. */
  get proven(): boolean {
    const { version, plan, failure, points, numbered } = this.#signs
    if (version || numbered >= ENOUGH.numbered || points >= ENOUGH.points) return true
    return plan ? points > 0 : failure && points > 1
  }

  /** It would be proven, if the input had no other TAP. */
  get plausible(): boolean {
    return this.#signs.points > 1
  }

  /** It would be proven, if its wrapper were known to be at work. */
  get likely(): boolean {
    const { plan, failure, numbered } = this.#signs
    return plan || failure || numbered > 0 || this.plausible
  }

  get holding(): boolean {
    return this.#held.length > 0
  }

  get full(): boolean {
    return this.#held.length > MAX_HELD
  }

  /** A line with its name has come. Stamps may differ from line to line, and those before the TAP are the ones to prove. */
  meet(peeled: Peeled): void {
    if (!this.holding && peeled.label === this.#peeled.label) this.#peeled = peeled
  }

  /** False if the line is only output, and is not held. */
  hold(line: HeldLine): boolean {
    const signs = this.#signs
    const lexed = lex(line.text)
    const { kind, body, indent } = lexed
    if (kind === 'point' && lexed.aligned) this.#count(idOf(lexed), body)
    signs.plan ||= kind === 'plan' && body.startsWith('1..') && lexed.aligned
    signs.version ||= kind === 'version' && indent === 0
    signs.failure ||= kind === 'bail-out' && indent === 0
    const opens =
      this.proven ||
      this.likely ||
      signs.points > 0 ||
      (!!this.peeled.label && !!sectionOf(line.text)) ||
      ((kind === 'comment' || kind === 'subtest') && body.startsWith('# '))
    return (opens || this.holding) && this.#held.push(line) > 0
  }

  /** Follows a line that is only output. True if it is a wrapper's banner. */
  listen(text: string): boolean {
    const heard = wordIn(text, this.peeled.label)
    if (heard) this.deaths.hear(heard, text)
    else this.deaths.text(text)
    const isBanner = heard?.word === 'banner' || heard?.word === 'starts'
    this.#hadBanner ||= isBanner
    return isBanner || (this.#hadBanner && text.trim() === '')
  }

  release(): HeldLine[] {
    this.#signs = noSigns()
    return this.#held.splice(0)
  }

  /** Only points in order count. */
  #count(id: number | undefined, body: string): void {
    const signs = this.#signs
    if (id === undefined ? !/^(?:not )?ok - /.test(body) : id !== signs.points + 1) return
    signs.points++
    if (id !== undefined) signs.numbered++
    signs.failure ||= body.startsWith('not')
  }
}
