import type { Cause } from '../../../shared/causes/cause.js'
import type { Value } from '../../../shared/diff/value.js'
import type { Failure } from '../../../shared/events.js'
import { appendTo } from '../../../shared/lists.js'
import type { Page } from '../page.js'
import { expectedAndGot } from './expected-and-got.js'
import { firstDifferences, oneLineSummaryOf } from './one-line-summary.js'

const MAX_TEXT = 1000

/** Causes that go wrong in the same way at different places, as one wrong value in shared code makes them. */
export interface SimilarCauses {
  causes: Cause[]
  /** What they have in common. Absent for a cause that stands alone. */
  text?: string
}

export function groupSimilar(causes: readonly Cause[], page: Page): SimilarCauses[] {
  const groups = new Map<string | Cause, Cause[]>()
  for (const cause of causes) {
    const key = sharedBy(cause, page) || cause
    appendTo(groups, key, cause)
  }
  return Array.from(groups, ([text, alike]) =>
    typeof text === 'string' && alike.length > 1 ? { causes: alike, text } : { causes: alike },
  )
}

function sharedBy({ kind, change, variants: [first, ...others] }: Cause, page: Page): string | undefined {
  if (kind === 'problem' || change || !first) return undefined
  const text = patternOf(first.failure, page)
  return others.every(({ failure }) => patternOf(failure, page) === text) ? text : undefined
}

function patternOf(failure: Failure, page: Page): string | undefined {
  const { comparison, expected } = failure
  // "Expected true, got false" fits unrelated failures, so it is no reason to group them.
  if (comparison === 'truthy' || comparison === 'falsy' || typeof expected === 'boolean') return undefined
  const [{ part } = {}] = firstDifferences(failure, 1)
  const change = part?.kind === 'changed' && changeOf(part.expected, part.actual, page)
  return change || oneLineSummaryOf(failure, page)
}

function changeOf(expected: Value, actual: Value, page: Page): string | undefined {
  if (kindOf(expected) !== kindOf(actual)) return expectedAndGot(kindOf(expected), kindOf(actual), page)
  const short = (value: Value) => value.type === 'string' && value.text.length <= MAX_TEXT && value.text
  const [before, after] = [short(expected), short(actual)]
  if (!before || !after) return undefined
  if (before.toLowerCase() === after.toLowerCase()) return 'strings differ only in upper and lower case'
  if (before.replace(/\s/g, '') === after.replace(/\s/g, '')) return 'strings differ only in whitespace'
  return undefined
}

function kindOf(value: Value): string {
  if (value.type === 'null' || value.type === 'undefined') return value.type
  const kind = ('name' in value && value.name) || (value.type === 'text' ? 'value' : value.type)
  const shown = /^\w{1,40}$/.test(kind) ? kind : value.type
  return `${/^[aeiou]/i.test(shown) ? 'an' : 'a'} ${shown}`
}
