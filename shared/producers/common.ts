import type { Producer } from './producer.js'

/** What many producers write in the same way. */
export const common: Producer = {
  unmistakableComments: [
    [/^fail:? +(?<failed>\d+)$/, 'boilerplate'],
    [/^(?:tests|suites|pass|cancelled|skip|skipped|todo|success|failure):? +\d+$/, 'boilerplate'],
    [/^(?:not )?ok$/, 'boilerplate'],
    [/^(?:time ?= ?|duration_ms )([\d.]+)(m?s)?$/, 'boilerplate'],
    [/^SKIP\b/, 'remark'],
  ],
}
