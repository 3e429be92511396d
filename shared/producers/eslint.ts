import { container, property } from '../diff/value.js'
import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { itemsOf, readLintMessages } from '../failure/diagnostics/lint-messages.js'
import { fieldValue } from '../failure/yaml/field-value.js'

const ENTRY_KEYS = ['message', 'severity', 'data']

/** ESLint's point is a file. The block is its first message, with the others under `messages`. */
export const eslintFailures: Dialect = {
  recognizes: (diagnostics) =>
    ENTRY_KEYS.every((key) => diagnostics.has(key)) &&
    !!diagnostics.peek('data')?.body.some((line) => /^ +ruleId:/.test(line)),

  read(diagnostics) {
    const fields = ENTRY_KEYS.flatMap((key) => diagnostics.take(key) ?? [])
    const first = container(
      'object',
      fields.map((field) => property(field.key, fieldValue(field))),
    )
    const list = diagnostics.peek('messages')
    const others = list ? itemsOf(fieldValue(list)) : []
    if (others.length > 0) diagnostics.take('messages')
    return readLintMessages(diagnostics.point.name, [first, ...others])
  },
}
