import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { placedBy } from '../failure/diagnostics/place-in-text.js'
import type { Producer } from './producer.js'

const PLACE = /^([^\n:]+):(\d+): error: (?:Failure!$\n?)?/m

/** cmocka names the place on a line of its own, after the message. */
export const cmockaFailures: Dialect = placedBy(PLACE)

/** cmocka ends each group with its verdict. */
export const cmocka: Producer = {
  unmistakableComments: [[/^(?:not )?ok - \S+$/, 'boilerplate']],
}
