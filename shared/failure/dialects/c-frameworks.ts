import type { Dialect } from '../diagnostics.js'
import { locationOf } from '../frames.js'

const GLIB = /^(?:[\w-]+:)?ERROR:([^\n:]+):(\d+):\w+: /m
const CMOCKA = /^([^\n:]+):(\d+): error: (?:Failure!$\n?)?/m
const KUNIT = /^(?:\w+: )?(?:EXPECTATION|ASSERTION) FAILED at ([^\n:]+):(\d+)$\n?/m

/** GLib, cmocka and KUnit: their text is clear as it is, once the place is taken from it. */
export const cFrameworks: Dialect = {
  recognizes: ({ text }) => [GLIB, CMOCKA, KUNIT].some((pattern) => pattern.test(text)),

  read(diagnostics) {
    const [, file = '', line] =
      diagnostics.cut(GLIB) ?? diagnostics.cut(CMOCKA) ?? diagnostics.cut(KUNIT) ?? []
    return { location: locationOf(file, line) }
  },
}
