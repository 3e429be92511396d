import { LIMITS } from '../limits.js'
import { followsHeading, isKnownHeading, isRemark, isTrailer, opensTodoDetails } from './comments.js'
import type { Document } from './document.js'
import { HeldPoint } from './held-point.js'
import { commentText, idOf, isStructure, type Line } from './line.js'
import { isCatch2Point } from './point-name.js'
import { YamlBlock } from './yaml-block.js'

/** Holds a point while the lines after it turn out to be its details, and then gives it to the document. */
export class Gatherer {
  /** The YAML block that is being lifted off. */
  block: YamlBlock | undefined
  /** The last point opened braces that no subtest followed. */
  endedInBraces = false
  readonly #document: Document
  #held: HeldPoint | undefined
  /** Whether the held point's details are indented text, as mocha writes them. After a log, they cannot be. */
  #inText: boolean | 'maybe' = 'maybe'

  constructor(document: Document) {
    this.#document = document
  }

  /** A failure is held, and its details may still come. */
  get awaitsDetails(): boolean {
    return !!this.#held && !this.#held.ok && !this.#held.released
  }

  hold(line: Line): void {
    this.#held = new HeldPoint(line)
    this.endedInBraces = false
    this.#inText = 'maybe'
  }

  /** False if the `}` closes nothing. Test2 writes a subtest's details after it, so its point is held again. */
  closeBrace(line: Line): boolean {
    const held = this.#document.subtests.closeBrace(line)
    if (!held) return false
    this.finish()
    this.#held = Object.assign(held, { released: true, braced: false, loneBrace: undefined, cut: false })
    this.#inText = 'maybe'
    return true
  }

  /** True if the line belongs to the held point. Otherwise the point has been dealt with, as far as need be. */
  take(line: Line): boolean {
    const held = this.#held
    if (!held) return false
    if (line.kind === 'blank') {
      if (held.text.length > 0) held.addText('')
      return true
    }
    if (held.braced) return this.#takeAfterBrace(held, line)
    if (this.#takeDetail(held, line)) return true
    if (line.kind === '{' && line.indent === held.line.indent && held.hasBlock) {
      held.braced = true
      held.loneBrace = line
      return true
    }
    if (line.kind === 'point' && held.text.length === 1) this.#giveBackHeading(held)
    // After a log or a comment, the point's YAML may yet come.
    if (isStructure(line.kind)) this.finish()
    else {
      this.release()
      this.#inText = false
    }
    return false
  }

  /** Reports the held point now, and its late details unless more may be coming. It stays here to collect them. */
  release(withLateDetails = true): void {
    const held = this.#held
    if (!held || held.braced) return
    // Half a block is better read when it is whole.
    const open = this.block ? held.blocks.splice(0) : undefined
    if (!held.released) this.#document.point(held, false)
    else if (withLateDetails && held.hasDetails) this.#document.results.explain(held.takeDetails())
    held.released = true
    if (open) held.blocks = open
  }

  finish(): void {
    const held = this.#held
    if (!held) return
    this.endedInBraces = held.braced && (!!held.loneBrace || held.line.body.endsWith('{'))
    held.braced = false
    this.release()
    this.#held = undefined
    if (held.cut) {
      const limit = `${LIMITS.details} characters or ${LIMITS.detailLines} lines`
      this.#document.output('warning', `the details of a test were cut at ${limit}`)
    }
    if (held.loneBrace) this.#document.log(held.loneBrace)
  }

  #takeAfterBrace(held: HeldPoint, line: Line): boolean {
    const { depth, indent } = held.line
    if (isStructure(line.kind) && line.depth > depth) {
      this.#held = undefined
      this.#document.point(held, true)
    } else if (line.kind === '}' && line.indent === indent && !held.loneBrace) {
      // Empty braces.
      held.line.body = held.line.body.replace(/ ?\{(?=[^{]*$)/, '')
      held.braced = false
      this.finish()
      return true
    } else if (line.kind === 'yaml' && !held.loneBrace) return this.#takeDetail(held, line)
    else if (isStructure(line.kind) || line.kind === '}' || (held.loneBrace && line.kind !== 'comment')) {
      // Unless a new document cuts it short, the brace was only text.
      held.braced = line.kind === 'version'
      this.finish()
    } else if (line.kind === 'comment' && line.indent === indent) {
      held.braced = !!held.loneBrace
      if (!held.braced) return this.take(line)
    }
    return false
  }

  #takeDetail(held: HeldPoint, line: Line): boolean {
    const deeper = line.indent > held.line.indent
    const isText = this.#inText === true ? line.kind !== 'subtest' : this.#inText && line.kind === 'text'
    if (deeper && isText && held.fails && !held.hasBlock) {
      this.#inText = true
      held.addText(' '.repeat(line.indent) + line.body)
      return true
    }
    if (deeper && line.kind === 'yaml') {
      // ava logs between a point and its YAML.
      for (const text of held.text.splice(0)) if (text.trim()) this.#document.output('comment', text)
      this.block = new YamlBlock(held, line, (depth) => this.#nextId(held, depth))
      return true
    }
    return line.kind === 'comment' && !held.ok && !held.hasBlock && this.#takeComment(held, line)
  }

  #takeComment(held: HeldPoint, line: Line): boolean {
    const text = commentText(line)
    const { headings } = this.#document
    if (followsHeading(text, held.text.at(-1))) {
      const heading = held.text.pop() ?? ''
      this.finish()
      headings.add(heading)
      return false
    }
    const opens = held.text.length === 0
    const elsewhere =
      isTrailer(text) ||
      (isRemark(text) && !text.includes('/')) ||
      isKnownHeading(text) ||
      headings.detailsFirst ||
      (opens && (line.indent < held.line.indent || (!held.fails && !opensTodoDetails(text))))
    if (elsewhere) this.finish()
    else held.addComment(text, line.raw)
    return !elsewhere
  }

  /** Where every point has a heading, a lone comment between two points is the second one's. */
  #giveBackHeading(held: HeldPoint): void {
    const { headings } = this.#document
    const repeats = headings.repeats || isCatch2Point(held.line.body) || held.text[0] === headings.currentText
    if (!repeats || !headings.flat || this.#inText === true) return
    const heading = held.text.pop() ?? ''
    this.finish()
    headings.repeats = true
    headings.add(heading)
  }

  #nextId(held: HeldPoint, depth: number): number {
    const next = this.#document.subtests.nextId(depth)
    if (depth !== held.line.depth || held.released) return next
    return (idOf(held.line) ?? next) + 1
  }
}
