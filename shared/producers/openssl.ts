import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { placedBy } from '../failure/diagnostics/place-in-text.js'

const PLACE = /(?<= failed) @ ([^\s:]+):(\d+)$/m

/** OpenSSL ends the first line of its message with the place. */
export const opensslFailures: Dialect = placedBy(PLACE)
