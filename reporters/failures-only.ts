import type { Parts, Reporter } from './contract.js'

/** Each failure as it happens. A green run is one line. */
export const failuresOnly = (parts: Parts): Reporter => parts.asTheyHappen()
