import type { CommentRule, Producer } from '../producer.js'

/** An error that was thrown after its test had ended. Node 18 calls it a warning, and fails the run all the same. */
export const LATE_ERROR: CommentRule = [
  /^(?:Error|Warning): (?:Test .*|A resource) generated asynchronous activity\b/,
  'error',
]

/** node:test reports errors outside any test only as comments, which is also how it prints a test's logs. */
export const nodeTest: Producer = {
  signs: { subtest: /./ },
  habits: { testFile: /\.[cm]?[jt]sx?$/ },
  comments: [LATE_ERROR, [/^Error: /, 'error-after-plan']],
  unmistakableComments: [LATE_ERROR],
}
