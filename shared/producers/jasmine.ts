import type { Producer } from './producer.js'

/** jasmine-reporters. */
export const jasmine: Producer = {
  stockComments: [
    [/^\d+ specs?, \d+ failures?, .* in ([\d.]+)(s)\.$/, 'trailer'],
    [/^NOTE: disabled specs /, 'trailer'],
  ],
}
