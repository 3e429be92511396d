import { idOf, lex } from '../../tap/lex.js'

/** A log may say `ok 1` and `ok 2` by chance, and `ok - ready` again and again. */
const ENOUGH = { numbered: 5, points: 100 }

/** Weighs the lines behind one prefix: are they TAP, or a log that resembles it? */
export class TapEvidence {
  #version = false
  #plan = false
  #failure = false
  #points = 0
  #numbered = 0
  #comment = false

  /** They are TAP, whatever else the input has. */
  get isProof(): boolean {
    if (this.#version || this.#numbered >= ENOUGH.numbered || this.#points >= ENOUGH.points) return true
    return this.#plan ? this.#points > 0 : this.#failure && this.#points > 1
  }

  /** They have a line that logs seldom print: a plan, a failure or a numbered point. */
  get isStrong(): boolean {
    return this.#plan || this.#failure || this.#numbered > 0
  }

  get hasSeveralPoints(): boolean {
    return this.#points > 1
  }

  /** A document may have begun. */
  get hasAny(): boolean {
    return this.#version || this.isStrong || this.#points > 0 || this.#comment
  }

  add(text: string): void {
    const line = lex(text)
    const { kind, body, indent, aligned } = line
    if (kind === 'point' && aligned) this.#addPoint(idOf(line), body)
    this.#plan ||= kind === 'plan' && aligned && body.startsWith('1..')
    this.#version ||= kind === 'version' && indent === 0
    this.#failure ||= kind === 'bail-out' && indent === 0
    this.#comment ||= body.startsWith('# ')
  }

  /** A point counts if it has the next number, or has none and a dash, as in `ok - adds`. */
  #addPoint(id: number | undefined, body: string): void {
    if (id === undefined ? !/^(?:not )?ok - /.test(body) : id !== this.#points + 1) return
    this.#points++
    if (id !== undefined) this.#numbered++
    this.#failure ||= body.startsWith('not')
  }
}
