import type { Parts, Reporter } from './contract.js'
import { asTheyHappen } from './parts/as-they-happen.js'

/** Each failure as it happens. A green run is one line. */
export const failuresOnly = (parts: Parts): Reporter => ({ event: asTheyHappen(parts) })
