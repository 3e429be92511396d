import type { Translate } from '../producers/producer.js'
import { lex } from './lex.js'
import { translationFrom } from './producer-recognizer.js'
import type { Line, Stage } from './stage-types.js'

/** Rewrites as TAP what a producer prints in a form of its own, from its sign until the next version line. */
export class Translator {
  readonly #next: Stage<Line>
  #translate: Translate | undefined
  #previous = ''
  #beforePrevious = ''

  constructor(next: Stage<Line>) {
    this.#next = next
  }

  push(line: Line): void {
    const { plain } = line
    if (this.#translate && plain.startsWith('TAP version')) this.#translate = undefined
    this.#translate ??= translationFrom(this.#beforePrevious, this.#previous, plain)
    this.#beforePrevious = this.#previous
    this.#previous = plain
    if (this.#translate) for (const text of this.#translate(plain)) this.#next.push(lex(text))
    else this.#next.push(line)
  }
}
