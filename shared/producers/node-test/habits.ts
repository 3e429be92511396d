import type { FailedIn } from '../../events.js'
import type { CommentRule, Producer } from '../producer.js'

/** An error that was thrown after its test had ended. Node 18 calls it a warning, and fails the run all the same. */
export const LATE_ERROR: CommentRule = [
  /^(?:Error|Warning): (?:Test .*|A resource) generated asynchronous activity\b/,
  'error',
]

export const SCRIPT = /\.[cm]?[jt]sx?$/
const ABSOLUTE = /^(?:[A-Za-z]:)?[\\/]/

/** node:test reports errors outside any test only as comments, which is also how it prints a test's logs. */
export const nodeTest: Producer = {
  signs: { subtest: /./ },
  habits: {
    testFile: SCRIPT,
    // A folder, or a file with no extension: `spec`, `bin/check` or `/my project/spec`.
    possibleTestFile: /^\S+$|[\\/]/,
    // Node 18 makes a subtest of each file. A suite may be called `cart.js`, but has no such path for a name.
    kindOfGroup: (name, depth) =>
      depth === 0 && ABSOLUTE.test(name) && SCRIPT.test(name) ? 'file' : undefined,
  },
  failedIn,
  comments: [LATE_ERROR, [/^Error: /, 'error-after-plan']],
  unmistakableComments: [LATE_ERROR],
}

/** The point of a file has its process's exit code, as in node-tap. Code 1 is an ordinary error. */
function failedIn(name: string, yaml: readonly string[]): FailedIn | undefined {
  const has = (field: RegExp) => yaml.some((line) => field.test(line))
  if (has(/^ *failureType: 'hookFailed'$/)) return 'hook'
  if (!SCRIPT.test(name) && !has(/^ *failureType: /)) return undefined
  if (has(/^ *exitCode: 1$/)) return 'file'
  return has(/^ *(?:exitCode: [1-9]|signal: '?SIG)/) ? 'process' : undefined
}
