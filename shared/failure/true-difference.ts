import { compare } from '../diff/compare.js'
import { type Difference, differencesOf, printPath } from '../diff/differences.js'
import { areEqual } from '../diff/equality.js'
import { signLines } from '../diff/text-rows.js'
import { withUnaskedKeys } from '../diff/unasked-keys.js'
import { contains, isContainer, type Value } from '../diff/value.js'
import { hasMatcher, resolveMatchers } from './asymmetric-matchers.js'
import { type Draft, valuesDiffer } from './draft.js'
import { withoutIgnoredParts } from './loose-equality.js'
import { prettyLines } from './printed/pretty-lines.js'

/**
 * Leaves in a draft's two values only the differences that made its assertion fail. Where the values do not show which
 * those are, the draft is `unsure`.
 */
export function withTrueDifference(read: Draft): Draft {
  const { actual, comparison = 'equal' } = read
  const expected = expectedOf(read)
  if (!expected || !actual || (comparison !== 'equal' && comparison !== 'subset')) return read
  const draft: Draft =
    isCutShort(expected) || isCutShort(actual) ? { ...read, expected, unsure: true } : { ...read, expected }
  if (!draft.ignores && !hasMatcher(expected)) return draft

  // The expected value if no doubtful matcher held, and if all did.
  const doubting = resolveMatchers(expected, actual, draft)
  const trusting = resolveMatchers(expected, actual, { ...draft, trustsDoubtful: true })
  const doubts = doubting === trusting ? [] : differencesOf(compare(doubting, trusting))
  const sure = asCompared(trusting, actual, draft)
  if (valuesDiffer(sure))
    return { ...draft, ...sure, extra: [...doubts.flatMap(noteOf), ...(draft.extra ?? [])] }

  // The test did fail. With no doubt to blame, we have misjudged it, and the values stay as they were printed.
  if (doubts.length === 0) return areEqual(doubting, actual) ? draft : { ...draft, expected: doubting }
  if (doubts.length === 1 && !contains(doubting, asksForKeys))
    return { ...draft, ...asCompared(doubting, actual, draft) }
  // Lines, as the runner draws them, do not call a key missing that may only be unprinted.
  return { ...draft, expected: undefined, actual: undefined, diff: diffOf(doubting, actual), unsure: true }
}

/** jest and vitest leave the unasked keys in an array of another length, and in an object that has no key of the pattern. */
function expectedOf({ expected, actual, isPattern }: Draft): Value | undefined {
  if (!expected || !actual || !isPattern) return expected
  const filled = withUnaskedKeys(expected, actual)
  return areEqual(filled, actual) ? expected : filled
}

/** The two values as the draft's assertion sees them. */
export function asCompared(
  wanted: Value,
  got: Value,
  { ignores }: Draft,
): { expected: Value; actual: Value } {
  const [expected, actual] = ignores ? withoutIgnoredParts(wanted, got, ignores) : [wanted, got]
  return { expected, actual }
}

/** `[0] may not match: Any<Guest>` */
const noteOf = ({ steps, part }: Difference): [string, Value][] =>
  part.kind === 'added'
    ? []
    : [[`${printPath(steps) || 'it'} may not match`, 'value' in part ? part.value : part.expected]]

/** Two values as the lines of a diff by jest or vitest. */
export const diffOf = (expected: Value, actual: Value): string[] =>
  signLines(prettyLines(expected).join('\n'), prettyLines(actual).join('\n')).map(
    ({ sign, text }) => sign + text,
  )

const isCutShort = (value: Value) => contains(value, ({ type }) => type === 'cut')

const asksForKeys = (value: Value) => isContainer(value) && value.name === 'ObjectContaining'
