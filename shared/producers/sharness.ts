import type { Producer } from './producer.js'

/** sharness, and the tests of git. */
export const sharness: Producer = {
  stockComments: [
    [/^failed \d+ among /, 'trailer'],
    [/^(?:still have \d+ known breakage|passed all (?:remaining )?\d+ test)\(s\)$/, 'trailer'],
  ],
}
