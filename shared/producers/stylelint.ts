import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { itemsOf, readLintMessages } from '../failure/diagnostics/lint-messages.js'
import { fieldValue } from '../failure/yaml/field-value.js'
import type { Field } from '../failure/yaml/split-fields.js'

const listsMessages = ({ body }: Field) =>
  /^ *- message: /.test(body[0] ?? '') && body.some((line) => /^ +line: /.test(line))

/** stylelint's point is a file, and each key of its block is a rule with a list of messages. */
export const stylelintFailures: Dialect = {
  recognizes: ({ fields }) => fields.length > 0 && fields.every(listsMessages),

  read(diagnostics) {
    const lists = diagnostics.fields.map((field) => itemsOf(fieldValue(field)))
    diagnostics.fields = diagnostics.fields.filter((_, at) => lists[at]?.length === 0)
    return readLintMessages(diagnostics.point.name, lists.flat())
  },
}
