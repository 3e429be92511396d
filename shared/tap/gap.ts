import type { Habits, Meaning } from '../producers/producer.js'
import type { Heading } from './types.js'

export interface GapComment {
  readonly text: string
  readonly depth: number
  readonly meaning: Meaning
}

export interface Setting {
  readonly headings: Habits['headings'] | 'none'
  /** Where the details of the next point would begin, if it has failed. */
  readonly lead: 'nowhere' | 'at-a-reason' | 'anywhere'
}

/** In the order of the input. */
interface Division {
  readonly above: readonly GapComment[]
  readonly headings: readonly Heading[]
  readonly below: readonly GapComment[]
  /** The next point's details. */
  readonly lead: readonly GapComment[]
}

/** More comments in a row than this are a log, and no tree of names. */
const MAX_STACKED = 3

/** Divides the comments between two points that are not the first one's details. */
export function divideGap(comments: readonly GapComment[], setting: Setting): Division {
  const reason = comments.findIndex(({ meaning }) => meaning.role === 'reason')
  const leadAt = leadStart(comments, setting, reason)
  const rest = comments.slice(0, leadAt)
  const lead = comments.slice(leadAt)

  // What follows a reason goes on with it, even if the next point passes.
  const heads = (comment: GapComment, at: number) =>
    canHead(comment, setting.headings) && (reason < 0 || at < reason || comment.meaning.role === 'heading')
  const last = rest.findLastIndex(heads)
  if (last < 0) return { above: rest, headings: [], below: [], lead }
  const row = rest.findLastIndex((comment, at) => at < last && !heads(comment, at)) + 1
  const first = setting.headings === 'stacked' && last - row < MAX_STACKED ? row : last
  return {
    above: rest.slice(0, first),
    headings: rest.slice(first, last + 1).map(headingOf),
    below: rest.slice(last + 1),
    lead,
  }
}

export function canHead({ text, meaning: { role } }: GapComment, headings: Setting['headings']): boolean {
  if (headings === 'none') return false
  return role === 'heading' || (headings !== 'known-only' && role === 'plain' && /^ ?\S/.test(text))
}

const headingOf = ({ text, meaning }: GapComment): Heading => ({
  name: (meaning.name ?? text).trim(),
  duration: meaning.duration,
})

function leadStart(comments: readonly GapComment[], { lead }: Setting, reason: number): number {
  if (lead === 'anywhere')
    return comments.findLastIndex(({ meaning: { role } }) => role === 'heading' || role === 'remark') + 1
  return lead === 'at-a-reason' && reason >= 0 ? reason : comments.length
}
