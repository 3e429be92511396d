import type { Producer } from './producer.js'

/** @hapi/lab numbers each test again in brackets, and prints one that has no body as `ok 4 # TODO (4) its name`. */
export const lab: Producer = {
  signs: { point: /^(?:not )?ok 1 (?:# (?:SKIP|TODO) )?\(\d+\) / },
  habits: { todoHasPassed: () => false },
}
