import type { Dialect } from '../diagnostics.js'
import { locationOf } from '../frames.js'

const PLACE = /^(?:[\w-]+:)?ERROR:([^\n:]+):(\d+):\w+: /m

/** GLib opens its message with the domain, the place and the function. */
export const glib: Dialect = {
  recognizes: ({ text }) => PLACE.test(text),

  read(diagnostics) {
    const [, file = '', line] = diagnostics.cut(PLACE) ?? []
    return { location: locationOf(file, line) }
  },
}
