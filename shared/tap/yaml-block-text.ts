import { opensQuote } from '../failure/yaml/split-fields.js'
import { paddingOf } from './lex.js'
import type { Block, Line } from './stage-types.js'

const BEFORE_VALUE = /^ *(?:\w+ *: *["'|>]?)?/
const DURATION = 'duration_ms:'

/** The lines of each YAML document in a block. A test with several failures may repeat the `---`. */
export function textsOf({ point, lines }: Block): string[][] {
  const opening = lines[0] ?? point
  const coloured = opening.raw !== opening.plain || point.raw !== point.plain
  // If the `---` has trailing spaces, an editor or a console has probably added them to every line.
  const padding = paddingOf(opening)
  const texts: string[][] = [[]]
  let inQuote = false
  for (const line of lines.slice(1)) {
    if (line.kind === 'yaml' && line.indent === opening.indent && !inQuote) texts.push([])
    else {
      const text = coloured ? line.plain : withColourOfValue(line)
      texts.at(-1)?.push(padding && text.endsWith(padding) ? text.slice(0, -padding.length) : text)
      inQuote = inQuote ? !/(?<!\\)"/.test(line.body) : line.body.includes(': "') && opensQuote(line.plain)
    }
  }
  return texts
}

/** The line with its colour codes, if they are all in its value: they may be what differs. Otherwise without them. */
const withColourOfValue = ({ raw, plain }: Line) =>
  raw !== plain && raw.startsWith(BEFORE_VALUE.exec(plain)?.[0] ?? '') ? raw : plain

export function durationOf({ point, lines }: Block): number | undefined {
  const field = lines.find(({ body, indent }) => body.startsWith(DURATION) && indent <= point.indent + 4)
  const duration = field && Number(field.body.slice(DURATION.length) || Number.NaN)
  return duration !== undefined && duration >= 0 && duration < Infinity ? duration : undefined
}
