import { hasQuote, opensQuote } from '../failure/fields.js'
import { indentOf } from '../text/indentation.js'
import type { HeldPoint } from './held-point.js'
import { idOf, isStructure, type Line, paddingOf, readLine } from './line.js'

/** A line of input, with and without its colour. */
export type Text = [plain: string, raw: string]

const BEFORE_VALUE = /^ *(?:\w+ *: *["'|>]?)?/

/** More doubtful lines than this are no value, but the rest of the stream. */
const MAX_DOUBTFUL = 10_000

/**
 * Lifts a YAML block off as text. Some producers let values spill out of the block's indentation,
 * and some never close it, so a line of TAP in a block is in doubt: it is part of a value if the block
 * goes on to end properly, and is given back to be read again if it does not.
 */
export class YamlBlock {
  readonly #point: HeldPoint
  readonly #indent: number
  readonly #nextId: (depth: number) => number
  readonly #coloured: boolean
  /** Space that an editor or a console added to every line, as it did to the opening one. */
  readonly #padding: string
  #doubtful: Text[] = []
  #doubtfulLength = 0
  #inQuote = false
  /** A passing point's block is dropped, but not if it never closes: then it was only a log that looked like one. */
  logs: string[] = []

  constructor(point: HeldPoint, opening: Line, nextId: (depth: number) => number) {
    this.#point = point
    this.#indent = opening.indent
    this.#nextId = nextId
    this.#coloured = opening.raw.includes('\x1b') || point.line.raw.includes('\x1b')
    this.#padding = paddingOf(opening.raw)
    point.startBlock()
    if (point.ok) this.logs.push(' '.repeat(opening.indent) + opening.body)
  }

  get inDoubt(): boolean {
    return this.#doubtful.length > 0
  }

  /** Undefined while the block goes on. At its end, the lines that were no part of it. */
  take(plain: string, raw: string): Text[] | undefined {
    const indent = indentOf(plain)
    if (indent <= this.#point.line.indent) return this.#takeSpilled(plain, raw)

    const marker = indent <= this.#indent && plain.length < indent + 80 ? plain.trim() : ''
    if (marker === '...') {
      this.#accept()
      this.logs = this.logs.filter((text) => indentOf(text) <= this.#point.line.indent)
      return []
    }
    if (marker === '---' && indent === this.#indent && !this.#inQuote) {
      if (this.#doubtful.length > 0) return this.abandon([plain, raw])
      this.#point.startBlock()
      return undefined
    }
    return this.#add(plain, raw, false)
  }

  /** Ends a block that was never closed. */
  abandon(...more: Text[]): Text[] {
    return [...this.#doubtful.splice(0), ...more]
  }

  #takeSpilled(plain: string, raw: string): Text[] | undefined {
    const line = readLine(plain, raw)
    // Only a real failure may swallow TAP, since that cannot turn a red run green.
    if (isStructure(line.kind) && !this.#point.fails) return this.abandon([plain, raw])
    const isNextPoint = line.kind === 'point' && !this.#inQuote && idOf(line) === this.#nextId(line.depth)
    if (isNextPoint) return this.abandon([plain, raw])
    return this.#add(plain, raw, isStructure(line.kind) || line.kind === 'comment' || line.kind === '}')
  }

  #add(plain: string, raw: string, looksLikeTap: boolean): Text[] | undefined {
    if (looksLikeTap || this.#doubtful.length > 0) {
      this.#doubtful.push([plain, raw])
      this.#doubtfulLength += raw.length
      if (this.#doubtful.length > MAX_DOUBTFUL || this.#doubtfulLength > MAX_DOUBTFUL * 1000)
        return this.abandon()
    } else this.#keep(plain, raw)

    if (!this.#point.fails) return undefined
    if (!this.#inQuote) this.#inQuote = plain.includes(': "') && opensQuote(plain)
    else if (hasQuote(plain)) {
      this.#inQuote = false
      if (plain.trimEnd().endsWith('"')) this.#accept()
    }
    return undefined
  }

  #accept(): void {
    for (const [plain, raw] of this.#doubtful.splice(0)) this.#keep(plain, raw)
    this.#doubtfulLength = 0
  }

  /** A value keeps its escape sequences, which may be the very difference, unless the whole stream is coloured. */
  #keep(plain: string, raw: string): void {
    const inValue = raw !== plain && !this.#coloured && raw.startsWith(BEFORE_VALUE.exec(plain)?.[0] ?? '')
    const text = inValue ? raw : plain
    const padded = this.#padding && text.endsWith(this.#padding)
    if (this.#point.ok && !this.#point.cut) this.logs.push(text)
    this.#point.addToBlock(padded ? text.slice(0, -this.#padding.length) : text)
  }
}
