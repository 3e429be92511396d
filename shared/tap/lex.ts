import { stripSequences } from '../terminal/clean.js'
import { BEFORE_NAME, hasDirective, matchesLine } from './parser-adapter.js'
import type { Line, LineKind, Token } from './stage-types.js'

const POINT = /^(?:not )?ok(?: |$)/
/** `ok     1<tab>name`, from a producer that lines its points up. */
const PADDED_NUMBER = /^((?:not )?ok)[ \t]+(\d+)(?:[ \t]|$)/
const IS_PADDED = /^(?:not )?ok(?:\t| [ \t]| \d+\t)/
const SUBTEST = /^# Subtest(?::(?: |$)|$)/
const RANGE = /^(\d+)\.\.(\d+)/
const TAB_WIDTH = 8

/** Says what a line looks like, on its own. Later stages may find that it is only text. */
export function lex(raw: string): Line {
  const plain = stripSequences(raw)
  let start = 0
  let tabs = 0
  for (; start < plain.length; start++) {
    const code = plain.charCodeAt(start)
    if (code === 9) tabs++
    else if (code !== 32) break
  }
  const indent = start + tabs * (TAB_WIDTH - 1)
  const text = plain.slice(start).trimEnd()
  const body = text[0] === 'o' || text[0] === 'n' ? withoutPadding(text) : text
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

const withoutPadding = (body: string) =>
  IS_PADDED.test(body) ? body.replace(PADDED_NUMBER, '$1 $2 ').trimEnd() : body

export const isStructure = ({ kind }: Token): boolean =>
  kind === 'point' ||
  kind === 'subtest' ||
  kind === 'plan' ||
  kind === 'version' ||
  kind === 'bail-out' ||
  kind === 'pragma'

export const asText = (line: Line): Line => (line.kind === 'blank' ? line : { ...line, kind: 'text' })

/** A point's number, if it has one. This runs for every point, so it uses no regular expression. */
export function idOf({ body }: Line): number | undefined {
  const start = body[0] === 'o' ? 'ok '.length : 'not ok '.length
  let end = start
  let id = 0
  for (; end < body.length; end++) {
    const digit = body.charCodeAt(end) - 48
    if (digit < 0 || digit > 9) break
    id = id * 10 + digit
  }
  const ends = end === body.length || body[end] === ' ' || (body[end] === '{' && end === body.length - 1)
  return end > start && ends ? id : undefined
}

const isDigit = (code: number) => code >= 48 && code <= 57

export function rangeOf(body: string): { start: number; end: number } | undefined {
  const range = RANGE.exec(body)
  return range ? { start: Number(range[1]), end: Number(range[2]) } : undefined
}

export const isOk = (point: Line): boolean => point.body[0] === 'o'

/** `not ok`, with no SKIP or TODO. */
export const isFailure = (point: Line): boolean => !isOk(point) && !hasDirective(point.body)

/** A point's name as it was written, up to any `#`. */
export const nameOf = ({ body }: Line): string =>
  (body.replace(BEFORE_NAME, '').split(' # ', 1)[0] ?? '').trim()

export const subtestName = ({ body }: Line): string => body.slice('# Subtest:'.length).trim()

export const commentText = ({ body }: Line): string => body.slice(body[1] === ' ' ? 2 : 1)

/** The spaces at the end of a line. */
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
      return isDigit(body.charCodeAt(0)) && isPlan(body) ? 'plan' : 'text'
  }
}

function isPlan(body: string): boolean {
  const { start = 1, end = -1 } = rangeOf(body) ?? {}
  return (start <= end || (start === 1 && end === 0)) && Number.isFinite(end) && matchesLine('plan', body)
}
