import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { readDiffLines } from '../failure/diffs/read-diff.js'
import { parseFrame } from '../failure/frames.js'
import { indentOf } from '../text/indentation.js'

const BARE_LOCATION = /^at (.+:\d+\)?)$/m

/** supertape indents `diff` as if it were a part of `operator`, and writes `at` with no colon. */
export const supertapeFailures: Dialect = {
  recognizes: ({ fields: [first], text }) =>
    first?.key === 'operator' && (first.body[0]?.trim() === 'diff: |-' || BARE_LOCATION.test(text)),

  read(diagnostics) {
    const { inline: operator = '', body: [heading, ...diff] = [] } = diagnostics.take('operator') ?? {}
    const location = parseFrame(diagnostics.cut(BARE_LOCATION)?.[1] ?? '').location
    if (!heading) return { operator, location }
    const lines = diff.map((line) => line.slice(indentOf(heading)))
    return { operator, location, ...readDiffLines(lines, { minus: 'expected', margin: 2 }) }
  },
}
