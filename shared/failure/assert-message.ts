import type { Draft } from './diagnostics.js'
import { readPrinted } from './printed/read.js'
import { readReadyDiff } from './ready-diff.js'

const STOCK_OPENING =
  /^(?:AssertionError[^:\n]*: )?Expected values to be (?:strictly|loosely) (?:deep-)?equal:\n*/
const LEGEND = /^\+ actual - expected.*\n+/m

/**
 * Reads the values out of a message by Node's `assert`. `message` is what remains, which is the
 * user's own words. Undefined for any other message.
 */
export function readAssertMessage(text: string): Draft | undefined {
  const legend = LEGEND.exec(text)
  if (legend) {
    const lines = text
      .slice(legend.index + legend[0].length)
      .trimEnd()
      .split('\n')
    // Between two strings, a caret points at the first difference.
    if (/^ +\^$/.test(lines.at(-1) ?? '')) lines.pop()
    const message = text.slice(0, legend.index).replace(STOCK_OPENING, '').trim()
    return { ...readReadyDiff(lines, { minus: 'expected', margin: 2, quoted: true }), message }
  }
  if (!STOCK_OPENING.test(text)) return undefined
  const sides = text.replace(STOCK_OPENING, '').split(/ !== |\n\nshould loosely deep-equal\n\n/)
  const [actual, expected] = sides.map((side) => readPrinted(side, { lenient: true }))
  return sides.length === 2 && actual && expected ? { expected, actual, message: '' } : undefined
}
