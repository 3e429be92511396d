import type { Path } from '../events.js'
import type { Point } from '../failure/diagnostics.js'
import type { Details } from '../failure/read.js'
import { stripSequences } from '../terminal/clean.js'
import { isRemark, isTrailer } from './comments.js'

export interface FailedPoint extends Point {
  path: Path
  /** What has been read for it so far. */
  details: Details
}

/** Perl's comments on one failure. */
interface Explanation {
  name: string | undefined
  lines: string[]
}

const COMMENT = /^ *# ?(.*)$/s
const OPENING = /^ *Failed test(?: '(.*)'| ['a]|$)/
const MAX_KEPT = 2000

/**
 * A child's standard error. It is never read as TAP, but Perl explains its failures there. The two
 * pipes keep no order between them, so explanations are matched to failures by name.
 */
export class StderrLog {
  /** Lines that are plain output. */
  lines: string[] = []
  #explanations: Explanation[] = []
  #open: Explanation | undefined
  #unexplained: FailedPoint[] = []

  get full(): boolean {
    return this.lines.length > MAX_KEPT
  }

  add(line: string): void {
    const text = COMMENT.exec(stripSequences(line))?.[1]
    const opening = text === undefined ? null : OPENING.exec(text)
    if (opening) {
      this.#open = { name: opening[1], lines: [] }
      if (this.#explanations.push(this.#open) > MAX_KEPT) this.#giveUp(1)
    } else if (text === undefined || isTrailer(text) || isRemark(text)) this.#open = undefined

    if (text !== undefined && this.#open && this.#open.lines.length < MAX_KEPT) this.#open.lines.push(text)
    else if (line.trim() && !isTrailer(text ?? '')) this.lines.push(line)
  }

  /** The explanation of the failure that is being reported, if it has come. */
  claim(name: string): string[] {
    const nameless = /^(?:test \d+)?$/.test(name)
    const at = this.#explanations.findIndex((each) =>
      each.name === undefined ? nameless : each.name === name,
    )
    const [found] = at < 0 ? [] : this.#explanations.splice(at, 1)
    if (found === this.#open) this.#open = undefined
    return found?.lines ?? []
  }

  awaitDetails(point: FailedPoint): void {
    if (this.#unexplained.push(point) > MAX_KEPT / 10) this.#unexplained.shift()
  }

  /** The explanations that have come since their failures were reported. */
  takeLate(): { point: FailedPoint; text: string[] }[] {
    if (this.#explanations.length === 0) return []
    const claims = this.#unexplained.map((point) => ({ point, text: this.claim(point.name) }))
    this.#unexplained = claims.filter(({ text }) => text.length === 0).map(({ point }) => point)
    return claims.filter(({ text }) => text.length > 0)
  }

  /** Explanations that fit no failure are output like the rest. */
  giveUpAll(): void {
    this.#open = undefined
    this.#giveUp(this.#explanations.length)
  }

  #giveUp(count: number): void {
    for (const { lines } of this.#explanations.splice(0, count))
      for (const text of lines) this.lines.push(`# ${text}`)
  }
}
