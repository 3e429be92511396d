import type { Producer } from './producer.js'

/** sharness, and the tests of git. */
export const sharness: Producer = {
  unmistakableComments: [
    [/^failed \d+ among /, 'boilerplate'],
    [/^(?:still have \d+ known breakage|passed all (?:remaining )?\d+ test)\(s\)$/, 'boilerplate'],
  ],
}
