import { areEqual } from '../diff/equality.js'
import type { Comparison } from '../events.js'
import type { Draft } from './draft.js'

/** Operators as producers name them, in lower case and without separators. */
const OPERATORS: [RegExp, Comparison][] = [
  [/^(?:ok|true|truthy|assert|tobetruthy)$/, 'truthy'],
  [/^(?:notok|false|falsy|tobefalsy|absent)$/, 'falsy'],
  [/^(?:doesnotmatch|notmatch|notregex)$/, 'not-match'],
  [/^(?:match|regex|tomatch)$/, 'match'],
  [/^(?:error|iferror|doesnotthrow|doesnotreject|notthrows(?:async)?|execution)$/, 'no-error'],
  [/^(?:throws(?:async)?|rejects|exception)$/, 'throws'],
  [/^(?:has|hasstrict|like|partialdeepstrictequal|tomatchobject)$/, 'subset'],
  [
    /^(?:!==?|ne|not|isnt|unlike|(?:is)?not(?:deep|strict|loose)*(?:equals?|same)?|not(?:eq|is))$/,
    'not-equal',
  ],
  [/^(?:===?|eq|is|same|fail|tobe|(?:to)?(?:deep|strict|loose)*(?:equals?|same))$/, 'equal'],
]

/** An unknown operator counts as an equality, unless it has a sign or a word like these: `>=`, `isLessThan`. */
const OTHER_SIGN = /[<>!~≠≤≥]/
const OTHER_WORD =
  /^(?:no|ne|neq|[lg][te]e?|in|of|an?|has|have|ok|cmp|isa|isnt|near|min|max|size|ends?)$|^(?:not|non|un(?:eq|like)|ineq|differ|distinct|less|great|more|fewer|larger|smaller|above|below|least|most|before|after|between|within|range|close|approx|almost|contain|includ|member|subset|superset|match|regex|start|begin|endswith|instance|type|length|throw|reject|raise|satisf|exist|defined|empty|truthy|falsy)/

/** What an assertion asked, so that `ok` or `notEqual` is not shown as a diff. */
export function comparisonOf({ operator, expected, actual }: Draft): Comparison {
  if (!operator) return 'equal'
  const name = operator.toLowerCase().replace(/^(?:t|assert)\.|\(\)$|[ _-]/g, '')
  const comparison = OPERATORS.find(([pattern]) => pattern.test(name))?.[1]
  if (!comparison) {
    const differ = expected && actual && !areEqual(expected, actual)
    return differ && !namesOtherRelation(operator) ? 'equal' : 'other'
  }

  // Node reports `assert.ok(x)` as `x == true`, and tape reports `doesNotThrow` as `throws`.
  if (name === '==' && expected?.type === 'boolean' && expected.text === 'true') return 'truthy'
  if (comparison === 'throws' && expected?.type === 'undefined' && actual?.type === 'object')
    return 'no-error'
  if (comparison === 'match' && (expected?.type === 'object' || expected?.type === 'array')) return 'subset'
  return comparison
}

const namesOtherRelation = (operator: string) =>
  OTHER_SIGN.test(operator) ||
  operator.split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/).some((word) => OTHER_WORD.test(word.toLowerCase()))
