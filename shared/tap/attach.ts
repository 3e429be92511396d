import { LIMITS } from '../limits.js'
import type { Meaning } from '../producers/producer.js'
import { type Brace, braceOf, fateOf, withoutBrace } from './braces.js'
import { FreeComments, type GapEnd, NO_LEAD } from './free-comments.js'
import { unescapeText } from './grammar.js'
import { LatestPoint } from './latest-point.js'
import { commentText, fails, isStructure, subtestName } from './lex.js'
import type { Customs } from './recognizer.js'
import type { Block, Entry, Line, Outline, Token } from './types.js'

const CUT = `the details of a test were cut at ${LIMITS.details} characters or ${LIMITS.detailLines} lines`

/** Decides whose each comment, block and brace is. It goes by the lines alone, and never hears of a pause. */
export class Attach {
  readonly #next: (entry: Entry) => void
  readonly #customs: Customs
  readonly #outline: Outline
  readonly #free: FreeComments
  #owner: LatestPoint | undefined
  /** A point that ends in a brace waits, since the next line says whether it is a test or a group. */
  #brace: Brace | undefined
  #endedInBraces = false
  /** The `# Subtest` comment of a test file waits, since the comments above it may be why that did not load. */
  #file: Line | undefined
  /** An explanation that is not in its place is open. It is `unbroken` until other TAP comes. */
  #aside: 'unbroken' | 'broken' | undefined

  constructor(next: (entry: Entry) => void, customs: Customs, outline: Outline) {
    this.#next = next
    this.#customs = customs
    this.#outline = outline
    this.#free = new FreeComments(next, customs, outline)
  }

  /** The last point opened braces that no subtest followed. */
  get endedInBraces(): boolean {
    return this.#endedInBraces
  }

  /** The names that are waiting for a later line to say what they are. */
  get upcoming(): string[] {
    return this.#file ? [subtestName(this.#file)] : this.#free.likelyHeadings
  }

  /** Settles a waiting brace, which may change whether the document is complete. True if that used the line up. */
  settleBrace(line: Line | undefined): boolean {
    const brace = this.#brace
    const fate = brace && fateOf(brace, line)
    if (!brace || fate === 'unknown') return false
    this.#brace = undefined
    this.#endedInBraces = fate === 'cut'
    const { point, lone } = brace
    const blocks = this.#owner?.blocks ?? []
    if (fate === 'opens') {
      this.#owner = undefined
      const lead = lone ? [] : this.#closeGap(point, 'other')
      this.#next({ kind: 'point', line: point, lead, braces: { again: !!lone, blocks } })
    } else if (lone) {
      this.#owner = undefined
      this.#log(lone)
    } else {
      this.#handOn(fate === 'empty' ? withoutBrace(point) : point)
      for (const block of blocks) this.#next(block)
    }
    return fate === 'empty'
  }

