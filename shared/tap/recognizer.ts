import { PRODUCERS } from '../producers/index.js'
import {
  type CommentRule,
  type Habits,
  type Meaning,
  type Preamble,
  type Producer,
  type SignKind,
  USUAL_HABITS,
} from '../producers/producer.js'
import { commentText, isOk, subtestName } from './lex.js'
import type { Line } from './types.js'

const anyOf = (patterns: RegExp[]) => new RegExp(patterns.map(({ source }) => source).join('|'))
const signsOf = (kind: SignKind) => anyOf(PRODUCERS.flatMap(({ signs }) => signs?.[kind] ?? []))

// Most lines are no sign and no stock phrase, which one pattern can tell.
const ANY_SIGN: Partial<Record<SignKind, RegExp>> = {
  version: signsOf('version'),
  comment: signsOf('comment'),
  subtest: signsOf('subtest'),
  point: signsOf('point'),
  failure: signsOf('failure'),
}
const STOCK = PRODUCERS.flatMap(({ stockComments = [] }) => stockComments)
const ANY_STOCK = anyOf(STOCK.map(([pattern]) => pattern))

/** A producer shows itself early, and most points need not be looked at. */
const POINTS_TO_CHECK = 100
const PLAIN: Meaning = { role: 'plain' }

/** How the producer of a document writes, as far as its signs have shown. */
export interface Customs {
  readonly habits: Habits
  meaningOf(comment: string): Meaning
}

/** What a comment means, whoever wrote it. */
export const stockMeaningOf = (comment: string): Meaning =>
  (ANY_STOCK.test(comment) && meaningBy(STOCK, comment)) || PLAIN

/** Watches one document for signs of its producer. A habit is in force from its sign to the document's end. */
export class Recognizer implements Customs {
  habits = USUAL_HABITS
  #rules: CommentRule[] = []
  #hadFailure = false
  readonly #recognized = new Set<Producer>()
  readonly #preamble: Preamble = { versioned: false, planned: false, points: 0, comment: undefined }

  observe(line: Line): void {
    const preamble = this.#preamble
    const comment = line.kind === 'comment' ? commentText(line) : undefined
    if (comment !== undefined) this.#check('comment', comment)
    else if (line.kind === 'point') {
      if (preamble.points < POINTS_TO_CHECK) this.#check('point', line.body)
      if (!isOk(line)) this.#checkFailure(line)
      preamble.points++
    } else if (line.kind === 'subtest') this.#check('subtest', subtestName(line))
    else if (line.kind === 'plan') preamble.planned = true
    else if (line.kind === 'version' || line.kind === 'inner-version') {
      this.#check('version', line.body)
      preamble.versioned = true
    }
    if (line.kind !== 'text' && line.kind !== 'blank') preamble.comment = comment
  }

  meaningOf(comment: string): Meaning {
    return meaningBy(this.#rules, comment) ?? stockMeaningOf(comment)
  }

  #checkFailure({ indent, body }: Line): void {
    this.#check('failure', body)
    if (!this.#hadFailure && indent === 0 && this.#recognized.size === 0) this.#check('firstFailure', body)
    this.#hadFailure = true
  }

  #check(kind: SignKind, text: string): void {
    if (ANY_SIGN[kind]?.test(text) === false) return
    for (const producer of PRODUCERS) {
      if (this.#recognized.has(producer) || !producer.signs?.[kind]?.test(text)) continue
      if (producer.onlyIf?.(this.#preamble) === false) continue
      this.#recognized.add(producer)
      this.habits = { ...this.habits, ...producer.habits }
      this.#rules = [...(producer.comments ?? []), ...this.#rules]
    }
  }
}

function meaningBy(rules: readonly CommentRule[], comment: string): Meaning | undefined {
  for (const [pattern, role] of rules) {
    const found = pattern.exec(comment)
    if (!found) continue
    if (found.groups?.failed) return { role, failed: Number(found.groups.failed) }
    const [, name, amount, unit] = role === 'trailer' ? ['', undefined, ...found.slice(1)] : found
    const duration = Number(amount) * (unit === 's' ? 1000 : 1)
    return { role, name, duration: Number.isFinite(duration) ? duration : undefined }
  }
  return undefined
}
