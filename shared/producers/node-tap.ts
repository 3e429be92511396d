import type { Producer } from './producer.js'

/** node-tap 12 to 21. */
export const nodeTap: Producer = {
  stockComments: [
    [/^\{ total: \d+.*\}$/, 'trailer'],
    [/^failed \d+ (?:of \d+ )?tests?$/, 'trailer'],
  ],
}
