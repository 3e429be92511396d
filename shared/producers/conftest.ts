import type { Producer } from './producer.js'

/** conftest puts a heading above each kind of result, right after the last failure of the kind before. */
export const conftest: Producer = {
  signs: { point: /^(?:not )?ok \d+ - \S+ - [\w.]+ -(?: |$)/ },
  onlyIf: ({ planned }) => planned,
  comments: [[/^(warnings|successes|exceptions|skips?)$/, 'heading']],
}
