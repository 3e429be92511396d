import { stripSequences } from '../terminal/clean.js'
import { EXCUSE, matchesLine } from './grammar.js'
import type { Line, LineKind, StructureKind, Token } from './types.js'

const STRUCTURE: ReadonlySet<string> = new Set<StructureKind>([
  'point',
  'plan',
  'version',
  'bail-out',
  'pragma',
  'subtest',
])
const POINT = /^(?:not )?ok(?: |$)/
const POINT_ID = /^(?:not )?ok (\d+)(?: |\{?$)/
const SUBTEST = /^# Subtest(?::(?: |$)|$)/
const RANGE = /^(\d+)\.\.(\d+)/
const TAB_WIDTH = 8

/** Says what a line looks like, on its own. Later stages may find that it is only text. */
export function lex(raw: string): Line {
  const plain = stripSequences(raw)
  let [start, tabs] = [0, 0]
  for (let code = plain.charCodeAt(0); code === 32 || code === 9; code = plain.charCodeAt(++start)) {
    if (code === 9) tabs++
  }
  const indent = start + tabs * (TAB_WIDTH - 1)
  const body = plain.slice(start).trimEnd()
  return {
    kind: kindOf(body),
    indent,
    aligned: tabs === 0 && indent % 4 === 0,
    depth: indent >> 2,
    body,
    plain,
    raw,
  }
}

export const isStructure = ({ kind }: Token): boolean => STRUCTURE.has(kind)

export const asText = (line: Line): Line => (line.kind === 'blank' ? line : { ...line, kind: 'text' })

export function idOf({ body }: Line): number | undefined {
  const digits = POINT_ID.exec(body)?.[1]
  return digits === undefined ? undefined : Number(digits)
}

export function rangeOf(body: string): { start: number; end: number } | undefined {
  const range = RANGE.exec(body)
  return range ? { start: Number(range[1]), end: Number(range[2]) } : undefined
}

export const isOk = (point: Line): boolean => point.body[0] === 'o'

/** `not ok`, with nothing that looks like an excuse. */
export const fails = (point: Line): boolean => !isOk(point) && !EXCUSE.test(point.body)

export const subtestName = ({ body }: Line): string => body.replace(SUBTEST, '').trim()

export const commentText = ({ body }: Line): string => body.slice(body[1] === ' ' ? 2 : 1)

export const paddingOf = ({ raw }: Line): string => raw.slice(raw.trimEnd().length)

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
    case 'K':
    case 'T':
    case 't':
      return /^K?TAP version \d+$/i.test(body) ? 'version' : 'text'
    case 'p':
      return matchesLine('pragma', body) ? 'pragma' : 'text'
    default:
      return body.charCodeAt(0) <= 57 && isPlan(body) ? 'plan' : 'text'
  }
}

function isPlan(body: string): boolean {
  const { start = 1, end = -1 } = rangeOf(body) ?? {}
  return (start <= end || (start === 1 && end === 0)) && Number.isFinite(end) && matchesLine('plan', body)
}
