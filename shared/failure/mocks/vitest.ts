import { isContainer, propertyOf, scalar, string, type Value } from '../../diff/value.js'
import { hasHunks } from '../diffs/hunks.js'
import { readJestDiff } from '../diffs/jest-diff.js'
import { printSteps, stepsToChanges } from '../diffs/path-to-changes.js'
import { hasChanges, sideOf } from '../diffs/read-diff.js'
import type { Draft } from '../draft.js'
import { prettyLines } from '../printed/pretty-lines.js'
import { readPrinted } from '../printed/read.js'
import {
  type Call,
  changesOf,
  compareCalls,
  IGNORED_IN_CALLS,
  listCalls,
  noSuchCall,
  ordinal,
  times,
} from './closest-call.js'

/** The group `outline` is the expected value, which vitest cuts short at 40 characters. */
const ANY_CALL =
  /^(?<claim>.{0,1000}?expected "(?<mock>.{0,200}?)" to (?<not>not )?(?<verb>be called(?: once)?|return|resolve) with)(?: arguments)?: (?<outline>.*?)(?: at least once)?\n\n(?:Received: ?\n(?<body>.*)\n\n)?Number of calls: (?<total>\d+)$/s
const CALL_LABEL = /\n {2}\d+(?:st|nd|rd|th) .* call(?: return)?:\n\n/
const TWO_TYPES = /^- Expected: ?\n(.*)\n\n\+ Received: ?\n(.*)$/s
const ALIKE = 'Compared values have no visual difference.'

/**
 * vitest's message for `toHaveBeenCalledWith`, `toHaveBeenCalledExactlyOnceWith`, `toHaveReturnedWith` and
 * `toHaveResolvedWith`, which has a diff for every call. Undefined for any other, and where the values cannot be read.
 *
 *     expected "send" to return with: 3 at least once
 *
 *     Received:
 *
 *       1st send call return:
 *
 *     - 3
 *     + 1
 *
 *     Number of calls: 1
 */
export function readVitestMock(text: string): Draft | undefined {
  const groups = text.includes('Number of calls: ') && ANY_CALL.exec(text)?.groups
  if (!groups) return undefined
  const { claim, mock, not, verb = '', outline = '', body = '' } = groups
  const total = Number(groups.total)
  if (total === 0) return { message: noSuchCall(`"${mock}"`, 0), expected: outlineValue(outline) }

  const ofArguments = verb.startsWith('be called')
  const texts = body
    .split(CALL_LABEL)
    .slice(1)
    .map((each) => each.trimEnd())
  // A diff with no `@@` hunks leaves nothing out, so it has the whole expected value. That fills the others' gaps.
  const whole = texts.find((each) => each !== ALIKE && !hasHunks(each.split('\n')))
  const expected = whole ? readCall(whole, outline, ofArguments).expected : undefined
  const calls = texts.map((each, at) => ({
    number: at + 1,
    ...readCall(each, outline, ofArguments, expected),
  }))

  if (not || (verb.endsWith('once') && total > 1)) {
    const fitting = calls.find(fits)
    const extra = listCalls(calls)
    if (fitting && not) {
      const which = total > 1 ? `the ${ordinal(fitting.number)} of ${total} calls` : 'its only call'
      return { message: `${claim} ${outline}, as in ${which}`, extra: total > 1 ? extra : [] }
    }
    if (fitting) return { message: `${claim} ${outline}, but it was called ${times(total)}`, extra }
  }
  if (not || calls.some(({ remark }) => remark)) return undefined
  return compareCalls(`${claim} ${ofArguments ? 'other arguments' : 'another value'}`, calls, total)
}

function fits(call: Call): boolean {
  const { removed, added } = changesOf(call)
  return removed.length + added.length === 0 && !!(call.remark || call.actual || call.diff)
}

const readValue = (text = '') => readPrinted(text, { lenient: true })

const outlineValue = (outline: string) =>
  (!outline.includes('…') && readValue(outline)) || scalar('cut', outline)

