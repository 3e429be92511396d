import type { Producer } from './producer.js'

/** What many producers write in the same way. */
export const common: Producer = {
  stockComments: [
    [/^fail:? +(?<failed>\d+)$/, 'trailer'],
    [/^(?:tests|suites|pass|cancelled|skip|skipped|todo|success|failure):? +\d+$/, 'trailer'],
    [/^(?:not )?ok$/, 'trailer'],
    [/^(?:time ?= ?|duration_ms )([\d.]+)(m?s)?$/, 'trailer'],
    [/^SKIP\b/, 'remark'],
  ],
}
