import { readDiffLines } from '../diffs/read-diff.js'
import type { Draft } from '../draft.js'
import { readPrinted } from '../printed/read.js'

/** The sentence that assert opens with when the user gave no message. */
const STOCK_OPENING =
  /^(?:AssertionError[^:\n]*: )?Expected values to be (?:partially and )?(?:strictly|loosely) (?:deep-)?equal:\n*/
const LEGEND = /^\+ actual - expected.*\n(?:\.\.\. Skipped lines\n)?\n*/m
const LOOSELY = '\n\nshould loosely deep-equal\n\n'
/** Openings after which assert prints one value, since both print the same. */
const ONE_VALUE =
  /^(?:(Values have same structure but are not reference-equal)|Expected "actual" (?:not to be (?:strictly|loosely) deep-equal to|to be strictly unequal to)):\s/

const RESTATES_VALUES =
  /^(?:Missing expected (?:exception|rejection)(?: \(\w+\))?\.$|The input (?:did not match|was expected to not match) the regular expression )/

/** assert's own words for a failed `throws` or `match`, which say no more than its values do. */
export const restatesValues = (message: string): boolean => RESTATES_VALUES.test(message)

/**
 * Reads the values out of a message by Node's `assert`. `message` is what remains, which is the
 * user's own words. Undefined for any other message.
 */
export function readAssertMessage(text: string, operator?: string): Draft | undefined {
  const legend = LEGEND.exec(text)
  if (legend) {
    const lines = text
      .slice(legend.index + legend[0].length)
      .trimEnd()
      .split('\n')
    // Between two strings, a caret points at the first difference.
    if (/^ +\^$/.test(lines.at(-1) ?? '')) lines.pop()
    const message = text.slice(0, legend.index).replace(STOCK_OPENING, '').trim()
    return { ...readDiffLines(lines, { minus: 'expected', margin: 2, quoted: true }), message }
  }
  const [opening, identical] = ONE_VALUE.exec(text) ?? []
  if (opening) {
    const value = readPrinted(text.slice(opening.length), { lenient: true })
    if (!value || (identical && !operator)) return undefined
    return { expected: value, actual: value, comparison: identical ? 'equal' : 'not-equal', message: '' }
  }
  if (operator === '==' || operator === '!=')
    return readSides(text, ` ${operator} `) ?? (isCutShort(text, operator) ? { message: '' } : undefined)
  if (!STOCK_OPENING.test(text)) return undefined
  return readSides(text.replace(STOCK_OPENING, ''), text.includes(LOOSELY) ? LOOSELY : ' !== ')
}

/** assert cuts each side of its own message at 512 characters. */
const isCutShort = (text: string, operator: string) =>
  text.length > 512 &&
  text.includes(` ${operator} `) &&
  (text.endsWith('...') || text.includes(`... ${operator} `))

function readSides(text: string, separator: string): Draft | undefined {
  const sides = text.split(separator)
  if (sides.length !== 2) return undefined
  const [actual, expected] = sides.map((side) => readPrinted(side, { lenient: true }))
  return actual && expected ? { expected, actual, message: '' } : undefined
}
