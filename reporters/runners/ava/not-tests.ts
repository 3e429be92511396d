import type { ProblemEvent, TestEvent } from '../../../shared/events.js'

const DEAD_FILE = /^(?:\S+ exited (?:due to|with) |No tests found in )/
/** The titles for a thrown value that is no Error. */
const NO_ERROR = /^(?:unhandled-rejection|uncaught-exception|internal-error)$/

/**
 * The problem that a failed point stands for, if it is no test. ava's own report counts none of these as one:
 *
 *     not ok 3 - cart › after.always hook
 *     not ok 4 - Error: disk full
 *     not ok 5 - cart.js exited with a non-zero exit code: 1
 */
export function problemFor(point: TestEvent): ProblemEvent | undefined {
  const { name, path, failure } = point
  const problem = { type: 'problem', code: 'error', path, ...(failure && { failure }) } as const
  if (!failure && DEAD_FILE.test(name)) return { ...problem, message: name, failedIn: 'process' }
  if (point.failedIn === 'hook') return { ...problem, message: `${name} failed`, failedIn: 'hook' }
  if (!isStrayError(point)) return undefined
  return {
    ...problem,
    message: 'an error was thrown outside any test',
    failure: { message: name, ...failure },
  }
}

/** Its title is the first line of the error's stack: its class and words, or for a syntax error its place. */
function isStrayError({ name, failure = {} }: TestEvent): boolean {
  const { message, operator, comparison, diff } = failure
  if (operator || comparison || diff) return false
  // A message that only repeats the title has been dropped.
  if (!message || NO_ERROR.test(name)) return true
  const [words = ''] = message.replace(/^\w*Error: /, '').split('\n', 1)
  return name === words || name.endsWith(`: ${words.trim()}`) || /^\S+\.\w+:\d+$/.test(name)
}