  push(token: Token): void {
    if (this.#aside && isStructure(token)) this.#aside = 'broken'
    if (token.kind === 'block') this.#block(token)
    else if (token.kind === 'point') this.#point(token)
    else if (token.kind === 'comment') this.#comment(token)
    else if (isStructure(token)) this.#structure(token)
    else if (token.kind === 'detail' || (token.kind === 'text' && this.#owner?.runsOn))
      this.#detail(' '.repeat(token.indent) + token.body)
    else if (token.kind === 'blank') {
      if (this.#owner?.inText) this.#detail('')
    } else if (token.kind !== 'inner-version' && !this.#takeBrace(token)) this.#log(token)
  }

  /** Output has come by another way, so a waiting comment is a heading, as it would be above a log. */
  settleHeadings(): void {
    if (this.#free.details !== 'before' && !this.#file) this.#free.close({ by: 'log' })
  }

  /** `unplanned`: no plan has come, so a last comment may name the test that crashed. */
  end(unplanned: boolean): void {
    this.settleBrace(undefined)
    this.#releaseFile()
    this.#free.close({ by: unplanned ? 'log' : 'other' })
  }

  #point(line: Line): void {
    this.#owner = new LatestPoint(line)
    this.#endedInBraces = false
    this.#brace = braceOf(line)
    if (!this.#brace) this.#handOn(line)
  }

  #handOn(point: Line): void {
    const lead = this.#closeGap(point, point.depth > 0 ? 'other' : 'point')
    this.#next({ kind: 'point', line: point, lead })
  }

  #closeGap(point: Line, by: GapEnd['by']): readonly string[] {
    if (this.#free.isEmpty) return NO_LEAD
    const file = this.#file
    this.#file = undefined
    const failure = !fails(point) ? undefined : file?.depth === point.depth ? 'of-a-file' : 'usual'
    const lead = this.#free.close({ by: file ? 'other' : by, failure })
    if (file) this.#next({ kind: 'line', line: file })
    return lead
  }

  #structure(line: Line): void {
    this.#owner = undefined
    this.#releaseFile()
    if (
      line.kind === 'subtest' &&
      !this.#free.isEmpty &&
      this.#customs.habits.testFile?.test(subtestName(line))
    ) {
      this.#file = line
      return
    }
    // The last comment before a bail-out may name the test that it came from.
    this.#free.close({ by: line.kind === 'bail-out' ? 'log' : 'other' })
    this.#next({ kind: 'line', line })
  }

  #releaseFile(): void {
    if (!this.#file) return
    this.#free.close({ by: 'other' })
    this.#next({ kind: 'line', line: this.#file })
    this.#file = undefined
  }

  #block(block: Block): void {
    const owner = this.#owner
    if (!owner) {
      for (const line of block.lines) if (line.kind !== 'blank') this.#log(line)
      return
    }
    const wasFull = owner.full
    owner.addBlock(block)
    if (!wasFull && !this.#brace) this.#next(block)
    if (!wasFull && (block.cut || owner.full)) this.#next({ kind: 'output', as: 'warning', text: CUT })
  }

  #detail(text: string): void {
    const owner = this.#owner
    if (!owner) this.#next({ kind: 'output', as: 'log', text })
    else if (!owner.full) {
      owner.addText(text)
      this.#next(owner.full ? { kind: 'output', as: 'warning', text: CUT } : { kind: 'detail', text })
    }
  }

  #comment(line: Line): void {
    const text = commentText(line)
    const meaning = this.#customs.meaningOf(text)
    const { role, name } = meaning
    const owner = this.#owner
    this.#releaseFile()
    if (this.#aside && !continuesAside(text, meaning, this.#aside === 'unbroken')) this.#aside = undefined
    if (this.#aside) this.#next({ kind: 'aside', text })
    else if (owner?.wants(line, meaning, this.#free.details) && !this.#free.isOpenHeading(text)) {
      if (role === 'detail' || role === 'explanation') this.#free.forgetLeads()
      this.#detail(owner.takeComment(line, text, meaning))
    } else if (role === 'explanation') {
      this.#aside = 'unbroken'
      this.#next({ kind: 'aside', text, opens: { name } })
    } else this.#freeComment(line, text, meaning)
  }

  #freeComment({ depth }: Line, text: string, meaning: Meaning): void {
    const { role, duration, failed } = meaning
    this.#owner?.stopText()
    if (role === 'trailer') {
      if (depth === 0 && duration !== undefined) this.#next({ kind: 'duration', duration })
      if (depth === 0 && failed) this.#next({ kind: 'failed', count: failed })
    } else if (!this.#outline.complete) {
      if (role === 'end-of-heading') this.#free.closeHeading()
      else this.#free.add({ text, depth, meaning })
    } else if (role === 'error') this.#next({ kind: 'error', text: unescapeText(text) })
    else if (text.trim() && role !== 'end-of-heading') this.#next({ kind: 'comment', text, depth })
  }

  #takeBrace(line: Line): boolean {
    const owner = this.#owner
    const followsBlock = owner?.line.indent === line.indent && owner.blocks.length > 0
    if (line.kind === '{' && followsBlock && !this.#brace && this.#outline.afterTest) {
      this.#brace = { point: owner.line, lone: line }
      return true
    }
    const opener = line.kind === '}' ? this.#outline.openerOf(line) : undefined
    if (!opener) return false
    this.#structure(line)
    // A subtest's details may stand after its braces.
    this.#owner = new LatestPoint(opener)
    return true
  }

  #log(line: Line): void {
    this.#releaseFile()
    if (this.#free.details === 'before' && !this.#free.isEmpty && line.indent > 0) {
      this.#free.add({ text: line.body, depth: line.depth, meaning: { role: 'detail' } })
      return
    }
    this.settleHeadings()
    this.#next({ kind: 'log', line })
  }
}

/** Other lines may come between an explanation's own, and then only its indentation tells it from a heading. */
function continuesAside(text: string, { role }: Meaning, unbroken: boolean): boolean {
  if (role === 'explanation') return false
  return text === '' || text[0] === ' ' || (unbroken && role !== 'trailer' && role !== 'remark')
}
