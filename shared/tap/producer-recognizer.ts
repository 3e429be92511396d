import type { FailedIn } from '../events.js'
import { PRODUCERS } from '../producers/index.js'
import {
  type CommentMeaning,
  type CommentRule,
  type DocumentSoFar,
  type Habits,
  type Producer,
  type SignKind,
  type Translate,
  USUAL_HABITS,
} from '../producers/producer.js'
import { commentText, isOk, subtestName } from './lex.js'
import type { Line } from './stage-types.js'

// The one file of the reader that looks through the producers. The stages ask it what a line means.

const anyOf = (patterns: RegExp[]) => new RegExp(patterns.map(({ source }) => source).join('|'))

/** The producers that have a sign of this kind. One pattern for all of them quickly rules out most lines. */
function signsOf(kind: SignKind) {
  const signed = PRODUCERS.flatMap((producer) => {
    const sign = producer.signs?.[kind]
    return sign ? { producer, sign } : []
  })
  return { signed, any: anyOf(signed.map(({ sign }) => sign)) }
}

const SIGNS = {
  version: signsOf('version'),
  comment: signsOf('comment'),
  subtest: signsOf('subtest'),
  point: signsOf('point'),
  failure: signsOf('failure'),
  firstFailure: signsOf('firstFailure'),
}
const FAILED_IN = PRODUCERS.flatMap(({ failedIn }) => failedIn ?? [])
const UNMISTAKABLE = PRODUCERS.flatMap(({ unmistakableComments = [] }) => unmistakableComments)
const ANY_UNMISTAKABLE = anyOf(UNMISTAKABLE.map(([pattern]) => pattern))
const TRANSLATIONS = PRODUCERS.flatMap(({ translation }) => translation ?? [])
const ANY_TO_TRANSLATE = anyOf(TRANSLATIONS.map(({ sign }) => sign))
const ANY_TEST_FILE = anyOf(PRODUCERS.flatMap(({ habits }) => habits?.testFile ?? []))

/** A producer shows itself early, and most points need not be looked at. */
const POINTS_TO_CHECK = 100
const PLAIN: CommentMeaning = { role: 'plain' }

/** How the producer of a document writes, as far as its signs have shown. */
export interface KnownProducer {
  readonly habits: Habits
  meaningOf(comment: string): CommentMeaning
}

/** What a comment means when its producer is not known. */
export const meaningForAnyProducer = (comment: string): CommentMeaning =>
  (ANY_UNMISTAKABLE.test(comment) && meaningBy(UNMISTAKABLE, comment)) || PLAIN

/** Whether some producer takes a subtest of this name for a whole file. */
export const mayBeTestFile = (name: string): boolean => ANY_TEST_FILE.test(name)

/** What a failed point stands for, if some producer says that it is no test's own failure. */
export function failedInOf(name: string, yaml: readonly string[]): FailedIn | undefined {
  for (const failedIn of FAILED_IN) {
    const found = failedIn(name, yaml)
    if (found) return found
  }
  return undefined
}

/** Starts a translation, if `line` is the sign of a producer whose lines are not quite TAP. */
export function translationFrom(
  beforePrevious: string,
  previous: string,
  line: string,
): Translate | undefined {
  if (!ANY_TO_TRANSLATE.test(line)) return undefined
  return TRANSLATIONS.find(
    ({ sign, onlyIf }) => sign.test(line) && (onlyIf?.(beforePrevious, previous, line) ?? true),
  )?.start()
}

/** Watches a document for signs: lines that show who wrote it. That producer's habits apply from there on. */
export class ProducerRecognizer implements KnownProducer {
  habits = USUAL_HABITS
  #rules: CommentRule[] = []
  #hadFailure = false
  readonly #recognized = new Set<Producer>()
  readonly #soFar: DocumentSoFar = { versioned: false, planned: false, points: 0, comment: undefined }

  observe(line: Line): void {
    const soFar = this.#soFar
    const comment = line.kind === 'comment' ? commentText(line) : undefined
    if (comment !== undefined) this.#check('comment', comment)
    else if (line.kind === 'point') {
      if (soFar.points < POINTS_TO_CHECK) this.#check('point', line.body)
      if (!isOk(line)) this.#checkFailure(line)
      soFar.points++
    } else if (line.kind === 'subtest') this.#check('subtest', subtestName(line))
    else if (line.kind === 'plan') soFar.planned = true
    else if (line.kind === 'version' || line.kind === 'inner-version') {
      this.#check('version', line.body)
      soFar.versioned = true
    }
    if (line.kind !== 'text' && line.kind !== 'blank') soFar.comment = comment
  }

  meaningOf(comment: string): CommentMeaning {
    return meaningBy(this.#rules, comment) ?? meaningForAnyProducer(comment)
  }

  #checkFailure({ indent, body }: Line): void {
    this.#check('failure', body)
    if (!this.#hadFailure && indent === 0 && this.#recognized.size === 0) this.#check('firstFailure', body)
    this.#hadFailure = true
  }

  #check(kind: SignKind, text: string): void {
    const { any, signed } = SIGNS[kind]
    if (!any.test(text)) return
    for (const { producer, sign } of signed) {
      if (this.#recognized.has(producer) || !sign.test(text)) continue
      if (producer.onlyIf?.(this.#soFar) === false) continue
      this.#recognized.add(producer)
      this.habits = { ...this.habits, ...producer.habits }
      this.#rules = [...(producer.comments ?? []), ...this.#rules]
    }
  }
}

function meaningBy(rules: readonly CommentRule[], comment: string): CommentMeaning | undefined {
  for (const [pattern, role] of rules) {
    const found = pattern.exec(comment)
    if (!found) continue
    if (found.groups?.failed) return { role, failed: Number(found.groups.failed) }
    const [, name, amount, unit] = role === 'boilerplate' ? ['', undefined, ...found.slice(1)] : found
    const duration = Number(amount) * (unit === 's' ? 1000 : 1)
    return { role, name, duration: Number.isFinite(duration) ? duration : undefined }
  }
  return undefined
}
