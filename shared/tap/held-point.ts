import type { Details } from '../failure/read.js'
import { LIMITS } from '../limits.js'
import { endsInBrace } from './grammar.js'
import { type Line, paddingOf } from './line.js'

const DIRECTIVE = /\s#\s*(?:skip|todo)/i
const OPENS_VALUE = /^ *(?:got:|expected:|\$(?:got|expected)\S* =) '/
const DURATION = /^ {1,4}duration_ms: *([\d.]+(?:e-?\d+)?) *$/

/** A point that waits for its details. Those of a passing one are not kept, but for its duration. */
export class HeldPoint implements Details {
  readonly ok: boolean
  /** `not ok`, with nothing that looks like an excuse. */
  readonly fails: boolean
  blocks: string[][] = []
  text: string[] = []
  hasBlock = false
  duration: number | undefined
  /** A subtest in braces may follow. */
  braced: boolean
  /** The `{` that stood on a line of its own, which is a log unless a subtest does follow. */
  loneBrace: Line | undefined
  /** It has been reported, so any further details are late. */
  released = false
  /** Its details were larger than the limit. */
  cut = false
  #length = 0
  #lines = 0
  #inValue = false

  constructor(readonly line: Line) {
    this.ok = line.body[0] === 'o'
    this.fails = !this.ok && !DIRECTIVE.test(line.body)
    this.braced = endsInBrace(line.body)
  }

  get hasDetails(): boolean {
    return this.text.length > 0 || this.blocks.some((block) => block.length > 0)
  }

  startBlock(): void {
    this.hasBlock = true
    if (!this.ok && this.#admit('')) this.blocks.push([])
  }

  addToBlock(text: string): void {
    if (this.duration === undefined && text.includes('duration_ms')) {
      const duration = Number(DURATION.exec(text.slice(this.line.indent))?.[1])
      if (Number.isFinite(duration)) this.duration = duration
    }
    if (this.#admit(text) && !this.ok) this.blocks.at(-1)?.push(text)
  }

  addText(text: string): void {
    if (this.#admit(text)) this.text.push(text)
  }

  /** Trailing space counts only within one of Perl's quoted values, where it may be the very difference. */
  addComment(text: string, raw: string): void {
    if (OPENS_VALUE.test(text)) this.#inValue = !/'.*'$/.test(text)
    else if (text.endsWith("'")) this.#inValue = false
    const added = paddingOf(this.line.raw).length
    this.addText(this.#inValue ? text + paddingOf(raw).slice(added + (text ? 0 : 1)) : text)
  }

  /** Hands the details over, and starts to collect any that come later. */
  takeDetails(): Details {
    const details = { blocks: this.blocks, text: this.text }
    this.blocks = []
    this.text = []
    return details
  }

  #admit(text: string): boolean {
    this.#length += text.length
    this.cut ||= this.#length > LIMITS.details || ++this.#lines > LIMITS.detailLines
    return !this.cut
  }
}
