import type { Wrapper } from '../producers/wrappers/wrapper.js'
import { idOf, lex } from '../tap/lex.js'
import { Deaths, wordIn } from './deaths.js'
import { type Peeled, sectionOf } from './prefix.js'

const MAX_HELD = 1000

export interface HeldLine {
  /** As it came, for when it is only a log. */
  readonly raw: string
  readonly text: string
}

/** Lines with one prefix, which may be a wrapper's or only a habit of some log. TAP behind it proves the first. */
export class Candidate {
  readonly deaths = new Deaths()
  readonly label: Wrapper | undefined
  /** The lines from the first that looks like TAP. */
  #held: HeldLine[] = []
  #planned = false
  #points = 0
  #versioned = false
  #hadBanner = false

  constructor({ prefixes }: Peeled) {
    this.label = prefixes.findLast(({ name }) => name)?.wrapper
  }

  /** One line that looks like TAP may be chance, but not a version line, or a plan and a point, or two points in order. */
  get proven(): boolean {
    return this.#versioned || this.#points + (this.#planned ? 1 : 0) >= 2
  }

  /** It would be proven, if its wrapper were known to be at work. */
  get likely(): boolean {
    return this.#planned || this.#points > 0
  }

  get full(): boolean {
    return this.#held.length > MAX_HELD
  }

  /** False if the line is only output, and is not held. */
  hold(line: HeldLine): boolean {
    const lexed = lex(line.text)
    const { kind, body, indent } = lexed
    const isNextPoint =
      kind === 'point' &&
      (idOf(lexed) ?? (/^(?:not )?ok - /.test(body) ? this.#points + 1 : 0)) === this.#points + 1
    if (isNextPoint && lexed.aligned) this.#points++
    this.#planned ||= kind === 'plan' && body.startsWith('1..') && lexed.aligned
    this.#versioned ||= kind === 'version' && indent === 0
    const opens =
      this.proven ||
      this.likely ||
      (!!this.label && !!sectionOf(body)) ||
      ((kind === 'comment' || kind === 'subtest') && body.startsWith('# '))
    return (opens || this.#held.length > 0) && this.#held.push(line) > 0
  }

  /** Follows a line that is only output. True if it is a wrapper's banner. */
  listen(text: string): boolean {
    const heard = wordIn(text, this.label)
    if (heard) this.deaths.hear(heard, text)
    else this.deaths.text(text)
    const isBanner = heard?.word === 'banner' || heard?.word === 'starts'
    this.#hadBanner ||= isBanner
    return isBanner || (this.#hadBanner && text.trim() === '')
  }

  release(): HeldLine[] {
    this.#planned = this.#versioned = false
    this.#points = 0
    return this.#held.splice(0)
  }
}
