import { indentOf } from '../text/indentation.js'
import { matchesLine } from './grammar.js'

/** The kinds that shape a document. They count only at a whole level of indentation. */
const STRUCTURE = ['point', 'plan', 'version', 'bail-out', 'pragma', 'subtest'] as const

export type LineKind = (typeof STRUCTURE)[number] | 'comment' | 'yaml' | '{' | '}' | 'blank' | 'text'

export interface Line {
  kind: LineKind
  indent: number
  /** The level of subtest that the indentation stands for. */
  depth: number
  /** With no indentation, colour or trailing space. */
  body: string
  /** As it came. */
  raw: string
}

const STRUCTURE_KINDS: ReadonlySet<LineKind> = new Set(STRUCTURE)
const POINT = /^(?:not )?ok(?: |$)/
const POINT_ID = /^(?:not )?ok (\d+)(?: |\{?$)/
const SUBTEST = /^# Subtest(?::(?: |$)|$)/
const PLAN = /^(\d+)\.\.(\d+)/

export function readLine(plain: string, raw: string): Line {
  const indent = indentOf(plain)
  const body = plain.slice(indent).trimEnd()
  const kind = kindOf(body)
  const misplaced = indent % 4 !== 0 && isStructure(kind)
  return {
    kind: misplaced ? (kind === 'subtest' ? 'comment' : 'text') : kind,
    indent,
    depth: indent >> 2,
    body,
    raw,
  }
}

export const isStructure = (kind: LineKind): boolean => STRUCTURE_KINDS.has(kind)

export function idOf({ body }: Line): number | undefined {
  const digits = POINT_ID.exec(body)?.[1]
  return digits === undefined ? undefined : Number(digits)
}

export const subtestName = ({ body }: Line): string => body.replace(SUBTEST, '').trim()

export const paddingOf = (raw: string): string => raw.slice(raw.trimEnd().length)

export const commentText = ({ body }: Line): string => body.slice(body[1] === ' ' ? 2 : 1)

function kindOf(body: string): LineKind {
  switch (body[0]) {
    case undefined:
      return 'blank'
    case 'o':
    case 'n':
      return POINT.test(body) ? 'point' : 'text'
    case '#':
      return SUBTEST.test(body) ? 'subtest' : 'comment'
    case '-':
      return body === '---' ? 'yaml' : 'text'
    case '{':
    case '}':
      return body === '{' || body === '}' ? body : 'text'
    case 'B':
    case 'b':
      return /^bail out!/i.test(body) ? 'bail-out' : 'text'
    case 'T':
    case 't':
      return matchesLine('version', body) ? 'version' : 'text'
    case 'p':
      return matchesLine('pragma', body) ? 'pragma' : 'text'
    default:
      return isPlan(body) ? 'plan' : 'text'
  }
}

function isPlan(body: string): boolean {
  const range = PLAN.exec(body)
  if (!range) return false
  const [start, end] = [Number(range[1]), Number(range[2])]
  return (start <= end || (start === 1 && end === 0)) && Number.isFinite(end) && matchesLine('plan', body)
}
