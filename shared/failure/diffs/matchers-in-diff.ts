import { GAP } from '../../diff/format.js'
import { signLines } from '../../diff/text-rows.js'
import { indentOf } from '../../text/indentation.js'
import { hasMatcher, resolveMatchers } from '../asymmetric-matchers.js'
import { prettyLines } from '../printed/pretty-lines.js'
import { readPrinted } from '../printed/read.js'
import { sideOf } from './read-diff.js'

const MAY_HAVE_MATCHER = /^-.*(?:Any<|Anything|Containing|Matching|CloseTo)/
/**
 * Stands in for a gap while the lines are parsed. It is read as a cut member, and turned back into a gap afterwards.
 */
const CUT = '…'

/**
 * jest and vitest mark an asymmetric matcher as changed even where it held. In a diff that cannot be read as two whole
 * values, this reads each run of changes by itself, and leaves only the real ones:
 *
 *     -   "id": Any<Number>,
 *     +   "id": 5,
 */
export function resolveMatchersIn(diff: readonly string[]): string[] {
  const parts: string[][] = []
  for (let at = 0; at < diff.length; ) {
    const part = diff.slice(at, endOfChanges(diff, at))
    parts.push((part.some((line) => MAY_HAVE_MATCHER.test(line)) && redraw(part)) || part)
    at += part.length
  }
  return parts.flat()
}

/** A matcher that may have held, which the runner marks all the same: `Any<Guest>`, or a whole `ObjectContaining {`. */
export const marksMatcher = (line: string): boolean =>
  /^-(?:.*: | *)(?:[\w$.]+<.*>,|ObjectContaining \{)$/.test(line)

/** Past the changed lines that start here, and past the closing of every bracket that they open. */
function endOfChanges(diff: readonly string[], start: number): number {
  const open = { '-': 0, '+': 0 }
  let at = start
  for (; at < diff.length; at++) {
    const line = diff[at] ?? ''
    if (line[0] === ' ' && open['-'] <= 0 && open['+'] <= 0) break
    const change = Number(/[[{]$/.test(line)) - Number(/^. *[\]}],?$/.test(line))
    if (line[0] !== '+') open['-'] += change
    if (line[0] !== '-') open['+'] += change
  }
  return Math.max(at, start + 1)
}

function redraw(part: readonly string[]): string[] | undefined {
  const first = part[0]?.slice(1) ?? ''
  const [open, close] = /^ *"(?:\\.|[^\\"])*": /.test(first) ? '{}' : '[]'
  const lines = part.map((line) => (line === GAP ? ` ${CUT},` : line))
  const [expected, actual] = (['-', '+'] as const).map((sign) =>
    readPrinted(`${open}\n${sideOf(lines, sign)}\n${close}`, { lenient: true }),
  )
  if (!expected || !actual || !hasMatcher(expected)) return undefined
  const margin = ' '.repeat(indentOf(first))
  const [before = '', after = ''] = [resolveMatchers(expected, actual), actual].map((members) =>
    prettyLines(members)
      .slice(1, -1)
      .map((line) => line.replace(/^ {2}/, margin))
      .join('\n'),
  )
  return signLines(before, after).map(({ sign, text }) => (text.trim() === `${CUT},` ? GAP : sign + text))
}
