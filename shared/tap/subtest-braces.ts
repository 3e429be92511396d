import { isStructure } from './lex.js'
import { endsInBrace } from './parser-adapter.js'
import type { Line } from './stage-types.js'

/** A `{` at the end of a point, or on its `ownLine` after the point's YAML. It may open a subtest, or be only text. */
export interface Brace {
  readonly point: Line
  readonly ownLine: Line | undefined
  /** The indented logs since `ownLine`, which wait with it. */
  readonly logs: Line[]
}

/**
 * What the next line shows a brace to be. `empty`: the `}` follows at once. `cut`: the document ends first. `log`: as
 * `unknown`, but the line must wait too.
 */
type BraceMeaning = 'opens' | 'empty' | 'text' | 'cut' | 'unknown' | 'log'

const MAX_LOGS = 2000

export const braceOf = (point: Line): Brace | undefined =>
  endsInBrace(point.body) ? { point, ownLine: undefined, logs: [] } : undefined

/** With no `line`, the input has ended. */
export function meaningOfBrace({ point, ownLine, logs }: Brace, line: Line | undefined): BraceMeaning {
  if (line && isStructure(line) && line.depth > point.depth) return 'opens'
  if (!line || line.kind === 'version')
    return (ownLine ? logs.length === 0 : point.body.endsWith('{')) ? 'cut' : 'text'
  if (line.kind === '}' && line.indent === point.indent && !ownLine) return 'empty'
  if (isStructure(line) || line.kind === '}') return 'text'
  if (line.kind === 'blank') return 'unknown'
  if (ownLine && line.kind === 'text' && line.depth > point.depth && logs.length < MAX_LOGS) return 'log'
  if (ownLine) return line.kind === 'comment' ? 'unknown' : 'text'
  return line.kind === 'detail' || (line.kind === 'comment' && line.indent === point.indent)
    ? 'text'
    : 'unknown'
}

export const withoutBrace = (point: Line): Line => ({
  ...point,
  body: point.body.replace(/ ?\{(?=[^{]*$)/, ''),
})
