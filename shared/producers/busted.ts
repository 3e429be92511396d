import { locationOf } from '../failure/frames.js'
import type { Producer } from './producer.js'

const OPENING = /^(.+) @ (\d+)\nFailure message: (?:(.+?):(\d+): )?/

/** busted names the test's declaration, and then the failed line at the start of its message. */
export const busted: Producer = {
  failure: {
    recognizes: ({ text }) => text.includes('\nFailure message: '),

    read(diagnostics) {
      const [, declaredIn, declaredAt, file = declaredIn, line = declaredAt] = diagnostics.cut(OPENING) ?? []
      return { location: file ? locationOf(file, line) : undefined }
    },
  },
}
