import type { Comparison } from '../events.js'
import type { Draft } from './diagnostics.js'

const OPERATORS: [RegExp, Comparison][] = [
  [/^(?:ok|true|truthy|assert|tobetruthy)$/, 'truthy'],
  [/^(?:notok|false|falsy|tobefalsy)$/, 'falsy'],
  [/^(?:doesnotmatch|notmatch|notregex)$/, 'not-match'],
  [/^(?:match|regex|tomatch)$/, 'match'],
  [/^(?:error|iferror|doesnotthrow|doesnotreject|notthrows(?:async)?)$/, 'no-error'],
  [/^(?:throws(?:async)?|rejects)$/, 'throws'],
  [/^(?:has|hasstrict|like|partialdeepstrictequal|tomatchobject)$/, 'subset'],
  [/^(?:!==?|ne|isnt|(?:is)?not(?:deep|strict|loose)*(?:equals?|same)?|not(?:eq|is))$/, 'not-equal'],
  [/^(?:===?|eq|is|same|fail|tobe|(?:to)?(?:deep|strict|loose)*(?:equals?|same))$/, 'equal'],
]

const OTHER_RELATION =
  /^expected .* to (?:be (?:greater|less|above|below|close|at |an? |one of|type of|within)|have |include |contain )/s

/** chai and vitest name no operator for these, but say them in their message. */
export function comparisonInProse(message: string): Comparison | undefined {
  if (message.length > 2000) return undefined
  if (/^expected .* to contain subset /s.test(message)) return 'subset'
  return OTHER_RELATION.test(message) ? 'other' : undefined
}

/** What an assertion asked, so that `ok` or `notEqual` is not shown as a diff. */
export function comparisonOf({ operator, expected, actual, message = '' }: Draft): Comparison {
  if (!operator) return comparisonInProse(message) ?? 'equal'
  const name = operator.toLowerCase().replace(/^(?:t|assert)\.|\(\)$|[ _-]/g, '')
  const comparison = OPERATORS.find(([pattern]) => pattern.test(name))?.[1] ?? 'other'

  // Node reports `assert.ok(x)` as `x == true`, and tape reports `doesNotThrow` as `throws`.
  if (name === '==' && expected?.type === 'boolean' && expected.text === 'true') return 'truthy'
  if (comparison === 'throws' && expected?.type === 'undefined' && actual?.type === 'object')
    return 'no-error'
  if (comparison === 'match' && (expected?.type === 'object' || expected?.type === 'array')) return 'subset'
  return comparison
}
