import type { Dialect } from './diagnostics.js'
import { locationOf } from './frames.js'

/** The dialect of a producer whose text has its place in it. The pattern's groups are the file and the line. */
export const placedBy = (place: RegExp): Dialect => ({
  recognizes: ({ text }) => place.test(text),

  read(diagnostics) {
    const [, file = '', line] = diagnostics.cut(place) ?? []
    return { location: locationOf(file, line) }
  },
})
