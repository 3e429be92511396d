import type { CommentMeaning, Habits } from '../producers/producer.js'
import type { Heading } from './stage-types.js'

export interface WaitingComment {
  readonly text: string
  readonly depth: number
  readonly meaning: CommentMeaning
}

export interface DivisionRules {
  readonly headings: Habits['headings'] | 'none'
  /** Which comments may be the next point's details: none, those from a `detail-of-next` on, or any. */
  readonly detailsAbove: 'nowhere' | 'at-a-known-opening' | 'anywhere'
}

/** `above` and `below` are plain output, on either side of the headings. */
interface Division {
  readonly above: readonly WaitingComment[]
  readonly headings: readonly Heading[]
  readonly below: readonly WaitingComment[]
  /** The next point's details. */
  readonly detailsAbove: readonly WaitingComment[]
}

/** Up to this many comments in a row may be headings inside one another. More are a log. */
const MAX_STACKED = 3

/** Divides the comments above a point into output, headings, and that point's details. */
export function divideComments(comments: readonly WaitingComment[], rules: DivisionRules): Division {
  const reason = comments.findIndex(({ meaning }) => meaning.role === 'detail-of-next')
  const detailsAt = startOfDetails(comments, rules, reason)
  const rest = comments.slice(0, detailsAt)
  const detailsAbove = comments.slice(detailsAt)

  // Comments that follow one such as `# x.c:4: check failed` go on with it, and are no headings.
  const heads = (comment: WaitingComment, at: number) =>
    canBeHeading(comment, rules.headings) && (reason < 0 || at < reason || comment.meaning.role === 'heading')
  const last = rest.findLastIndex(heads)
  if (last < 0) return { above: rest, headings: [], below: [], detailsAbove }
  const row = rest.findLastIndex((comment, at) => at < last && !heads(comment, at)) + 1
  const first = rules.headings === 'stacked' && last - row < MAX_STACKED ? row : last
  return {
    above: rest.slice(0, first),
    headings: rest.slice(first, last + 1).map(headingOf),
    below: rest.slice(last + 1),
    detailsAbove,
  }
}

export function canBeHeading(
  { text, meaning: { role } }: WaitingComment,
  headings: DivisionRules['headings'],
): boolean {
  if (headings === 'none') return false
  return role === 'heading' || (headings !== 'known-only' && role === 'plain' && /^ ?\S/.test(text))
}

const headingOf = ({ text, meaning }: WaitingComment): Heading => ({
  name: (meaning.name ?? text).trim(),
  duration: meaning.duration,
})

function startOfDetails(
  comments: readonly WaitingComment[],
  { detailsAbove }: DivisionRules,
  reason: number,
): number {
  if (detailsAbove === 'anywhere')
    return comments.findLastIndex(({ meaning: { role } }) => role === 'heading' || role === 'remark') + 1
  return detailsAbove === 'at-a-known-opening' && reason >= 0 ? reason : comments.length
}
