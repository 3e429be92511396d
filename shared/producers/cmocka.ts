import type { Producer } from './producer.js'

/** cmocka ends each group with its verdict. */
export const cmocka: Producer = {
  stockComments: [[/^(?:not )?ok - \S+$/, 'trailer']],
}
