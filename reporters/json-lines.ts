import { escapeUnit } from '../shared/text/json-escape.js'
import type { Reporter } from './contract.js'

/** What JSON may leave bare, but a terminal, a line reader or a CI log would act on. */
const UNSAFE = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]|#(?=#(?:vso|teamcity)?\[)/gi

/** Every event as one line of JSON. */
export const jsonLines = (): Reporter => ({
  machineReadable: true,
  event: (event) => `${JSON.stringify(event).replace(UNSAFE, escapeUnit)}\n`,
})
