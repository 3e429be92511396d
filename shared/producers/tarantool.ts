import { isContainer, textOf } from '../diff/value.js'
import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { fieldValue } from '../failure/yaml/field-value.js'

/** Tarantool's `tap` module lists its frames under `trace`, and closes a group with the counts. */
export const tarantoolFailures: Dialect = {
  recognizes: (diagnostics) =>
    (diagnostics.has('planned') && diagnostics.has('failed')) ||
    (diagnostics.has('filename') && diagnostics.has('trace', 'unexpected')),

  read(diagnostics) {
    if (diagnostics.point.echoes)
      for (const key of ['planned', 'failed', 'filename', 'line']) diagnostics.drop(key)
    const field = diagnostics.peek('trace')
    const trace = field && fieldValue(field)
    const frames = trace && isContainer(trace) && diagnostics.take('trace') ? trace.members : []
    const stack = frames
      .filter(({ value }) => Number(textOf(value, 'line')) > 0)
      .map(({ value }) => `${textOf(value, 'filename', 'src')}:${textOf(value, 'line')}`)
      .join('\n')
    const unwanted = diagnostics.take('unexpected')
    return unwanted ? { stack, expected: fieldValue(unwanted), comparison: 'not-equal' } : { stack }
  },
}
