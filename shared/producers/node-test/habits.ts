import type { Producer } from '../producer.js'

/** node:test reports an error that outlived its test only as a comment after the plan. */
export const nodeTest: Producer = {
  signs: { subtest: /./ },
  habits: { testFile: /\.[cm]?[jt]sx?$/ },
  comments: [[/^Error: /, 'error']],
  // Node 18 calls it a warning, and fails the run all the same.
  unmistakableComments: [[/^(?:Error|Warning): .*\basynchronous activity\b/, 'error']],
}
