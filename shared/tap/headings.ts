import { endsHeading, isKnownHeading, isRemark, readHeading, showsDetailsFirst } from './comments.js'
import { unescapeText } from './grammar.js'
import type { Groups } from './groups.js'
import { isCatch2Point } from './point-name.js'

const MAX_PENDING = 2000

interface Heading {
  text: string
  duration: number | undefined
  /** Nothing has happened under it yet. */
  empty: boolean
  failed: boolean
}

/** Comments wait here until what follows shows whether they are a heading, details or just output. */
export class Headings {
  /** No subtest has been seen, so comments are the only groups there are. */
  flat = true
  /** The producer explains a failure before its point. */
  detailsFirst = false
  /** The producer repeats the heading before every point, as Catch2 does. */
  repeats = false
  readonly #groups: Groups
  #pending: string[] = []
  #current: Heading | undefined

  constructor(groups: Groups) {
    this.#groups = groups
  }

  get waiting(): boolean {
    return this.#pending.length > 0
  }

  get currentText(): string | undefined {
    return this.#current?.text
  }

  add(text: string): void {
    this.detailsFirst ||= showsDetailsFirst(text)
    if (endsHeading(text)) {
      this.flush()
      this.close()
    } else if (this.#pending.push(text) > MAX_PENDING) this.flush()
  }

  /** Takes the waiting comments as the details of the point that follows them. */
  claim(): string[] {
    const heading = this.#pending.findLastIndex((text) => isKnownHeading(text) || isRemark(text))
    return this.#pending.splice(heading + 1)
  }

  /** A point or a log has come, so the last comment that can be a heading is one. */
  settle(): void {
    if (this.#pending.length === 0) return
    const at = this.flat ? this.#pending.findLastIndex((text) => this.#canHead(text)) : -1
    if (at >= 0) {
      const [text = '', ...below] = this.#pending.splice(at)
      this.flush()
      this.#open(text)
      this.#pending = below
    }
    this.flush()
  }

  /** A point of this name is about to be reported. */
  settleAbove(name: string, failed: boolean): void {
    if (this.waiting) {
      this.repeats ||= isCatch2Point(name)
      this.settle()
    }
    this.note(failed)
  }

  /** A subtest has come, so comments are no longer the groups. */
  leaveFlatness(): void {
    this.flat = false
    this.close()
  }

  /** The waiting comments are only output. */
  flush(): void {
    for (const text of this.#pending.splice(0)) {
      if (!text.trim()) continue
      this.note(false)
      this.#print(this.flat ? text : unescapeText(text))
    }
  }

  /** Something has happened under the current heading. */
  note(failed: boolean): void {
    if (!this.#current) return
    this.#current.empty = false
    this.#current.failed ||= failed
  }

  close(unfinished = false): void {
    if (!this.#current) return
    const { text, duration, empty, failed } = this.#current
    this.#current = undefined
    this.#groups.close({
      status: failed || unfinished ? 'fail' : 'pass',
      duration,
      ...(unfinished && { unfinished }),
    })
    // It was taken for a heading while the input was quiet, and headed nothing.
    if (empty) this.#print(text)
  }

  #canHead(text: string): boolean {
    return this.detailsFirst ? isKnownHeading(text) : /^ ?\S/.test(text) && !isRemark(text)
  }

  #open(text: string): void {
    if (text === this.#current?.text && this.repeats) return
    this.close()
    const { name, duration } = readHeading(text)
    this.#groups.open(name, true)
    this.#current = { text, duration, empty: true, failed: false }
  }

  #print(text: string): void {
    this.#groups.emit({ type: 'output', path: this.#groups.enter(), kind: 'comment', text })
  }
}
