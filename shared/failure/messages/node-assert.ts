import { inspect } from 'node:util'
import { areEqual } from '../../diff/equality.js'
import { readDiffLines, sideOf } from '../diffs/read-diff.js'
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
    // After 50 lines, Node 20 gives up in the middle of the changes.
    const unsure = (lines.at(-1) === '...' && /^[-+]/.test(lines.at(-2) ?? '')) || undefined
    // `throws` wraps the keys of the error that it compared in an object of this class.
    const ofError = lines[0] === '  Comparison {'
    const read = readDiffLines(ofError ? lines.with(0, '  {') : lines, {
      minus: 'expected',
      margin: 2,
      quoted: true,
    })
    return { ...read, message, unsure, ...(ofError && { comparison: 'equal' }) }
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

/** How assert prints the values in its message. */
const AS_ASSERT = {
  compact: false,
  customInspect: false,
  depth: 1000,
  maxArrayLength: null,
  sorted: true,
  getters: true,
}

/**
 * Whether a value is the one that assert printed, as `told` has it from the message. On its way from another process, a
 * value loses its classes, its functions and all that is in a URL.
 */
export function isAsTold(live: unknown, told: Draft, side: 'expected' | 'actual'): boolean {
  const printed = inspect(live, AS_ASSERT)
  if (told.diff) return hasSide(printed, told.diff, side === 'expected' ? '-' : '+')
  const [read, wanted] = [readPrinted(printed, { lenient: true }), told[side]]
  return !wanted || (!!read && areEqual(read, wanted))
}

/** Whether a printed value has one side of assert's diff, which has `...` for the lines that it skipped. */
function hasSide(printed: string, diff: readonly string[], sign: '-' | '+'): boolean {
  // The diff calls two lines the same that differ only in a comma.
  const normal = (text: string) => `\n${text.replace(/,$/gm, '')}\n`
  const whole = normal(printed)
  const stretches = normal(sideOf(diff, sign))
    .split(/(?<=\n)\.\.\.(?=\n)/)
    .filter((stretch) => stretch !== '\n')
  let from = 0
  return stretches.every((stretch) => {
    const found = whole.indexOf(stretch, from)
    from = found + stretch.length - 1
    return found >= 0
  })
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
