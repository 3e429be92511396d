import type { Dialect } from '../failure/diagnostics.js'
import { locationOf } from '../failure/frames.js'

const PLACE = /(?<= failed) @ ([^\s:]+):(\d+)$/m

/** OpenSSL ends the first line of its message with the place. */
export const opensslFailures: Dialect = {
  recognizes: ({ text }) => PLACE.test(text),

  read(diagnostics) {
    const [, file = '', line] = diagnostics.cut(PLACE) ?? []
    return { location: locationOf(file, line) }
  },
}
