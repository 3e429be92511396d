import { LIMITS } from '../limits.js'
import type { CommentMeaning } from '../producers/producer.js'
import { AnnouncedTests } from './comments-after-failure.js'
import { LatestPoint } from './latest-point.js'
import { commentText, isFailure, isStructure, subtestName } from './lex.js'
import { unescapeText } from './parser-adapter.js'
import type { KnownProducer } from './producer-recognizer.js'
import type { Attached, Block, DocumentProgress, Line, Stage, Token } from './stage-types.js'
import { type Brace, braceOf, meaningOfBrace, withoutBrace } from './subtest-braces.js'
import { type NextLine, NO_DETAILS, WaitingComments } from './waiting-comments.js'

const CUT = `the details of a test were cut at ${LIMITS.details} characters or ${LIMITS.detailLines} lines`

/** Decides which point each comment, YAML block and brace belongs to. Pauses in the input play no part in that. */
export class AttachDetails {
  readonly #next: Stage<Attached>
  readonly #producer: KnownProducer
  readonly #progress: DocumentProgress
  readonly #comments: WaitingComments
  readonly #announced = new AnnouncedTests()
  #owner: LatestPoint | undefined
  /** A point that ends in a brace waits, since the next line says whether it is a test or a group. */
  #brace: Brace | undefined
  #endedInBraces = false
  /**
   * The `# Subtest` comment of a test file waits for its point. If that fails, the comments above say why:
   *
   *    # Error: Cannot find module 'x'
   *    # Subtest: cart.test.js
   *    not ok 1 - cart.test.js
   */
  #file: Line | undefined
  /** Details such as `# Failed test 'b'` have begun, away from their point. `broken`: a line of TAP has come since. */
  #explanation: 'unbroken' | 'broken' | undefined

  constructor(next: Stage<Attached>, producer: KnownProducer, progress: DocumentProgress) {
    this.#next = next
    this.#producer = producer
    this.#progress = progress
    this.#comments = new WaitingComments(next, producer, progress)
  }

  /** The last point opened braces that no subtest followed. */
  get endedInBraces(): boolean {
    return this.#endedInBraces
  }

  /** The names in comments that are still held back, which can be shown as running. */
  get upcoming(): string[] {
    return this.#file ? [subtestName(this.#file)] : this.#comments.likelyHeadings
  }

  /** Lets the next line decide whether a waiting `{` opens a subtest. True if the line is used up. */
  settleBrace(line: Line | undefined): boolean {
    const brace = this.#brace
    const meaning = brace && meaningOfBrace(brace, line)
    if (!brace || meaning === 'unknown') return false
    if (meaning === 'log') return brace.logs.push(line as Line) > 0
    this.#brace = undefined
    this.#endedInBraces = meaning === 'cut'
    const { point, ownLine } = brace
    const blocks = this.#owner?.blocks ?? []
    if (meaning === 'opens') {
      this.#owner = undefined
      const detailsAbove = ownLine ? [] : this.#releaseComments(point, 'other')
      this.#next.push({ kind: 'point', line: point, detailsAbove, braces: { again: !!ownLine, blocks } })
    } else if (ownLine) {
      this.#owner = undefined
      this.#log(ownLine)
    } else {
      this.#handOn(meaning === 'empty' ? withoutBrace(point) : point)
      for (const block of blocks) this.#next.push(block)
    }
    for (const log of brace.logs) this.#log(log)
    return meaning === 'empty'
  }

