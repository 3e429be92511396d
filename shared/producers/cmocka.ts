import type { Dialect } from '../failure/diagnostics.js'
import { locationOf } from '../failure/frames.js'
import type { Producer } from './producer.js'

const PLACE = /^([^\n:]+):(\d+): error: (?:Failure!$\n?)?/m

/** cmocka names the place on a line of its own, after the message. */
export const cmockaFailures: Dialect = {
  recognizes: ({ text }) => PLACE.test(text),

  read(diagnostics) {
    const [, file = '', line] = diagnostics.cut(PLACE) ?? []
    return { location: locationOf(file, line) }
  },
}

/** cmocka ends each group with its verdict. */
export const cmocka: Producer = {
  stockComments: [[/^(?:not )?ok - \S+$/, 'trailer']],
}
