import { commonEnds } from '../../diff/align.js'
import { headOf } from '../../diff/graphemes.js'
import { printInline } from '../../diff/print.js'
import { string } from '../../diff/value.js'
import { resolveMatchers } from '../asymmetric-matchers.js'
import type { Draft } from '../draft.js'
import { asCompared, diffOf } from '../true-difference.js'

/** One call of a mock: its arguments or its result, beside what was expected. */
export interface Call
  extends Pick<Draft, 'expected' | 'actual' | 'diff' | 'valuePath' | 'unsure' | 'hidesClasses'> {
  /** From 1. */
  number: number
  /** What the runner says of a call that it has no value for, such as that it threw. */
  remark?: string
}

export const IGNORED_IN_CALLS = 'classes and undefined'

const MAX_OTHER_CALLS = 9
const MAX_CALL_LENGTH = 200

export function ordinal(number: number): string {
  const isTeen = Math.floor(number / 10) % 10 === 1
  return `${number}${(!isTeen && ['', 'st', 'nd', 'rd'][number % 10]) || 'th'}`
}

export const times = (count: number): string => (count === 1 ? 'once' : `${count} times`)

/** Says that a mock lacks the call that was asked about, which is the first unless `wanted` is given. */
export const noSuchCall = (mock: string, total: number, wanted = 1): string =>
  total === 0
    ? `${mock} was never called`
    : `${mock} has no ${ordinal(wanted)} call: it was called ${times(total)}`

/**
 * Compares one of the calls that a runner lists, and gives each of the others a line. That is the call numbered `wanted`,
 * or else the closest. `total` counts the calls that are not listed too. Undefined if that call has no values.
 */
export function compareCalls(
  heading: string,
  calls: readonly Call[],
  total: number,
  wanted?: number,
): Draft | undefined {
  const comparable = calls.filter(({ actual, diff }) => actual || diff)
  const call = wanted ? comparable.find(({ number }) => number === wanted) : closestOf(comparable)
  if (!call) return undefined
  const { number, remark, ...compared } = call
  const which = wanted
    ? `This is the ${ordinal(number)} of ${total} calls.`
    : calls.length < total
      ? `Of ${total} calls, the runner lists ${calls.length}. The closest of those is the ${ordinal(number)}.`
      : `The closest of ${total} calls is the ${ordinal(number)}.`
  return {
    message: total > 1 ? `${heading}\n${which}` : heading,
    comparison: 'equal',
    ignores: IGNORED_IN_CALLS,
    ...compared,
    extra: listCalls(calls.filter((other) => other !== call)),
  }
}

/** A line for each call, as a failure's further fields. */
export const listCalls = (calls: readonly Call[]): Draft['extra'] =>
  calls.slice(0, MAX_OTHER_CALLS).map((call) => [`${ordinal(call.number)} call`, string(briefOf(call))])

/** A call on one line. If it is too long, only what differs from the expected is given: `has "b"` or `lacks "a"`. */
function briefOf(call: Call): string {
  const whole = call.remark ?? (call.actual && printInline(call.actual, MAX_CALL_LENGTH))
  if (whole) return whole
  const { removed, added } = changesOf(call)
  const text = added.length > 0 ? `has ${added.join(' ')}` : `lacks ${removed.join(' ')}`
  return text.length > MAX_CALL_LENGTH ? `${headOf(text, MAX_CALL_LENGTH)}...` : text.replace(/,$/, '')
}

/** The call with the fewest changed lines, and among those the fewest changed characters. */
function closestOf(calls: readonly Call[]): Call | undefined {
  if (calls.length < 2) return calls[0]
  const measured = calls.map((call) => {
    const { removed, added } = changesOf(call)
    const [before, after] = [removed.join(''), added.join('')]
    const [head, tail] = commonEnds(before, after)
    const characters = Math.max(before.length, after.length) - head - tail
    return { call, lines: Math.max(removed.length, added.length), characters }
  })
  return measured.sort((a, b) => a.lines - b.lines || a.characters - b.characters)[0]?.call
}

/** The lines that differ from what was expected. A matcher that held is no difference. */
export function changesOf(call: Call): { removed: string[]; added: string[] } {
  const { expected, actual, diff = [] } = call
  const resolved = expected && actual && resolveMatchers(expected, actual, { ...call, trustsDoubtful: true })
  const sure = resolved && asCompared(resolved, actual, { ignores: IGNORED_IN_CALLS })
  const lines = sure ? diffOf(sure.expected, sure.actual) : diff
  const signed = (sign: string) =>
    lines.filter((line) => line[0] === sign).map((line) => line.slice(1).trim())
  return { removed: signed('-'), added: signed('+') }
}