  push(token: Token): void {
    if (token.kind !== 'block' && this.#mayAnnounceNext(token) && this.#announced.hold(token)) return
    this.#releaseAnnounced(token.kind === 'point' ? token : undefined)
    this.#read(token)
  }

  /** The input has paused inside this block, so its point's result is about to go out without it. */
  previewBlock(block: Block): void {
    if (!this.#brace && this.#owner?.line.raw === block.point.raw)
      this.#next.push({ kind: 'open-block', block })
  }

  /** A log has come, so the comments that wait will not be a point's details, and may become headings. */
  settleHeadings(): void {
    if (this.#comments.details !== 'before' && !this.#file) this.#comments.close({ by: 'log' })
  }

  /** Ends the document. If it is `unplanned` (it had no plan), its last comment may name the test that crashed. */
  end(unplanned: boolean): void {
    this.settleBrace(undefined)
    this.#releaseAnnounced(undefined)
    this.#releaseFile()
    this.#comments.close({ by: unplanned ? 'log' : 'other' })
  }

  #read(token: Token): void {
    if (this.#explanation && isStructure(token)) this.#explanation = 'broken'
    if (token.kind === 'block') this.#block(token)
    else if (token.kind === 'point') this.#point(token)
    else if (token.kind === 'comment') this.#comment(token)
    else if (isStructure(token)) this.#structure(token)
    else if (token.kind === 'detail' || (token.kind === 'text' && this.#owner?.takesPlainLines))
      this.#detail(' '.repeat(token.indent) + token.body)
    else if (token.kind === 'blank') {
      if (this.#owner?.inText) this.#detail('')
    } else if (token.kind !== 'inner-version' && !this.#takeBrace(token)) this.#log(token)
  }

  /**
   * Whether a line under a failure must be held until the next point. It may announce that next test, as in `# running
   * kiln.cools`, and is then no part of the failure's details.
   */
  #mayAnnounceNext(line: Line): boolean {
    const owner = this.#owner
    if (this.#announced.isHolding) return true
    if (line.kind !== 'comment' || !owner || this.#brace || this.#progress.complete) return false
    if (!isFailure(owner.line) || !this.#announced.wasAnnounced(owner.line)) return false
    const meaning = this.#producer.meaningOf(commentText(line))
    return meaning.role === 'plain' && owner.wants(line, meaning, this.#comments.details)
  }

  #releaseAnnounced(nextPoint: Line | undefined): void {
    if (!this.#announced.isHolding) return
    const [details, rest] = this.#announced.release(nextPoint)
    for (const line of details) this.#read(line)
    if (rest.length > 0) this.#owner?.stopText()
    for (const line of rest) this.#read(line)
  }

  #point(line: Line): void {
    this.#announced.addPoint()
    this.#owner = new LatestPoint(line)
    this.#endedInBraces = false
    this.#brace = braceOf(line)
    if (!this.#brace) this.#handOn(line)
  }

  #handOn(point: Line): void {
    this.#comments.checkHeading()
    const detailsAbove = this.#releaseComments(point, point.depth > 0 ? 'other' : 'point')
    this.#next.push({ kind: 'point', line: point, detailsAbove })
  }

  #releaseComments(point: Line, by: NextLine['by']): readonly string[] {
    if (this.#comments.isEmpty) return NO_DETAILS
    const file = this.#file
    this.#file = undefined
    const failure = !isFailure(point) ? undefined : file?.depth === point.depth ? 'of-a-file' : 'usual'
    const detailsAbove = this.#comments.close({ by: file ? 'other' : by, failure })
    if (file) this.#next.push({ kind: 'line', line: file })
    return detailsAbove
  }

  #structure(line: Line): void {
    this.#owner = undefined
    this.#releaseFile()
    if (
      line.kind === 'subtest' &&
      !this.#comments.isEmpty &&
      this.#producer.habits.testFile?.test(subtestName(line))
    ) {
      this.#file = line
      return
    }
    // The last comment before a bail-out may name the test that it came from.
    this.#comments.close({ by: line.kind === 'bail-out' ? 'log' : 'other' })
    this.#next.push({ kind: 'line', line })
  }

  #releaseFile(): void {
    if (!this.#file) return
    this.#comments.close({ by: 'other' })
    this.#next.push({ kind: 'line', line: this.#file })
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
    if (!wasFull && !this.#brace) this.#next.push(block)
    if (!wasFull && (block.cut || owner.full)) this.#next.push({ kind: 'output', as: 'warning', text: CUT })
  }

  #detail(text: string): void {
    const owner = this.#owner
    if (!owner) this.#next.push({ kind: 'output', as: 'log', text })
    else if (!owner.full) {
      owner.addText(text)
      this.#next.push(owner.full ? { kind: 'output', as: 'warning', text: CUT } : { kind: 'detail', text })
    }
  }

  #comment(line: Line): void {
    const text = commentText(line)
    const meaning = this.#producer.meaningOf(text)
    const { role, name } = meaning
    const owner = this.#owner
    this.#releaseFile()
    if (this.#explanation && !continuesExplanation(text, meaning, this.#explanation === 'unbroken'))
      this.#explanation = undefined
    if (this.#explanation) this.#next.push({ kind: 'explanation', text })
    else if (owner?.wants(line, meaning, this.#comments.details) && !this.#comments.isOpenHeading(text)) {
      if (role === 'detail-of-previous' || role === 'explanation') this.#comments.expectDetailsBelow()
      this.#detail(owner.takeComment(line, text, meaning))
    } else if (role === 'explanation') {
      this.#explanation = 'unbroken'
      this.#next.push({ kind: 'explanation', text, opens: { name } })
    } else this.#unownedComment(line, text, meaning)
  }

  #unownedComment(line: Line, text: string, meaning: CommentMeaning): void {
    const { depth } = line
    const { role, duration, failed } = meaning
    this.#owner?.stopText()
    if (role === 'plain') this.#announced.addComment(line)
    if (role === 'boilerplate') {
      if (depth === 0 && duration !== undefined) this.#next.push({ kind: 'duration', duration })
      if (depth === 0 && failed) this.#next.push({ kind: 'failed', count: failed })
    } else if (!this.#progress.complete) {
      if (role === 'end-of-heading') this.#comments.closeHeading()
      else this.#comments.add({ text, depth, meaning })
    } else if (role === 'error' || role === 'error-after-plan')
      this.#next.push({ kind: 'error', text: unescapeText(text), onlyAfterPlan: role !== 'error' })
    else if (text.trim() && role !== 'end-of-heading') this.#next.push({ kind: 'comment', text, depth })
  }

  #takeBrace(line: Line): boolean {
    const owner = this.#owner
    const followsBlock = owner?.line.indent === line.indent && owner.blocks.length > 0
    if (line.kind === '{' && followsBlock && !this.#brace && this.#progress.afterTest) {
      this.#brace = { point: owner.line, ownLine: line, logs: [] }
      return true
    }
    const opener = line.kind === '}' ? this.#progress.openerOf(line) : undefined
    if (!opener) return false
    this.#structure(line)
    // A subtest's details may stand after its braces.
    this.#owner = new LatestPoint(opener)
    return true
  }

  #log(line: Line): void {
    this.#releaseFile()
    if (this.#comments.details === 'before' && !this.#comments.isEmpty && line.indent > 0) {
      this.#comments.add({ text: line.body, depth: line.depth, meaning: { role: 'detail-of-previous' } })
      return
    }
    this.settleHeadings()
    this.#next.push({ kind: 'log', line })
  }
}

/** Once TAP has come between an explanation's lines, only indentation tells its next line from a heading. */
function continuesExplanation(text: string, { role }: CommentMeaning, unbroken: boolean): boolean {
  if (role === 'explanation') return false
  return text === '' || text[0] === ' ' || (unbroken && role !== 'boilerplate' && role !== 'remark')
}
