import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { locationOf } from '../failure/frames.js'

const OPENING = /^(.+) @ (\d+)\nFailure message: (?:(.+?):(\d+): )?/

/** busted names the test's declaration, and then the failed line at the start of its message. */
export const bustedFailures: Dialect = {
  recognizes: ({ text }) => text.includes('\nFailure message: '),

  read(diagnostics) {
    const [, declaredIn, declaredAt, file = declaredIn, line = declaredAt] = diagnostics.cut(OPENING) ?? []
    return { location: file ? locationOf(file, line) : undefined }
  },
}
