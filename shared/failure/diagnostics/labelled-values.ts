import { scalar, string, type Value } from '../../diff/value.js'
import type { Draft } from '../draft.js'
import type { Diagnostics } from './diagnostics.js'

const LABEL = /^ *(?:(expected|wanted|want)|got|have|actual|received|found|caught) *:(?: +|$)/i

interface Labelled {
  expected: string
  actual: string
}

interface Options {
  /** Whether a value that is not quoted may run over several lines, and so to the end of the text. */
  open?: boolean
  /** Whether these are the values that the caller can read. If not, the text stays as it is. */
  accept?: (values: Labelled) => boolean
}

/** Takes a pair such as `got: 1` and `expected: 2`, in either order, out of the free text. */
export function cutLabelled(diagnostics: Diagnostics, { open, accept }: Options = {}): Labelled | undefined {
  const lines = diagnostics.text.split('\n')
  const start = lines.findIndex((line) => LABEL.test(line))
  const first = LABEL.exec(lines[start] ?? '')
  if (!first) return undefined
  const isOtherSide = (line: string) => {
    const label = LABEL.exec(line)
    return !!label && !label[1] !== !first[1]
  }
  const middle = lines.findIndex((line, at) => at > start && isOtherSide(line))
  if (middle < 0) return undefined
  const textOf = (from: number, to: number) => lines.slice(from, to).join('\n').replace(LABEL, '')
  const one = textOf(start, middle)
  if (middle > start + 1 && !open && !isQuoted(one)) return undefined

  const end = closingLine(lines, middle) ?? (open ? lines.length : middle + 1)
  const other = textOf(middle, end)
  const values = first[1] ? { expected: one, actual: other } : { expected: other, actual: one }
  if (accept && !accept(values)) return undefined
  diagnostics.text = lines.toSpliced(start, end - start).join('\n')
  return values
}

/** The line after the one on which a quoted value ends. */
function closingLine(lines: string[], from: number): number | undefined {
  const opening = lines[from]?.replace(LABEL, '') ?? ''
  const quote = /^['"]/.exec(opening)?.[0]
  if (!quote) return undefined
  const last = lines.findIndex(
    (line, at) => at >= from && line.endsWith(quote) && (at > from || opening !== quote),
  )
  return last < 0 ? undefined : last + 1
}

const isQuoted = (text: string) => text.length > 1 && /^['"]/.test(text) && text.at(-1) === text[0]

/** A quoted string with nothing escaped in it, or else text in the producer's own notation. */
export const labelledValue = (text: string): Value =>
  isQuoted(text) ? string(text.slice(1, -1)) : scalar('text', text)

/** What is expected may be a description, such as `> 3` or `not nil`, which has no diff. */
const DESCRIPTION = /^(?:[<>!]|(?:not|no|an?|any\w*|something|value|to|at (?:least|most)) |$)/i
const UNFINISHED = /[[{(,]$/

/** The two values, from a producer that we do not know but that labels them as most do. */
export function readLabelledValues(diagnostics: Diagnostics): Draft | undefined {
  const accept = ({ expected = '', actual = '' }) =>
    expected !== actual &&
    !DESCRIPTION.test(expected) &&
    ![expected, actual].some((text) => UNFINISHED.test(text))
  const values = cutLabelled(diagnostics, { accept })
  return values && { expected: labelledValue(values.expected), actual: labelledValue(values.actual) }
}
