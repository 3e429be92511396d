import { dedent, indentOf, isBlank } from '../../text/indentation.js'
import { isMarkedFrame } from '../frames.js'

/**
 * One top-level entry of a YAML block, still as text. Many producers write blocks that are not quite
 * YAML, so each entry is read on its own and one bad entry cannot spoil the others.
 */
export interface Field {
  key: string
  /** The rest of the key's line. */
  inline: string
  /** The lines below it, with their indentation. */
  body: string[]
  indent: number
  /** The entry before this one, whose anchors it may use. */
  previous: Field | undefined
}

const KEY = /^(?:'([^']*)'|"([^"]*)"|([^\s'"#:[\]{}?-](?:[^:]|:(?! |$)){0,200}?)) *:(?: +|$)/
const OPENS_QUOTE = /^ *\w+: "(?:[^"\\]|\\.)*\\?$/s
const FIRST_QUOTE = /(?<!\\)"/
const BLOCK_SCALAR = /^([|>])(\d?)([+-]?)(\d?)$/

/** The line starts a double-quoted value that it does not close. */
export const opensQuote = (line: string): boolean => line.length < 100_000 && OPENS_QUOTE.test(line)

/** The line has a double quote that is not escaped, and so may close such a value. */
export const hasQuote = (line: string): boolean => FIRST_QUOTE.test(line)

/** `loose` has the lines that belong to no entry. */
export function splitFields(lines: readonly string[]): { fields: Field[]; loose: string[] } {
  const first = lines.find((line) => !isBlank(line)) ?? ''
  const indent = indentOf(first)
  const json = first[indent] === '{' && jsonFields(lines.join('\n'))
  if (json) return { fields: json, loose: [] }
  const fields: Field[] = []
  const loose: string[] = []
  let field: Field | undefined
  let quotedUntil = -1

  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] ?? ''
    const atMargin = at > quotedUntil && indentOf(line) === indent && !isBlank(line)
    const key = atMargin && !opensStack(line, lines[at + 1]) ? KEY.exec(line.slice(indent)) : undefined
    if (key) {
      const inline = line.slice(indent + key[0].length)
      field = { key: key[1] ?? key[2] ?? key[3] ?? '', inline, body: [], indent, previous: fields.at(-1) }
      fields.push(field)
    } else if (field && !(atMargin && !/[-?\]}]/.test(line.charAt(indent)))) field.body.push(line)
    else {
      field = undefined
      loose.push(line)
    }
    if (at > quotedUntil && field && !isBlockScalar(field) && opensQuote(line))
      quotedUntil = closingLine(lines, at)
  }
  return { fields, loose }
}

/** `TypeError: no oven` above a frame is an error as it was printed, and no entry. */
const opensStack = (line: string, next = '') => /^ *\w*Error: [^|>]/.test(line) && isMarkedFrame(next)

/** JSON is YAML too, and some producers write their whole block as one object. */
function jsonFields(text: string): Field[] | undefined {
  try {
    const entries = Object.entries(JSON.parse(text))
    return entries.map(([key, value]) => ({
      key,
      inline: JSON.stringify(value),
      body: [],
      indent: 0,
      previous: undefined,
    }))
  } catch {
    return undefined
  }
}

/** Where a quoted value ends, since its lines may stand at any indentation. */
function closingLine(lines: readonly string[], opening: number): number {
  for (let at = opening + 1; at < lines.length; at++) {
    const line = lines[at]?.trimEnd() ?? ''
    const quote = line.search(FIRST_QUOTE)
    if (quote >= 0) return quote === line.length - 1 ? at : opening
  }
  return opening
}

export const isBlockScalar = ({ inline }: Field): boolean => BLOCK_SCALAR.test(inline.trimEnd())

/** The content of a `|` scalar, which needs no YAML parser. */
export function literalText({ inline, body, indent }: Field): string | undefined {
  if (inline[0] !== '|') return undefined
  if (inline === '|-' && body.length === 1) return body[0]?.slice(indentOf(body[0]))
  const [, style, before, chomp, after] = BLOCK_SCALAR.exec(inline.trimEnd()) ?? []
  if (!style) return undefined
  const filled = body.filter((line) => !isBlank(line))
  const least = filled.reduce((margin, line) => Math.min(margin, indentOf(line)), Infinity)
  const margin = Math.min(least, before || after ? indent + Number(before || after) : Infinity)
  const lines = body.map((line) => line.slice(margin))
  if (chomp !== '+') while (lines.at(-1) === '') lines.pop()
  return lines.join('\n') + (chomp === '-' || lines.length === 0 ? '' : '\n')
}

/** The value just as it was written, for when it cannot be read. */
export function rawText({ inline, body, indent }: Field): string {
  if (body.length === 0) return inline.trimEnd()
  const spills = body.some((line) => !isBlank(line) && indentOf(line) < indent)
  return [...(inline ? [inline] : []), ...(spills ? body : dedent(body))].join('\n').trimEnd()
}
