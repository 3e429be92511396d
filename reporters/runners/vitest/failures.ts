import type { Failure } from '../../../shared/events.js'
import type { Draft } from '../../../shared/failure/draft.js'
import { ownLocation } from '../../../shared/failure/frames.js'
import { draftFromError, failureFrom } from '../../../shared/failure/from-error.js'
import { readPrettyFormat } from '../../../shared/failure/messages/vitest.js'
import { stripSequences } from '../../../shared/terminal/clean.js'
import type { VitestError } from './types.js'

const VITESTS_OWN = [
  'stacks',
  'stackStr',
  'runnerError',
  'nameStr',
  'constructor',
  'toString',
  'toJSON',
  'ok',
  'diffOptions',
  'type',
]

const REJECTED = /^promise rejected ".*" instead of resolving$/s

export const failureOf = (errors: VitestError[]): Failure | undefined => failureFrom(errors.map(draftOf))

/** vitest has printed the values already, and has mapped the stack back to the sources. */
function draftOf(error: VitestError): Draft {
  const { expected, actual, diff } = error as VitestError & { diff?: unknown }
  const draft = draftFromError(withoutValues(error), VITESTS_OWN)
  const frames = error.stacks?.map(
    ({ method, file, line, column }) => `${method || '<anonymous>'} (${file}:${line}:${column})`,
  )
  // vitest prints a value that was never given as 'undefined'. With `showDiff: false`, the message has the values.
  const hasValues =
    error.showDiff !== false &&
    typeof expected === 'string' &&
    typeof actual === 'string' &&
    (expected !== 'undefined' || actual !== 'undefined')
  const stack = frames?.length ? frames.join('\n') : draft.stack
  // Behind `resolves`, the error is what went wrong, and the assertion is only the last step on the way to it.
  if (draft.cause && REJECTED.test(draft.message ?? '')) {
    const { cause } = draft
    if (!cause.stack) return { ...cause, stack, operator: 'resolves' }
    const { file, line } = ownLocation(stack?.split('\n')) ?? {}
    return cause.stack.includes(`${file}:${line}:`) ? cause : { ...cause, stack: `${cause.stack}\n${stack}` }
  }
  return {
    ...draft,
    stack,
    ...readPrettyFormat({
      message: draft.message,
      ...(hasValues && { expected, actual, diff: stripSequences(String(diff ?? '')) }),
    }),
  }
}

/** An error from vitest's main process is a live one, whose message, stack and cause a spread would leave out. */
function withoutValues(error: VitestError): object {
  const { expected, actual, type, VITEST_TEST_PATH, VITEST_TEST_NAME, ...rest } = error
  if (!(error instanceof Error)) return rest
  const { name, message, stack, cause, errors } = error as AggregateError
  return { ...rest, name, message, stack, cause, errors }
}

/**
 * Before version 5, vitest gives the errors of all attempts as one list. If every attempt failed at the same
 * places, the list divides evenly. If not, an earlier error may stay, but none of the last attempt's is lost.
 */
export function lastAttemptOf(errors: VitestError[], attempts: number): VitestError[] {
  if (attempts < 2 || errors.length === 0) return errors
  const each = errors.length / attempts
  const placeOf = ({ stack = '' }: VitestError) => stack.slice(stack.search(/^\s+at /m))
  const wholeOf = (error: VitestError) => `${error.message}${placeOf(error)}`
  const repeats = (keyOf: typeof placeOf) =>
    errors.every((error, at) => keyOf(error) === keyOf(errors[at % each] ?? {}))
  if (Number.isInteger(each)) {
    const last = errors.slice(-each)
    // If a place comes twice in one attempt, as in a loop, places alone prove nothing, so compare the messages too.
    if (repeats(new Set(last.map(placeOf)).size === each ? placeOf : wholeOf)) return last
  }
  const possible = errors.slice(Math.min(attempts, errors.length) - 1)
  return [...new Map(possible.map((error) => [wholeOf(error), error])).values()]
}
