import { stripSequences } from '../../terminal/clean.js'
import type { Dialect } from '../diagnostics.js'
import { readPrinted } from '../printed/read.js'
import { hasChanges, readReadyDiff } from '../ready-diff.js'

/** just-tap has scalars in the point's name, and for objects a diff where the YAML would be. */
export const justTap: Dialect = {
  recognizes: ({ point }) => point.name.endsWith('expected objects to deeply equal'),

  read(diagnostics) {
    const lines = diagnostics.block.map(stripSequences).map((line) => line.replace(/^ {4}/, ''))
    const same = readPrinted(lines.join('\n'))
    if (!hasChanges(lines) && !same) return {}
    diagnostics.fields = []
    diagnostics.text = diagnostics.comments
    return same ? { expected: same, actual: same } : readReadyDiff(lines, { minus: 'actual', margin: 2 })
  },
}
