import { string, type Value } from '../diff/value.js'
import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { isMachinery, parseFrame } from '../failure/frames.js'
import { readPrinted } from '../failure/printed/read.js'
import { printedText } from '../failure/yaml/field-value.js'
import type { Field } from '../failure/yaml/split-fields.js'
import type { Producer } from './producer.js'

/** tape and its copies print values with object-inspect, which is YAML only by accident. */
export const tapeFailures: Dialect = {
  recognizes: ({ fields: [first] }) => first?.key === 'operator' && /^\w+$/.test(first.inline.trim()),

  read(diagnostics) {
    diagnostics.fields = diagnostics.fields.map((field) =>
      field.key === 'stack' ? withoutParents(field) : field,
    )
    const take = (key: string) => {
      const field = diagnostics.peek(key)
      // A value in YAML's own syntax is left for common-keys.ts to read.
      return field && isInspectOutput(field) ? readSide(diagnostics.take(key) ?? field) : undefined
    }
    return { expected: take('expected'), actual: take('actual') }
  },
}

/** tape prints a heading for every test, so those of a parent and its first subtest stand in a row. It runs every todo. */
export const tape: Producer = {
  signs: { point: /^(?:not )?ok 1 [^-]/ },
  onlyIf: ({ versioned, planned }) => versioned && !planned,
  habits: { headings: 'stacked', todoHasPassed: () => true },
}

const RUNS_A_TEST = /^ *at Test\.(?:run|bound \[as run\]) \(.*[\\/]tape[\\/]lib[\\/]test\.js:/

/** tape starts a subtest from its parent's `t.end()`. This drops the parent's frames, which did not call it. */
function withoutParents(stack: Field): Field {
  const start = stack.body.findIndex((line) => RUNS_A_TEST.test(line))
  const body = stack.body.filter((line, at) => start < 0 || at <= start || isMachinery(parseFrame(line)))
  return { ...stack, body }
}

/** Whether object-inspect printed the value. A YAML value starts on the next line, or with `!`, `&`, `*` or `>`. */
const isInspectOutput = ({ inline }: Field) => /^[^!&*>]/.test(inline)

function readSide(field: Field): Value {
  const text = printedText(field)
  return readPrinted(text, { lenient: true }) ?? string(text)
}
