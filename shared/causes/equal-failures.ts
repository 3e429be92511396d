import type { Failure } from '../events.js'
import { isCrash } from '../failure/frames.js'
import { groupBy } from '../lists.js'
import type { Cause, Variant } from './cause.js'
import { type Finding, isInTestFile } from './findings.js'
import { isTimeout, originOf } from './root-error.js'

/** What a failure says, apart from where. */
export interface Statement {
  /** Equal for the very same two values, or where those say nothing, for the very same message. */
  key: string
  /** How many lines must say it before that is no chance. */
  fewestLines: number
}

/** What assertions of all kinds say, and the values that unrelated tests fail with. */
const STOCK_WORD = new RegExp(
  `^(?:${[
    'true|false|truthy|falsy|null|nil|none|undefined|defined|nan|empty|0|1|type|text|boolean|array|object',
    'a|an|the|to|be|been|is|was|not|no|of|but|have|has|did|it|at|instead|least|once|should|must',
    'expect|expected|received|actual|got|values?|assert|assertion|error|exception|test|failed|failure|missing',
    'ok|eq|equal|strictly|deeply|exist|length|number|status|function|anonymous|throw|thrown|promise|resolved|rejected|rejecting',
    'jest|vi|fn|spy|mock|called|calls|times',
  ].join('|')})$`,
  'i',
)
/** Letters or digits. `toBeNull` is three words. */
const WORD = /[A-Z]?[a-z\u00c0-\uffff]+|[A-Z]+|\d+/g
/** Node's `assert.ok` goes on to quote its call. */
const QUOTES_ITS_CALL = /^The expression evaluated to a falsy value/

/** Undefined if it says no more than `true` against `false` does. */
export function statementOf({ failure, findings }: Variant): Statement | undefined {
  const {
    message = '',
    comparison,
    expected,
    actual,
    valuePath,
    diff,
    unsure,
    cancelled,
    cause,
    others,
  } = failure
  if (unsure || cancelled || cause || others?.length || isTimeout(message) || QUOTES_ITS_CALL.test(message))
    return undefined
  if (isAboutItsLine(failure, findings[0] as Finding)) return undefined
  const values = JSON.stringify([expected, actual, valuePath, diff])
  const isPair = !!diff || (expected !== undefined && actual !== undefined)
  const byValues = isPair && tellingWords(values).length > 0
  const said = byValues ? values : `${values} ${message}`
  const words = tellingWords(said)
  const hasElements = [expected, actual].some((side) => Array.isArray(side) && side.length > 0)
  if (words.length === 0 && !hasElements) return undefined
  return { key: `${comparison} ${said}`, fewestLines: words.every(({ length }) => length === 1) ? 3 : 2 }
}

/** The causes that say just what others say, each with a key for that. */
export function withTheSameStatement(causes: readonly Cause[]): Map<Cause, string> {
  const stated = causes.flatMap((cause) => {
    const statement = causes.length > 1 && sharedStatementOf(cause)
    return statement ? { cause, ...statement } : []
  })
  const shared = new Map<Cause, string>()
  for (const [key, alike] of groupBy(stated, ({ key }) => key)) {
    for (const { cause, fewestLines } of alike) if (alike.length >= fewestLines) shared.set(cause, key)
  }
  return shared
}

/** What all the failures of a cause say, if they have lines of their own to say it at. */
export function sharedStatementOf({ kind, fatal, variants }: Cause): Statement | undefined {
  const [first] = variants as [Variant]
  const statement =
    kind === 'failure' && !fatal && first.failure.location?.line ? statementOf(first) : undefined
  return statement && variants.every((each) => each === first || statementOf(each)?.key === statement.key)
    ? statement
    : undefined
}

/** JavaScript has the same few words for many mistakes, and the line that crashed or did not compile is the one to mend. */
const isAboutItsLine = (failure: Failure, finding: Finding) =>
  (/^SyntaxError\b/.test(failure.message ?? '') && !!failure.source) ||
  (isCrash(failure.message ?? '') && !isInTestFile(originOf(failure), finding))

const tellingWords = (text: string) =>
  (text.slice(0, 2000).replaceAll('\\n', ' ').match(WORD) ?? []).filter((word) => !STOCK_WORD.test(word))
