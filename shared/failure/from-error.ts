import { fromLive } from '../diff/from-live.js'
import type { Failure } from '../events.js'
import { stripSequences } from '../terminal/clean.js'
import { readAssertMessage } from './assert-message.js'
import { MAX_CAUSES, valuesDiffer, withErrorName } from './common.js'
import type { Draft } from './diagnostics.js'
import { finish } from './finish.js'
import { splitStack } from './frames.js'

const KNOWN_KEYS = new Set([
  ...['name', 'message', 'stack', 'cause', 'errors'],
  ...['expected', 'actual', 'operator', 'generatedMessage', 'showDiff', 'diff'],
])

/** A runner's live errors for one test, as one Failure. */
export function failureFrom([first = {}, ...others]: Draft[]): Failure | undefined {
  return finish({ ...first, others: [...(first.others ?? []), ...others] })
}

/** Reads whatever was thrown. `ignored` names the properties that a runner adds for itself. */
export function draftFromError(thrown: unknown, ignored: readonly string[] = [], depth = 0): Draft {
  if (typeof thrown === 'string') return { message: thrown }
  if (typeof thrown !== 'object' || thrown === null || !('message' in thrown || 'stack' in thrown)) {
    return { extra: [['thrown', fromLive(thrown)]] }
  }
  const error: Record<string, unknown> = thrown
  const text = (key: string) => (typeof error[key] === 'string' ? stripSequences(error[key]) : undefined)
  const inner = (cause: unknown) => draftFromError(cause, ignored, depth + 1)
  const { header, frames } = splitStack(text('stack') ?? '')
  const message = withErrorName(text('name'), text('message')?.trim() || header)

  const draft: Draft = { message, operator: text('operator'), stack: frames.join('\n') }
  const compared = error.expected !== undefined || error.actual !== undefined
  if (compared && error.showDiff !== false) {
    draft.expected = fromLive(error.expected)
    draft.actual = fromLive(error.actual)
    const asserted = readAssertMessage(message ?? '')
    // Values that came from another process may have lost their difference on the way.
    if (asserted) Object.assign(draft, valuesDiffer(draft) ? { message: asserted.message } : asserted)
  }
  if (depth < MAX_CAUSES) {
    if (error.cause !== undefined) draft.cause = inner(error.cause)
    if (Array.isArray(error.errors)) draft.others = error.errors.map(inner)
  }
  draft.extra = Object.entries(error)
    .filter(([key, value]) => !KNOWN_KEYS.has(key) && !ignored.includes(key) && value !== 'ERR_ASSERTION')
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, fromLive(value)])
  return draft
}
