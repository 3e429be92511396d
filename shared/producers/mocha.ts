import { cutNote } from '../failure/diagnostics/authors-notes.js'
import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { startOfStack } from '../failure/diagnostics/split-error-text.js'
import { isMarkedFrame } from '../failure/frames.js'
import type { Producer } from './producer.js'

const HOOK = /"(?:before|after) (?:all|each)" hook\b/
/** mocha makes up a test of this name for an error that no test was running for. */
const UNCAUGHT = /Uncaught error outside test suite$/
const NO_TEST = new RegExp(`${HOOK.source}|${UNCAUGHT.source}`)
/** What libraries add to a stack, below its frames. */
const MORE_STACK = /^\s|^$|^(?:Caused by|From previous event|\[cause\]|-{3,})/i

/** mocha reports a failed hook or an uncaught error as a point, but does not count it, so the next test has the same number. */
export const mocha: Producer = {
  signs: { failure: NO_TEST },
  habits: { unnumbered: NO_TEST },
  failedIn: (name) => (HOOK.test(name) ? 'hook' : UNCAUGHT.test(name) ? 'process' : undefined),
}

/**
 * The name of a failed hook, without the test that mocha happened to run it for. Nothing for any other name.
 *
 *     db "before all" hook for "reads"     db "before all" hook
 */
export function nameOfHook(name: string): string | undefined {
  const at = name.search(HOOK)
  return at < 0 ? undefined : name.slice(0, at) + name.slice(at).replace(/ (?:for|in) ".*/s, '')
}

export const isUncaughtError = (name: string): boolean => UNCAUGHT.test(name)

/** mocha prints the message, and then the stack, which repeats it. An indented line after that is the next test's log. */
export const mochaFailures: Dialect = {
  recognizes: ({ fields, text }) => fields.length === 0 && startOfStack(text.split('\n')) > 0,

  read(diagnostics) {
    const lines = diagnostics.text.split('\n')
    const header = startOfStack(lines)
    // The header is as long as the message, which may itself quote frames.
    const frames = lines.findIndex((line, at) => at >= 2 * header && isMarkedFrame(line))
    const end = lines.findIndex((line, at) => frames > 0 && at > frames && !MORE_STACK.test(line))
    return end < 0 ? {} : cutNote(diagnostics, end)
  },
}
