import { asText, idOf, lex, rangeOf } from './lex.js'
import type { Line, Stage } from './stage-types.js'

const JOINED_POINT = /(?:not )?ok (\d+)(?: |$)/

/**
 * Holds back two kinds of line until the next one shows what they are:
 *
 *    10..20                a plan if `ok 10` follows, and otherwise a log
 *    loading...not ok 2    a log and a point if YAML follows, and otherwise only a log
 */
export class AmbiguousLines {
  readonly #next: Stage<Line>
  /** The first and the latest point that are not indented. */
  #first: Line | undefined
  #latest: Line | undefined
  /** The latest point at any indentation. */
  #previous: Line | undefined
  #held: Line | undefined

  constructor(next: Stage<Line>) {
    this.#next = next
  }

  push(line: Line): void {
    if (this.#held) this.#settle(this.#held, line)
    if (line.kind === 'point') this.#previous = line
    if (line.kind === 'point' && line.indent === 0) {
      this.#first ??= line
      this.#latest = line
    } else if (line.kind === 'version' && line.indent === 0)
      this.#first = this.#latest = this.#previous = undefined

    if (this.#isDoubtfulRange(line) || this.#mayHoldPoint(line)) this.#held = line
    else this.#next.push(line)
  }

  end(): void {
    if (this.#held) this.#settle(this.#held, undefined)
  }

  #isDoubtfulRange({ kind, body }: Line): boolean {
    if (kind !== 'plan' || body.startsWith('1..')) return false
    const { start, end } = rangeOf(body) ?? {}
    return !(this.#first && this.#latest && idOf(this.#first) === start && idOf(this.#latest) === end)
  }

  #mayHoldPoint({ kind, body, indent }: Line): boolean {
    if (kind !== 'text' || indent > 0 || !body.includes('ok ')) return false
    const id = Number(JOINED_POINT.exec(body)?.[1])
    return id === 1 || [this.#latest, this.#previous].some((point) => point && idOf(point) === id - 1)
  }

  #settle(held: Line, next: Line | undefined): void {
    this.#held = undefined
    if (held.kind === 'plan') {
      const begins = next?.kind === 'point' && idOf(next) === rangeOf(held.body)?.start
      this.#next.push(begins ? held : asText(held))
    } else if (next?.kind === 'yaml' && next.indent > 0) {
      const word = held.body.search(JOINED_POINT)
      // Some of the spaces before `ok` may be the point's indentation, which is less than that of its YAML.
      const spaces = word - held.body.slice(0, word).trimEnd().length
      const at = word - 4 * (Math.min(spaces, next.indent - 1) >> 2)
      this.#next.push(asText(lex(held.body.slice(0, at))))
      this.push(lex(held.body.slice(at)))
    } else this.#next.push(held)
  }
}
