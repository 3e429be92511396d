import type { Habits } from '../producers/producer.js'
import { canBeHeading, type DivisionRules, divideComments, type WaitingComment } from './divide-comments.js'
import { unescapeText } from './parser-adapter.js'
import type { KnownProducer } from './producer-recognizer.js'
import type { Attached, DocumentProgress, Stage } from './stage-types.js'

const MAX_WAITING = 2000
export const NO_DETAILS: readonly string[] = []

/** The line that ends the wait. Comments become headings only above a `point` or a `log` of the top level. */
export interface NextLine {
  readonly by: 'point' | 'log' | 'other'
  /** Set if the line is a failed point. All the comments above a failed test file are its details. */
  readonly failure?: 'usual' | 'of-a-file' | undefined
}

/** Comments that are no details of the point above. The next line shows them to be headings, details or output. */
export class WaitingComments {
  readonly #next: Stage<Attached>
  readonly #producer: KnownProducer
  readonly #progress: DocumentProgress
  #waiting: { text: string; depth: number }[] = []
  #heading: string | undefined
  /** No rule calls the open heading one. It was only a comment above a point. */
  #isGuess = false
  #hadHeading = false
  #hasReason = false
  /** One failure had its details above its point, so we expect the same of later ones. */
  #explainsFirst = false

  constructor(next: Stage<Attached>, producer: KnownProducer, progress: DocumentProgress) {
    this.#next = next
    this.#producer = producer
    this.#progress = progress
  }

  get isEmpty(): boolean {
    return this.#waiting.length === 0
  }

  /** On which side of its point a failure is explained. */
  get details(): Habits['details'] {
    const { details } = this.#producer.habits
    if (details === 'unsure' && this.#progress.complete) return 'after'
    return this.#explainsFirst ? 'before' : details
  }

  /** The headings that the waiting comments would become, if a point came now. */
  get likelyHeadings(): string[] {
    return divideComments(this.#read(), this.#rulesFor({ by: 'log' })).headings.map(({ name }) => name)
  }

  isOpenHeading(text: string): boolean {
    return text === this.#heading
  }

  /** A failure had its details below its point after all, so the next one probably will too. */
  expectDetailsBelow(): void {
    this.#explainsFirst = false
  }

  add(comment: WaitingComment): void {
    const { headings } = this.#rulesFor({ by: 'log' })
    if (headings === 'repeated' && this.isOpenHeading(comment.text)) return
    this.#hasReason ||= comment.meaning.role === 'detail-of-next'
    // This comment may be a heading. Whether it or a later one becomes the next, the open heading ends here.
    if (canBeHeading(comment, headings) && (!this.#hasReason || comment.meaning.role === 'heading'))
      this.#endHeading()
    if (this.#waiting.push(comment) > MAX_WAITING) this.close({ by: 'other' })
  }

  /** Ends the open heading, if the producer has since turned out to print none like it. */
  checkHeading(): void {
    if (this.#isGuess && this.#producer.habits.headings === 'known-only') this.#endHeading()
  }

  closeHeading(): void {
    this.close({ by: 'other' })
    this.#endHeading()
  }

  /** Hands on the output and the headings, and gives the details of the point that follows. */
  close(end: NextLine): readonly string[] {
    if (this.#waiting.length === 0) return NO_DETAILS
    const comments = this.#read()
    const { above, headings, below, detailsAbove } = divideComments(comments, this.#rulesFor(end))
    this.#waiting = []
    this.#hasReason = false
    this.#print(above, end.by !== 'log' && above.length === comments.length)
    if (headings.length > 0) {
      const innermost = comments[above.length + headings.length - 1]
      this.#heading = innermost?.text
      this.#isGuess = innermost?.meaning.role === 'plain'
      this.#hadHeading = true
      this.#next.push({ kind: 'headings', headings })
    }
    this.#print(below, false)
    const sideIsOpen = this.details === 'after' || this.details === 'unsure'
    this.#explainsFirst ||= detailsAbove.length > 0 && end.failure === 'usual' && sideIsOpen
    return detailsAbove.map(({ text }) => text)
  }

  /** The meanings are looked up anew, since a later comment may have shown who the producer is. */
  #read(): WaitingComment[] {
    return this.#waiting.map(({ text, depth }) => ({ text, depth, meaning: this.#producer.meaningOf(text) }))
  }

  #rulesFor({ by, failure }: NextLine): DivisionRules {
    const { habits } = this.#producer
    const neverHeaded = this.#explainsFirst && !this.#hadHeading
    const headings =
      by === 'other' || !this.#progress.flat ? 'none' : neverHeaded ? 'known-only' : habits.headings
    if (!failure) return { headings, detailsAbove: 'nowhere' }
    const anywhere = failure === 'of-a-file' || habits.details === 'before' || neverHeaded
    return { headings, detailsAbove: anywhere ? 'anywhere' : 'at-a-known-opening' }
  }

  #endHeading(): void {
    this.#heading = undefined
    this.#isGuess = false
    this.#next.push({ kind: 'end-of-heading' })
  }

  #print(comments: readonly WaitingComment[], lastMayName: boolean): void {
    for (const comment of comments) {
      if (comment.meaning.role === 'error')
        this.#next.push({ kind: 'error', text: unescapeText(comment.text), onlyAfterPlan: false })
      if (!comment.text.trim() || comment.meaning.role === 'error') continue
      const mayName = lastMayName && comment === comments.at(-1) && canBeHeading(comment, 'last')
      const { text, depth } = comment
      this.#next.push({
        kind: 'comment',
        text: this.#progress.flat ? text : unescapeText(text),
        depth,
        mayName,
      })
    }
  }
}
