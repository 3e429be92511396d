import type { Dialect } from '../diagnostics.js'
import { locationOf } from '../frames.js'

const PLACE = /(?<= failed) @ ([^\s:]+):(\d+)$/m

/** OpenSSL ends the first line of its message with the place. */
export const openssl: Dialect = {
  recognizes: ({ text }) => PLACE.test(text),

  read(diagnostics) {
    const [, file = '', line] = diagnostics.cut(PLACE) ?? []
    return { location: locationOf(file, line) }
  },
}
