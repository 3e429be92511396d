import { string, type Value } from '../../diff/value.js'
import type { Dialect } from '../diagnostics.js'
import { printedText } from '../field-value.js'
import type { Field } from '../fields.js'
import { readPrinted } from '../printed/read.js'

/** tape and its copies print values with object-inspect, which is YAML only by accident. */
export const tape: Dialect = {
  recognizes: ({ fields: [first] }) => first?.key === 'operator' && /^\w+$/.test(first.inline.trim()),

  read(diagnostics) {
    const take = (key: string) => {
      const field = diagnostics.peek(key)
      // A value that is laid out as YAML is left to the common rules.
      return field && isPrinted(field) ? readSide(diagnostics.take(key) ?? field) : undefined
    }
    return { expected: take('expected'), actual: take('actual') }
  },
}

const isPrinted = ({ inline }: Field) => /^[^!&*>]/.test(inline)

function readSide(field: Field): Value {
  const text = printedText(field)
  return readPrinted(text, { lenient: true }) ?? string(text)
}
