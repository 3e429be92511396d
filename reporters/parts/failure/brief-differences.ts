import { type Difference, printPath } from '../../../shared/diff/differences.js'
import { printInline, visible } from '../../../shared/diff/print.js'
import { painterOf } from '../../../shared/diff/rows.js'
import type { Failure } from '../../../shared/events.js'
import { widthOf } from '../../../shared/terminal/width.js'
import type { Page } from '../page.js'
import { expectedAndGot } from '../recap/expected-and-got.js'
import { firstDifferences } from '../recap/one-line-summary.js'

const MAX_DIFFERENCES = 3
const MAX_VALUE = 36
const MAX_WIDTH = 100

/** Every difference within two objects or arrays, if a line holds them: `tax: expected 4, got 6; missing unit: 'kg'`. */
export function briefDifferences(failure: Failure, page: Page): string | undefined {
  const differences = failure.unsure ? [] : firstDifferences(failure, MAX_DIFFERENCES + 1)
  if (differences.length === 0 || differences.length > MAX_DIFFERENCES) return undefined
  const clauses = differences.map((each) => clauseOf(each, visible(failure.valuePath ?? ''), page))
  const text = clauses.join('; ')
  return clauses.every(Boolean) && widthOf(text) <= MAX_WIDTH ? text : undefined
}

function clauseOf({ steps, part }: Difference, start: string, page: Page): string | undefined {
  const path = printPath(steps, start)
  if (steps.length === 0 || !path) return undefined
  if (part.kind === 'changed') {
    const [wanted, got] = [part.expected, part.actual].map((side) => printInline(side, MAX_VALUE))
    return wanted && got && wanted !== got ? `${path}: ${expectedAndGot(wanted, got, page)}` : undefined
  }
  const value = printInline(part.value, MAX_VALUE)
  const [word, sign] = part.kind === 'added' ? (['unexpected', '+'] as const) : (['missing', '-'] as const)
  const painted = value && painterOf(sign, page)(value)
  return painted && (part.key ? `${word} ${path}: ${painted}` : `${word} ${painted} at ${path}`)
}
