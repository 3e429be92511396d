import { locationOf } from '../failure/frames.js'
import type { Producer } from './producer.js'

const PLACE = /(?<= failed) @ ([^\s:]+):(\d+)$/m

/** OpenSSL ends the first line of its message with the place. */
export const openssl: Producer = {
  failure: {
    recognizes: ({ text }) => PLACE.test(text),

    read(diagnostics) {
      const [, file = '', line] = diagnostics.cut(PLACE) ?? []
      return { location: locationOf(file, line) }
    },
  },
}
