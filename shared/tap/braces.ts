import { endsInBrace } from './grammar.js'
import { isStructure } from './lex.js'
import type { Line } from './types.js'

/** A `{` that has come, at the end of a point or on a line of its own after the point's YAML. */
export interface Brace {
  readonly point: Line
  readonly lone: Line | undefined
}

/** What the next line makes of a brace. `cut`: another document starts, so the subtest never came. */
type BraceFate = 'opens' | 'empty' | 'text' | 'cut' | 'unknown'

export const braceOf = (point: Line): Brace | undefined =>
  endsInBrace(point.body) ? { point, lone: undefined } : undefined

/** With no `line`, the input has ended. */
export function fateOf({ point, lone }: Brace, line: Line | undefined): BraceFate {
  if (line && isStructure(line) && line.depth > point.depth) return 'opens'
  if (!line || line.kind === 'version') return lone || point.body.endsWith('{') ? 'cut' : 'text'
  if (line.kind === '}' && line.indent === point.indent && !lone) return 'empty'
  if (isStructure(line) || line.kind === '}') return 'text'
  if (line.kind === 'blank') return 'unknown'
  if (lone) return line.kind === 'comment' ? 'unknown' : 'text'
  return line.kind === 'detail' || (line.kind === 'comment' && line.indent === point.indent)
    ? 'text'
    : 'unknown'
}

export const withoutBrace = (point: Line): Line => ({
  ...point,
  body: point.body.replace(/ ?\{(?=[^{]*$)/, ''),
})
