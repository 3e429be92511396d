import { diffArrays } from 'diff'

/** A span of two sequences: `same` items in common, then `removed` and `added` ones. */
export interface AlignedSpan {
  same: number
  removed: number
  added: number
}

const MAX_EDITS = 600

/**
 * Finds which items two sequences share. All the calls on one aligner share a budget, after which they align roughly.
 * The budget counts steps and not time, so the same input always gives the same diff.
 */
export class Aligner {
  #budget = 2_000_000

  align<T extends string | number>(before: readonly T[], after: readonly T[]): AlignedSpan[] {
    const [head, tail] = commonEnds(before, after)
    const spans = this.#alignMiddle(
      before.slice(head, before.length - tail),
      after.slice(head, after.length - tail),
    )
    if (spans[0]) spans[0].same += head
    return [...spans, { same: tail, removed: 0, added: 0 }]
  }

  #alignMiddle<T>(before: T[], after: T[]): AlignedSpan[] {
    const whole = [{ same: 0, removed: before.length, added: after.length }]
    if (before.length === 0 || after.length === 0 || before.length + after.length === 2) return whole

    const maxEditLength = Math.min(MAX_EDITS, Math.floor(Math.sqrt(Math.max(this.#budget, 64))))
    const parts = diffArrays(before, after, { maxEditLength })
    const edits = parts?.reduce((sum, part) => sum + (part.added || part.removed ? part.count : 0), 0)
    this.#budget -= (edits ?? maxEditLength) ** 2
    if (!parts) return byPosition(before, after)

    let span: AlignedSpan = { same: 0, removed: 0, added: 0 }
    const spans = [span]
    for (const { added, removed, count } of parts) {
      if (added) span.added += count
      else if (removed) span.removed += count
      else {
        span = { same: count, removed: 0, added: 0 }
        spans.push(span)
      }
    }
    return spans
  }
}

/** The lengths of the common start and the common end, which never overlap. */
export function commonEnds<T>(before: ArrayLike<T>, after: ArrayLike<T>): [number, number] {
  const shortest = Math.min(before.length, after.length)
  let head = 0
  while (head < shortest && before[head] === after[head]) head++
  let tail = 0
  while (head + tail < shortest && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++
  return [head, tail]
}

/** Too different to align: items that are equal and in the same place still count as unchanged. */
function byPosition<T>(before: T[], after: T[]): AlignedSpan[] {
  let span: AlignedSpan = { same: 0, removed: 0, added: 0 }
  const spans = [span]
  for (let at = 0; at < Math.max(before.length, after.length); at++) {
    if (before[at] !== after[at]) {
      if (at < before.length) span.removed++
      if (at < after.length) span.added++
    } else if (span.removed || span.added) {
      span = { same: 1, removed: 0, added: 0 }
      spans.push(span)
    } else span.same++
  }
  return spans
}
