import { type Producer, timeIn } from './producer.js'

/** zora ends the closing point of a subtest with its time. */
export const zora: Producer = {
  signs: { point: / # \d{1,9}ms$/ },
  habits: { readName: timeIn(/ # (\d{1,9})ms$/) },
}
