import { hasQuote, opensQuote } from '../failure/yaml/split-fields.js'
import { LIMITS } from '../limits.js'
import { asText, isFailure, isOk, isStructure } from './lex.js'
import type { Block, Line, Token } from './stage-types.js'

export interface BlockEnd {
  /** The block, or the logs that it turned out to be. */
  tokens: readonly Token[]
  /** The lines that were no part of it. */
  unread: readonly Line[]
}

/** When this many lines have followed TAP at the margin, they are the rest of the stream, and no value. */
const MAX_DOUBTFUL = 10_000
const OPENS_SCALAR = /: [|>][\d+-]*$/

/**
 * A YAML block whose `...` has not come yet. Some producers never close a block, and others let a value spill out
 * of its indentation:
 *
 *    not ok 1 - prints a plan
 *      ---
 *      actual: "first line
 *    1..9"
 *      ...
 *
 * So a line that looks like TAP is part of a value if the block goes on to end properly. If it does not, that line
 * and those after it are read again.
 */
export class OpenYamlBlock {
  readonly #point: Line
  readonly #isFailure: boolean
  /** The indentation of the `---`. */
  readonly #marker: number
  readonly #isNext: (point: Line) => boolean
  readonly #lines: Line[]
  /**
   * The index of the first line that looks like TAP. `#spilledFrom` is for one indented no more than the point, and
   * `#nestedFrom` for one indented further. Infinity if there is none.
   */
  #spilledFrom = Infinity
  #nestedFrom = Infinity
  #spills = false
  #inQuote = false
  #hasScalar = false
  #length = 0
  #cut = false

  /** `isNext` says whether a point has the number that is due. */
  constructor(point: Line, opening: Line, isNext: (point: Line) => boolean) {
    this.#point = point
    this.#isFailure = isFailure(point)
    this.#marker = opening.indent
    this.#isNext = isNext
    this.#lines = [opening]
  }

  get inDoubt(): boolean {
    return this.#spilledFrom < Infinity
  }

  get soFar(): Block {
    return { kind: 'block', point: this.#point, lines: this.#lines, cut: this.#cut }
  }

  /** Undefined while the block goes on. */
  take(line: Line): BlockEnd | undefined {
    if (line.indent <= this.#point.indent) return this.#takeSpilled(line)
    if (line.indent <= this.#marker && line.body === '...') return this.#finish()
    if (line.kind === 'yaml' && line.indent === this.#marker && this.inDoubt && !this.#inQuote)
      return this.abandon(line)
    if (this.#isFailure) this.#hasScalar ||= OPENS_SCALAR.test(line.body)
    if (!this.#hasScalar && isStructure(line))
      this.#nestedFrom = Math.min(this.#nestedFrom, this.#lines.length)
    return this.#add(line)
  }

  /** Ends a block that was never closed. Under a passing point, it was only a log that looked like one. */
  abandon(...after: Line[]): BlockEnd {
    const unread = this.#lines.splice(Math.min(this.#spilledFrom, this.#nestedFrom)).concat(after)
    return { tokens: isOk(this.#point) ? this.#lines.map(asText) : [this.soFar], unread }
  }

  #finish(): BlockEnd {
    const logs =
      this.#spills && isOk(this.#point)
        ? this.#lines.filter(({ indent }) => indent <= this.#point.indent)
        : []
    return { tokens: [this.soFar, ...logs.map(asText)], unread: [] }
  }

  #takeSpilled(line: Line): BlockEnd | undefined {
    const isTap = isStructure(line) && (line.aligned || line.indent === this.#point.indent)
    // Only a real failure may swallow TAP, since that cannot turn a red run green.
    if (isTap && (!this.#isFailure || (line.kind === 'point' && !this.#inQuote && this.#isNext(line))))
      return this.abandon(line)
    this.#spills = true
    if (isTap || line.kind === 'comment' || line.kind === '}')
      this.#spilledFrom = Math.min(this.#spilledFrom, this.#lines.length)
    return this.#add(line)
  }

  #add(line: Line): BlockEnd | undefined {
    const lines = this.#lines
    this.#length += line.raw.length
    const full = this.#length > LIMITS.details || lines.length > LIMITS.detailLines
    if (this.inDoubt && (full || lines.length - this.#spilledFrom > MAX_DOUBTFUL)) return this.abandon(line)
    if (full) this.#cut = true
    else lines.push(line)
    if (this.#isFailure) this.#followQuotes(line)
    return undefined
  }

  #followQuotes({ plain, body }: Line): void {
    if (!this.#inQuote) this.#inQuote = plain.includes(': "') && opensQuote(plain)
    else if (hasQuote(plain)) {
      this.#inQuote = false
      if (body.endsWith('"')) this.#spilledFrom = this.#nestedFrom = Infinity
    }
  }
}
