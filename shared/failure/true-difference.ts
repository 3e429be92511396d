import { areEqual } from '../diff/equality.js'
import { signLines } from '../diff/text-rows.js'
import { contains, isContainer, type Value } from '../diff/value.js'
import { hasMatcher, resolveMatchers } from './asymmetric-matchers.js'
import type { Draft } from './draft.js'
import { withoutIgnoredParts } from './loose-equality.js'
import { prettyLines } from './printed/pretty-lines.js'

/**
 * Leaves in a draft's two values only the differences that made its assertion fail. Where the values do not show which
 * those are, the draft is `unsure`.
 */
export function withTrueDifference(draft: Draft): Draft {
  const { expected, actual, comparison = 'equal' } = draft
  if (!expected || !actual || (comparison !== 'equal' && comparison !== 'subset')) return draft
  const unsure = [expected, actual].some(isCutShort) || undefined
  if (!draft.ignores && !hasMatcher(expected)) return { ...draft, unsure }

  const { doubts, ...sure } = sureDifference(expected, actual, draft)
  if (!areEqual(sure.expected, sure.actual)) {
    const notes = doubts.map((matcher): [string, Value] => ['may not match either', matcher])
    return { ...draft, ...sure, unsure, extra: [...notes, ...(draft.extra ?? [])] }
  }
  // The test did fail, so what was taken for a match is none.
  const kept = resolveMatchers(expected, actual, draft).keepingDoubts
  if (doubts.length === 0) return { ...draft, expected: areEqual(kept, actual) ? expected : kept, unsure }
  const [wanted, got] = draft.ignores ? withoutIgnoredParts(kept, actual, draft.ignores) : [kept, actual]
  if (doubts.length === 1 && !contains(wanted, asksForKeys))
    return { ...draft, expected: wanted, actual: got, unsure }
  // Lines, as the runner draws them, do not call a key missing that may only be unprinted.
  return { ...draft, expected: undefined, actual: undefined, diff: diffOf(kept, actual), unsure: true }
}

/** The values, taking every matcher to hold that may hold. `doubts` are those that could not be judged. */
export function sureDifference(wanted: Value, got: Value, draft: Draft) {
  const { trustingDoubts, doubts } = resolveMatchers(wanted, got, draft)
  const [expected, actual] = draft.ignores
    ? withoutIgnoredParts(trustingDoubts, got, draft.ignores)
    : [trustingDoubts, got]
  return { expected, actual, doubts }
}

/** Two values as the lines of a diff by jest or vitest. */
export const diffOf = (expected: Value, actual: Value): string[] =>
  signLines(prettyLines(expected).join('\n'), prettyLines(actual).join('\n')).map(
    ({ sign, text }) => sign + text,
  )

const isCutShort = (value: Value) => contains(value, ({ type }) => type === 'cut')

const asksForKeys = (value: Value) => isContainer(value) && value.name === 'ObjectContaining'
