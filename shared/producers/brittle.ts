import { type Producer, timeIn } from './producer.js'

/** brittle closes a subtest with no plan, on a point that has its time. */
export const brittle: Producer = {
  signs: { point: / # time = [\d.]{1,20}ms$/ },
  habits: { subtestPlans: false, readName: timeIn(/(?:^| )# time = (\d{1,9}(?:\.\d+)?)ms$/) },
  stockComments: [[/^(?:tests|asserts) = \d+\/\d+ pass$/, 'trailer']],
}
