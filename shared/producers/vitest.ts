import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { withErrorName } from '../failure/messages/error-name.js'
import { readPrettyFormat } from '../failure/messages/vitest.js'
import type { Field } from '../failure/yaml/split-fields.js'
import { stripSequences } from '../terminal/clean.js'
import type { Producer } from './producer.js'

/** vitest plans its files first, and has each file and each suite in braces. */
export const vitest: Producer = {
  signs: { point: /^(?:not )?ok \d+ - .{1,500}\.[cm]?[jt]sx?(?: # \S+)? \{$/ },
  onlyIf: ({ versioned, planned, points }) => versioned && planned && points === 0,
  habits: { kindOfGroup: (_, depth) => (depth === 0 ? 'file' : 'suite') },
}

/** vitest quotes every value, escapes only the quotes in it, and lets it run on at column 0. */
export const vitestFailures: Dialect = {
  recognizes: (diagnostics) => /^ +name: "/.test(diagnostics.peek('error')?.body[0] ?? ''),

  read(diagnostics) {
    const field = diagnostics.take('error')
    const error = field && diagnostics.within(field)
    const message = withErrorName(
      unquote(error?.take('name')),
      stripSequences(unquote(error?.take('message')) ?? ''),
    )
    if (error) diagnostics.fields = diagnostics.fields.concat(error.fields)

    const [expected, actual] = [unquote(diagnostics.take('expected')), unquote(diagnostics.take('actual'))]
    return readPrettyFormat({ message, expected, actual })
  },
}

function unquote(field: Field | undefined): string | undefined {
  if (!field) return undefined
  const text = [field.inline, ...field.body].join('\n').trimEnd()
  return text.replace(/^"|"$/g, '').replaceAll('\\"', '"')
}
