import { areEqual } from '../diff/equality.js'
import { fromLive } from '../diff/from-live.js'
import { container, isContainer, type Value } from '../diff/value.js'
import { stripSequences } from '../terminal/clean.js'
import { type Draft, MAX_CAUSES } from './diagnostics.js'
import { splitStack } from './frames.js'
import { resolveMatchersIn } from './partial-diff.js'
import { readPrinted } from './printed/read.js'
import { readReadyDiff } from './ready-diff.js'

export interface Compared {
  expected?: unknown
  actual?: unknown
}

const EQUALITY =
  /^expect\(received\)(?:\.(?:resolves|rejects))?\.(toBe|toEqual|toStrictEqual|toMatchObject)\(expected\)/
const ONE_CALL =
  /^(expect\(.{0,200}\)\.to\w*CalledWith\(\.\.\.expected\))\n\nExpected: (.*)\nReceived: (.*)\n\nNumber of calls: 1$/
const LEGEND = /^- (?:Expected|Snapshot).*\n\+ Received.*\n\n/m
/** For `toThrow`, the message quotes the code that threw, as the report will. */
const CODE_FRAME = /\n {4}[ >] {1,8}\d* \|.*/g
/** A page on how to configure jest, above the compiler's own words. */
const PARSE_ADVICE = /^(?:\w*Error: )?(?:● )?Jest encountered an unexpected token\n.{0,5000}?\n *Details:\n+/s
/** jest throws a string for a timeout, and then quotes it as it would a test's own. */
const TIMEOUT = /^thrown: "(Exceeded timeout of .*)"$/s
const ONE_CALL_ENDING = '\n\nNumber of calls: 1'
const SIDES = /^Expected: (.*)\nReceived: (.*)$/m

/**
 * Reads a failure as jest words it. Its text outranks the live values, which reach a reporter only when
 * the file has ended: by then a hook may have changed them, and a worker has lost their errors and `-0`.
 */
export function readJestFailure(text: string, compared?: Compared): Draft {
  const [draft = {}, ...causes] = stripSequences(text)
    .split(/^[ \t]*\[cause\]: /m, MAX_CAUSES + 1)
    .map((part, at) => readError(part, at === 0 ? compared : undefined))
  const told = causes.filter(({ message }) => message?.split('\n')[0] !== draft.message?.split('\n')[0])
  return {
    ...draft,
    cause: told.reduceRight<Draft | undefined>((cause, outer) => ({ ...outer, cause }), undefined),
  }
}

function readError(text: string, compared: Compared | undefined): Draft {
  const { header, frames } = splitStack(text)
  const stack = frames.join('\n')
  const words = header
    .replace(/^Error: /, '')
    .replace(PARSE_ADVICE, '')
    .replace(TIMEOUT, '$1')
  const message = /^expect\(.{0,200}\.toThrow/.test(words) ? words.replace(CODE_FRAME, '').trimEnd() : words
  const read = readDiff(message) ?? readSides(message)
  if (read) return { ...read, stack }
  const operator = EQUALITY.exec(message)?.[1]
  if (!operator || !compared || !message.includes('serializes to the same string')) return { message, stack }
  return { operator, expected: fromLive(compared.expected), actual: fromLive(compared.actual), stack }
}

/** A message by jest's `expect` under another runner. Undefined for any other, and where it has no values. */
export function readJestMessage(text: string): Draft | undefined {
  const message = text.replace(/^Error: /, '')
  return message.startsWith('expect(') ? (readDiff(message) ?? readSides(message)) : undefined
}

function readDiff(message: string): Draft | undefined {
  const legend = LEGEND.exec(message)
  if (!legend) return undefined
  const operator = EQUALITY.exec(message)?.[1]
  const body = message.slice(legend.index + legend[0].length)
  const isCall = body.endsWith(ONE_CALL_ENDING)
  const lines = (isCall ? body.slice(0, -ONE_CALL_ENDING.length) : body).split('\n')
  const read =
    (isCall && readArguments(lines)) ||
    readReadyDiff(
      lines.map((line) => (line.startsWith('@@ ') ? '  ...' : line)),
      { minus: 'expected', margin: 2 },
    )
  return {
    ...(read.diff ? { diff: resolveMatchersIn(read.diff) } : read),
    message: operator ? undefined : message.slice(0, legend.index).trim(),
    operator,
    // For `toMatchObject`, jest has already left out what was not asked for.
    comparison: 'equal',
  }
}

/** jest compares a call's arguments one by one, which hides that one is missing. As two lists, they line up. */
function readArguments(lines: readonly string[]): Draft | undefined {
  const [expected, actual] = ['+', '-'].map((other) => {
    const side = lines.filter((line) => line[0] !== other).map((line) => line.slice(2))
    const listed = side.map((line) => (/^\S/.test(line) && !/[,[{]$/.test(line) ? `${line},` : line))
    const list = readPrinted(`[\n${listed.join('\n')}\n]`, { lenient: true })
    return list && withoutClasses(list)
  })
  return expected && actual && !areEqual(expected, actual) ? { expected, actual } : undefined
}

/** The matcher ignores an object's class, and jest prints it for some arguments only. */
function withoutClasses(value: Value): Value {
  if (!isContainer(value)) return value
  const members = value.members.map((member) => ({ ...member, value: withoutClasses(member.value) }))
  const matters = value.type !== 'object' || /(?:Containing|Error)$/.test(value.name ?? '')
  return container(value.type, members, matters ? value.name : undefined)
}

function readSides(message: string): Draft | undefined {
  const operator = EQUALITY.exec(message)?.[1]
  const [, call, ...lists] = ONE_CALL.exec(message) ?? []
  const sides = operator ? (SIDES.exec(message) ?? []).slice(1) : lists.map((list) => `[${list}]`)
  const [expected, actual] = sides.map((side) => readPrinted(side, { lenient: true }))
  return expected && actual && !areEqual(expected, actual)
    ? { message: call, operator, expected, actual }
    : undefined
}
