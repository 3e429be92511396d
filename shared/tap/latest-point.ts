import { LIMITS } from '../limits.js'
import type { CommentMeaning, Habits } from '../producers/producer.js'
import { isFailure, isOk, paddingOf } from './lex.js'
import { unescapeText } from './parser-adapter.js'
import type { Block, Line } from './stage-types.js'

/** The latest point, for as long as the lines after it may be its details. */
export class LatestPoint {
  readonly line: Line
  #blocks: Block[] | undefined
  #lines = 0
  #length = 0
  #inQuote = false
  #textIsOver = false
  #takesPlainLines = false

  constructor(line: Line) {
    this.line = line
  }

  get blocks(): readonly Block[] {
    return this.#blocks ?? []
  }

  /** Its details are comments or plain text, and may go on. */
  get inText(): boolean {
    return this.#lines > 0 && !this.#textIsOver
  }

  /** Its last comment goes on over lines that have no `#`. */
  get takesPlainLines(): boolean {
    return this.#takesPlainLines && !this.#textIsOver
  }

  /** Its details are larger than the limit. */
  get full(): boolean {
    return this.#length > LIMITS.details || this.#lines > LIMITS.detailLines
  }

  /** Whether a comment is one of its details. */
  wants(comment: Line, { role, name }: CommentMeaning, details: Habits['details']): boolean {
    if (isOk(this.line) || this.#textIsOver || details === 'none') return false
    if (role === 'boilerplate' || role === 'remark' || role === 'heading' || role === 'end-of-heading')
      return false
    if (role === 'explanation') return name === undefined || this.#isCalled(name)
    if (this.inText || role === 'detail-of-previous') return true
    return details === 'after' && comment.indent >= this.line.indent && isFailure(this.line)
  }

  /** Counts a line of its details. */
  addText(text: string): void {
    this.#lines++
    this.#length += text.length
  }

  /** Call when a comment is not one of this point's details. No later comment is either, but YAML may still follow. */
  stopText(): void {
    this.#textIsOver = true
  }

  addBlock(block: Block): void {
    this.#blocks ??= []
    this.#textIsOver = true
    this.#lines += block.lines.length - 1
    if (!this.full) this.#blocks.push(block)
  }

  /** The comment's text, as a detail. Trailing space is kept only in a quoted value, where it may be what differs. */
  takeComment(comment: Line, text: string, { role }: CommentMeaning): string {
    this.#takesPlainLines = role === 'detail-over-lines'
    if (role === 'quoted-value') this.#inQuote = !/'.*'$/.test(text)
    else if (text.endsWith("'")) this.#inQuote = false
    return this.#inQuote
      ? text + paddingOf(comment).slice(paddingOf(this.line).length + (text ? 0 : 1))
      : text
  }

  #isCalled(name: string): boolean {
    return this.line.body.includes(name) || unescapeText(this.line.body).includes(name.trim())
  }
}