function readCall(text: string, outline: string, ofArguments: boolean, whole?: Value): Omit<Call, 'number'> {
  if (text === ALIKE) return { remark: 'the same' }
  const [, ...sides] = TWO_TYPES.exec(text) ?? []
  if (sides.length > 0) return { expected: readValue(sides[0]), actual: readValue(sides[1]) }
  const lines = text.split('\n')
  // Where a falsy value was expected there is no diff, but the call's record: `{ "type": "return", "value": 1 }`.
  if (!hasChanges(lines)) {
    const record = readValue(text)
    return { expected: readValue(outline), actual: record && propertyOf(record, 'value') }
  }
  const read = readJestDiff(lines, {
    wholeSide: (sign) => (whole && sign === '-' ? prettyLines(whole) : undefined),
  })
  if (!read.diff) return read
  if (ofArguments) return { ...read, valuePath: pathInArguments(read.diff, outline) }
  if (hasHunks(lines)) return read
  // vitest's diff reads `- 3` both for 3 and for '3'. Its outline of the expected value has quotes if that is a string.
  const readSide = /^['"`]/.test(outline) ? string : readValue
  const [expected, actual] = [readSide(sideOf(read.diff, '-')), readSide(sideOf(read.diff, '+'))]
  return expected && actual ? { expected, actual } : read
}

/**
 * The path to the change, as in `[1].to`. If the diff omits the first arguments, the index is counted from the last.
 */
function pathInArguments(diff: readonly string[], outline: string): string | undefined {
  const steps = stepsToChanges(diff)
  const count = countArguments(outline)
  if (steps[0] || steps.length === 0 || !count) return printSteps(steps)
  const rest = diff.slice(diff.findIndex((line) => line[0] !== ' '))
  const index = count - rest.filter((line) => /^[- ] {2}\S.*,$/.test(line)).length
  const known = count === 1 ? 0 : diff.at(-1) === ' ]' ? index : undefined
  return printSteps(known === undefined ? steps : steps.with(0, `[${known}]`))
}

/** `[ 'a', …(2) ]` stands for three. `[ Array(3) ]` may be three, or one array. */
function countArguments(outline: string): number | undefined {
  const [, listed = '', more = 0] = /^\[ (.*?)(?:(?:, )?…\((\d+)\))? \]$/s.exec(outline) ?? []
  if (/^Array\(\d+\)$/.test(listed)) return listed === 'Array(1)' ? 1 : undefined
  const list = readValue(`[ ${listed.replace(/(?:, )?…\(\d+\)/g, '')} ]`)
  return list && isContainer(list) ? list.members.length + Number(more) : undefined
}

const ONE_CALL =
  /^(?<own>.{0,1000}?)expected (?<which>last|\d+\w\w)(?: call)? "(?<mock>.{0,200}?)" call to (?<not>not )?(?<verb>have been called with|return|resolve) (?<outline>.*?)(?:, but called only (?<total>\d+) times)?$/s

/**
 * vitest's sentence for the Last and Nth matchers, whose values come beside it. Undefined for any other.
 * `readValues` reads those, with the help of the sentence's outline of the expected one.
 *
 *     expected last "send" call to have been called with [ 'a', …(1) ]
 */
export function readVitestCallClaim(
  message: string,
  readValues: (outline: string) => Draft,
): Draft | undefined {
  const { own, which = '', mock, not, verb = '', outline, total } = ONE_CALL.exec(message)?.groups ?? {}
  if (outline === undefined) return undefined
  const values = readValues(outline)
  const ofArguments = verb.startsWith('have')
  if (ofArguments && (values.actual?.type ?? 'undefined') === 'undefined') {
    const lack = noSuchCall(`"${mock}"`, Number(total ?? 0), Number.parseInt(which, 10))
    return { message: own + lack, expected: values.expected ?? outlineValue(outline), comparison: 'equal' }
  }
  const asked = ofArguments
    ? 'be made with other arguments'
    : `${verb === 'resolve' ? 'resolve with' : verb} another value`
  return {
    ...values,
    ignores: IGNORED_IN_CALLS,
    message: `${own}expected the ${which} call of "${mock}" to ${asked}`,
    comparison: not ? 'not-equal' : 'equal',
  }
}
