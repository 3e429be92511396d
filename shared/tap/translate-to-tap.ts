import type { Translate } from '../producers/producer.js'
import { stripSequences } from '../terminal/clean.js'
import { translationFrom } from './producer-recognizer.js'

/** Rewrites as TAP what a producer prints in a form of its own, from its sign until the next version line. */
export class Translator {
  readonly #next: (line: string) => void
  #translate: Translate | undefined
  #previous = ''
  #beforePrevious = ''

  constructor(next: (line: string) => void) {
    this.#next = next
  }

  push(raw: string): void {
    const plain = stripSequences(raw)
    if (this.#translate && plain.startsWith('TAP version')) this.#translate = undefined
    this.#translate ??= translationFrom(this.#beforePrevious, this.#previous, plain)
    this.#beforePrevious = this.#previous
    this.#previous = plain
    if (this.#translate) for (const line of this.#translate(plain)) this.#next(line)
    else this.#next(raw)
  }
}
