import type { Dialect } from '../diagnostics.js'
import { locationOf } from '../frames.js'

const PLACE = /^([^\n:]+):(\d+): error: (?:Failure!$\n?)?/m

/** cmocka names the place on a line of its own, after the message. */
export const cmocka: Dialect = {
  recognizes: ({ text }) => PLACE.test(text),

  read(diagnostics) {
    const [, file = '', line] = diagnostics.cut(PLACE) ?? []
    return { location: locationOf(file, line) }
  },
}
