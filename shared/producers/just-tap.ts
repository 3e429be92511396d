import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { hasChanges, readDiffLines } from '../failure/diffs/read-diff.js'
import { readPrinted } from '../failure/printed/read.js'
import { stripSequences } from '../terminal/clean.js'
import type { Producer } from './producer.js'

/** just-tap has scalars in the point's name, and for objects a diff where the YAML would be. */
export const justTapFailures: Dialect = {
  recognizes: ({ point }) => point.name.endsWith('expected objects to deeply equal'),

  read(diagnostics) {
    const lines = diagnostics.block.map(stripSequences).map((line) => line.replace(/^ {4}/, ''))
    const same = readPrinted(lines.join('\n'))
    if (!hasChanges(lines) && !same) return {}
    diagnostics.fields = []
    diagnostics.text = diagnostics.comments
    return same ? { expected: same, actual: same } : readDiffLines(lines, { minus: 'actual', margin: 2 })
  },
}

const PLACE = /^\.{0,2}\/\S+:\d+:\d+$/

/** just-tap prints `# cart:`, and then the test's place, as in `# ./cart.js:4:1`. */
export const justTap: Producer = {
  signs: { comment: PLACE },
  onlyIf: ({ comment }) => !!comment?.endsWith(':'),
  comments: [
    [PLACE, 'remark'],
    [/^(.+):$/, 'heading'],
  ],
}
