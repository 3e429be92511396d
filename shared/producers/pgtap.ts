import { scalar } from '../diff/value.js'
import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { cutLabelled } from '../failure/diagnostics/labelled-values.js'
import type { Producer } from './producer.js'

const FAILED_TEST = /^ *Failed (?:\(TODO\) )?test \d+(?:: ".*")?$\n?/m

/** `runtests` prints the error of a test function above that function's point. */
export const pgtap: Producer = {
  unmistakableComments: [[/^Test died: /, 'detail-of-next']],
}

/** pgTAP prints `have` and `want`, or `caught` and `wanted`, as bare text that may have several lines. */
export const pgtapFailures: Dialect = {
  recognizes: ({ text }) => FAILED_TEST.test(text),

  read(diagnostics) {
    diagnostics.cut(FAILED_TEST)
    diagnostics.cut(/\nLooks like you .*/)
    const values = cutLabelled(diagnostics, { open: true })
    if (!values) return {}
    const actual = scalar('text', values.actual)
    if (values.expected === 'anything else') return { actual, comparison: 'not-equal' }
    return { expected: scalar('text', values.expected), actual }
  },
}
