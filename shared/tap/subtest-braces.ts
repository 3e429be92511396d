import { isStructure } from './lex.js'
import { endsInBrace } from './parser-adapter.js'
import type { Line } from './stage-types.js'

/** A `{` at the end of a point, or on its `ownLine` after the point's YAML. It may open a subtest, or be only text. */
export interface Brace {
  readonly point: Line
  readonly ownLine: Line | undefined
}

/** What the next line shows a brace to be. `empty`: the `}` follows at once. `cut`: the document ends first. */
type BraceMeaning = 'opens' | 'empty' | 'text' | 'cut' | 'unknown'

export const braceOf = (point: Line): Brace | undefined =>
  endsInBrace(point.body) ? { point, ownLine: undefined } : undefined

/** With no `line`, the input has ended. */
export function meaningOfBrace({ point, ownLine }: Brace, line: Line | undefined): BraceMeaning {
  if (line && isStructure(line) && line.depth > point.depth) return 'opens'
  if (!line || line.kind === 'version') return ownLine || point.body.endsWith('{') ? 'cut' : 'text'
  if (line.kind === '}' && line.indent === point.indent && !ownLine) return 'empty'
  if (isStructure(line) || line.kind === '}') return 'text'
  if (line.kind === 'blank') return 'unknown'
  if (ownLine) return line.kind === 'comment' ? 'unknown' : 'text'
  return line.kind === 'detail' || (line.kind === 'comment' && line.indent === point.indent)
    ? 'text'
    : 'unknown'
}

export const withoutBrace = (point: Line): Line => ({
  ...point,
  body: point.body.replace(/ ?\{(?=[^{]*$)/, ''),
})
