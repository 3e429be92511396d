import { PRODUCERS } from '../producers/index.js'
import type { Translate } from '../producers/producer.js'
import { stripSequences } from '../terminal/clean.js'

const TRANSLATIONS = PRODUCERS.flatMap(({ translation }) => translation ?? [])
const ANY_SIGN = new RegExp(TRANSLATIONS.map(({ sign }) => sign.source).join('|'))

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
    if (!this.#translate && ANY_SIGN.test(plain)) {
      const proven = TRANSLATIONS.find(
        ({ sign, onlyIf }) =>
          sign.test(plain) && (onlyIf?.(this.#beforePrevious, this.#previous, plain) ?? true),
      )
      this.#translate = proven?.start()
    }
    this.#beforePrevious = this.#previous
    this.#previous = plain
    if (this.#translate) for (const line of this.#translate(plain)) this.#next(line)
    else this.#next(raw)
  }
}
