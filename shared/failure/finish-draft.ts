import { toJson } from '../diff/json.js'
import { printSpecial } from '../diff/print.js'
import { isContainer } from '../diff/value.js'
import type { Failure, Json } from '../events.js'
import type { Draft } from './draft.js'
import { isOwnCode, ownLocation, withNodesFilesMarked } from './frames.js'
import { placeCompilerError } from './messages/compiler-error.js'
import { comparisonOf } from './operators.js'
import { withTrueDifference } from './true-difference.js'

/** Turns a draft into the plain data of an event, with no empty keys. Undefined if it says nothing. */
export function finishDraft(read: Draft): Failure | undefined {
  const draft = withTrueDifference(placeCompilerError(read))
  const { message, operator, expected, actual, valuePath, diff, source } = draft
  const failure: Failure = {}
  if (message && !repeatsThrown(draft)) failure.message = message
  if (operator) failure.operator = operator
  if (expected || actual) failure.comparison = draft.comparison ?? comparisonOf(draft)
  if (expected) failure.expected = toJson(expected)
  if (actual) failure.actual = toJson(actual)
  if (valuePath) failure.valuePath = valuePath
  if (diff) failure.diff = diff
  if (draft.unsure) failure.unsure = true
  if (draft.cancelled) failure.cancelled = true

  const { location, stack } = locate(draft)
  if (location) failure.location = location
  if (source && location === draft.location) failure.source = source
  if (stack) failure.stack = stack

  const cause = draft.cause && finishDraft(draft.cause)
  if (cause) failure.cause = cause
  const others = draft.others?.flatMap((other) => finishDraft(other) ?? [])
  if (others?.length) failure.others = others
  if (draft.extra?.length) failure.extra = extraOf(draft.extra)
  return Object.keys(failure).length > 0 ? failure : undefined
}

/** tape gives the error that a function threw both as the message and as the value. */
function repeatsThrown(draft: Draft): boolean {
  const { message, actual, comparison } = draft
  if (!message || !actual || !isContainer(actual)) return false
  return (comparison ?? comparisonOf(draft)) === 'throws' && printSpecial(actual) === `[${message}]`
}

/** The place to look is in the user's own code. A place elsewhere is only a frame of the stack. */
function locate({ location, stack }: Draft): Pick<Draft, 'location' | 'stack'> {
  if (isOwnCode(location)) return { location, stack }
  const given = location && [location.file, location.line, location.column].filter(Boolean).join(':')
  const frames = stack && withNodesFilesMarked(stack)
  return { location: ownLocation(frames?.split('\n')), stack: frames || given }
}

/** A key that comes again is numbered: `note`, `note (2)`. */
function extraOf(entries: NonNullable<Draft['extra']>): Record<string, Json> {
  const extra = new Map<string, Json>()
  const times = new Map<string, number>()
  for (const [key, value] of entries) {
    const time = (times.get(key) ?? 0) + 1
    times.set(key, time)
    extra.set(time > 1 ? `${key} (${time})` : key, toJson(value))
  }
  return Object.fromEntries(extra)
}
