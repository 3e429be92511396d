import type { Dialect } from '../diagnostics.js'
import { locationOf } from '../frames.js'

const PLACE = /^(?:\w+: )?(?:EXPECTATION|ASSERTION) FAILED at ([^\n:]+):(\d+)$\n?/m

/** KUnit names the place on the line above its message. */
export const kunit: Dialect = {
  recognizes: ({ text }) => PLACE.test(text),

  read(diagnostics) {
    const [, file = '', line] = diagnostics.cut(PLACE) ?? []
    return { location: locationOf(file, line) }
  },
}
