import { fromJson } from '../diff/json.js'
import { isString, textOf } from '../diff/value.js'
import type { Failure, Location } from '../events.js'
import { isCrash, isMachinery, isOwnCode, ownLocation, parseFrame } from '../failure/frames.js'
import { runnerRows } from '../runners.js'

const TIMEOUTS = runnerRows().flatMap(({ timeout }) => timeout ?? [])
const TIMEOUT = new RegExp(`^(?:a hook failed: )?(?:${TIMEOUTS.join('|')})`)
/** An assertion about what a function throws, by its operator or in chai's words. */
const CATCHES = /throw|resolves|rejects/i
/** With no values, the message of these is the error itself. */
const ASKS_FOR_NONE = /resolves|notThrows/
const CATCHES_IN_WORDS = /^expected (?:.{1,100} to (?:not )?throw |a thrown error |error to be instance )/

/** Its place is only where some test stood waiting. */
export const isTimeout = (message: string): boolean => TIMEOUT.test(message)

/** The element that a browser test gave up on, as `getByRole('button')`. It is one cause, whatever was to be done with it. */
export function awaitedElementOf(message: string): string | undefined {
  if (!isTimeout(message) && !message.includes('element(s) not found')) return undefined
  return /^ +waiting for ((?:locator|getBy\w+|frameLocator)\(.*\))(?: to be visible)?$/m.exec(message)?.[1]
}

/** The place to group by. For an assertion, that is its `location`. For an error, it is where its root cause was thrown. */
export function originOf(failure: Failure): Location | undefined {
  const { location, stack, message, comparison, diff, source, cause } = failure
  if (diff || (comparison && comparison !== 'no-error')) return location
  const root = cause && originOf(cause)
  if (root?.line && isOwnCode(root)) return root
  if (!stack || !message) return location
  // A compiler's stack is its own, and says nothing of the mistake.
  if (location?.line && (source || message.includes('SyntaxError'))) return location
  return thrownElsewhere(failure) ?? location
}

/** Where the stack begins, unless that is on the failure's own line. */
export function thrownElsewhere({ location, stack = '', message = '' }: Failure): Location | undefined {
  const frames = stack.split('\n')
  // Assertion libraries throw from their own code as well, so only a plain bug counts in a dependency.
  const top = isCrash(message) && frames.map(parseFrame).find((frame) => !isMachinery(frame))?.location
  const thrownAt = top || ownLocation(frames)
  return thrownAt?.line === location?.line && thrownAt?.file === location?.file ? undefined : thrownAt
}

/** The words of the error that ended a test, without its class. Undefined if it failed by a comparison. */
export function thrownWordsOf({
  message,
  comparison,
  diff,
  operator = '',
  cause,
}: Failure): string | undefined {
  if (!message || diff || comparison || CATCHES.test(operator)) return undefined
  return (cause && thrownWordsOf(cause)) || withoutClass(message)
}

/** The words of an error that an assertion caught and did not accept, as `toThrow` and `resolves` do. */
export function caughtWordsOf({ message = '', operator = '', actual }: Failure): string | undefined {
  if (!CATCHES.test(operator) && !CATCHES_IN_WORDS.test(message)) return undefined
  if (actual === undefined) return ASKS_FOR_NONE.test(operator) ? withoutClass(message) : undefined
  const caught = fromJson(actual)
  const words = isString(caught) ? caught.text : textOf(caught, 'message')
  return words ? withoutClass(words) : undefined
}

const withoutClass = (message: string) => message.replace(/^\w*Error: /, '')
