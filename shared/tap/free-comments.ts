import type { Habits } from '../producers/producer.js'
import { canHead, divideGap, type GapComment, type Setting } from './gap.js'
import { unescapeText } from './grammar.js'
import type { Customs } from './recognizer.js'
import type { Entry, Outline } from './types.js'

const MAX_WAITING = 2000
export const NO_LEAD: readonly string[] = []

/** What ends a gap. Headings stand only above a `point` or a `log` of the top level. */
export interface GapEnd {
  readonly by: 'point' | 'log' | 'other'
  /** How the point may be explained from above, if it has failed. */
  readonly failure?: 'usual' | 'of-a-file' | undefined
}

/** The comments that belong to no point before them. They wait until what follows shows what they are. */
export class FreeComments {
  readonly #next: (entry: Entry) => void
  readonly #customs: Customs
  readonly #outline: Outline
  #waiting: { text: string; depth: number }[] = []
  #heading: string | undefined
  #hadHeading = false
  #hasReason = false
  /** A failure has been explained above its point, so the others will be too. */
  #explainsFirst = false

  constructor(next: (entry: Entry) => void, customs: Customs, outline: Outline) {
    this.#next = next
    this.#customs = customs
    this.#outline = outline
  }

  get isEmpty(): boolean {
    return this.#waiting.length === 0
  }

  /** On which side of its point a failure is explained. */
  get details(): Habits['details'] {
    const { details } = this.#customs.habits
    if (details === 'unsure' && this.#outline.complete) return 'after'
    return this.#explainsFirst ? 'before' : details
  }

  /** The headings that they would be, if a point came now. */
  get likelyHeadings(): string[] {
    return divideGap(this.#read(), this.#settingFor({ by: 'log' })).headings.map(({ name }) => name)
  }

  isOpenHeading(text: string): boolean {
    return text === this.#heading
  }

  /** A failure was explained below its point after all. */
  forgetLeads(): void {
    this.#explainsFirst = false
  }

  add(comment: GapComment): void {
    const { headings } = this.#settingFor({ by: 'log' })
    if (headings === 'repeated' && this.isOpenHeading(comment.text)) return
    this.#hasReason ||= comment.meaning.role === 'reason'
    // Whichever of them becomes the next heading, the open one is over.
    if (canHead(comment, headings) && (!this.#hasReason || comment.meaning.role === 'heading'))
      this.#endHeading()
    if (this.#waiting.push(comment) > MAX_WAITING) this.close({ by: 'other' })
  }

  closeHeading(): void {
    this.close({ by: 'other' })
    this.#endHeading()
  }

  /** Hands on the output and the headings, and gives the details of the point that follows. */
  close(end: GapEnd): readonly string[] {
    if (this.#waiting.length === 0) return NO_LEAD
    const comments = this.#read()
    const { above, headings, below, lead } = divideGap(comments, this.#settingFor(end))
    this.#waiting = []
    this.#hasReason = false
    this.#print(above, end.by !== 'log' && above.length === comments.length)
    if (headings.length > 0) {
      this.#heading = comments[above.length + headings.length - 1]?.text
      this.#hadHeading = true
      this.#next({ kind: 'headings', headings })
    }
    this.#print(below, false)
    const sideIsOpen = this.details === 'after' || this.details === 'unsure'
    this.#explainsFirst ||= lead.length > 0 && end.failure === 'usual' && sideIsOpen
    return lead.map(({ text }) => text)
  }

  /** Their meaning is read again, since a sign among them may have changed it. */
  #read(): GapComment[] {
    return this.#waiting.map(({ text, depth }) => ({ text, depth, meaning: this.#customs.meaningOf(text) }))
  }

  #settingFor({ by, failure }: GapEnd): Setting {
    const { habits } = this.#customs
    const neverHeaded = this.#explainsFirst && !this.#hadHeading
    const headings =
      by === 'other' || !this.#outline.flat ? 'none' : neverHeaded ? 'known-only' : habits.headings
    if (!failure) return { headings, lead: 'nowhere' }
    const anywhere = failure === 'of-a-file' || habits.details === 'before' || neverHeaded
    return { headings, lead: anywhere ? 'anywhere' : 'at-a-reason' }
  }

  #endHeading(): void {
    this.#heading = undefined
    this.#next({ kind: 'end-of-heading' })
  }

  #print(comments: readonly GapComment[], lastMayName: boolean): void {
    for (const comment of comments) {
      if (!comment.text.trim()) continue
      const mayName = lastMayName && comment === comments.at(-1) && canHead(comment, 'last')
      const { text, depth } = comment
      this.#next({ kind: 'comment', text: this.#outline.flat ? text : unescapeText(text), depth, mayName })
    }
  }
}
