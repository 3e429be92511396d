import { type Container, container, isContainer, type Value } from '../../diff/value.js'
import { readJestDiff } from '../diffs/jest-diff.js'
import { marksMatcher } from '../diffs/matchers-in-diff.js'
import { printSteps, stepsToChanges } from '../diffs/path-to-changes.js'
import { hasChanges } from '../diffs/read-diff.js'
import type { Draft } from '../draft.js'
import { prettyLines } from '../printed/pretty-lines.js'
import { readPrinted } from '../printed/read.js'
import { Scanner } from '../printed/scanner.js'
import { type Call, compareCalls, listCalls, noSuchCall } from './closest-call.js'

const MESSAGE =
  /^(?<heading>expect\((?<mock>.{0,200}?)\)(?:\.resolves|\.rejects)?\.(?<matcher>\w*(?:Called|Return|Returned)With)\([^()\n]*\))\n\n(?:n: (?<nth>\d+)\n)?(?<body>.*?)\n(?:\nNumber of (?:calls|returns): +(?<total>\d+)){1,2}$/s
const LEGEND = '- Expected\n+ Received\n\n'
/** `       1: "a", 2`, or the number alone above a diff. An arrow marks the call that was asked about. */
const CALL_LABEL = /\n(?:->| {2}) {0,5}(\d+)(?:: |\n)/
const CALL_INDENT = /^ {8}/gm
/** An argument that is printed in one piece. Only a string in it may run over several lines. */
const WHOLE_ARGUMENT = /[-+ ] (?=\S)(?:"[^"\\]*(?:\\.[^"\\]*)*"|[^"\n])*(?<![[{]),(?:\n|$)/sy
/** An argument that has a diff of its own. jest puts a comma after its last line, even if that is cut off inside a string. */
const DIFFED_ARGUMENT = /.*?(?:^[-+ ] (?:[\]}]|[\w$]+ (?:\[\]|\{\}))|[,[{]|(?=,(?!.))),(?:\n|$)/msy

/**
 * jest's message for `toHaveBeenCalledWith`, `toHaveReturnedWith` and their Last and Nth forms. Undefined for any
 * other, and where the values cannot be read.
 *
 *     expect(jest.fn()).toHaveBeenCalledWith(...expected)
 *
 *     Expected: "a", 2
 *     Received
 *            1: "x", 5
 *            2: "a", 1
 *
 *     Number of calls: 2
 */
export function readJestMock(message: string): Draft | undefined {
  const {
    heading,
    mock = '',
    matcher = '',
    nth,
    body = '',
    total: count,
  } = MESSAGE.exec(message)?.groups ?? {}
  if (!heading) return undefined
  const total = Number(count)
  if (body.startsWith(LEGEND)) {
    const call = readDiffedCall(body.slice(LEGEND.length))
    return call && compareCalls(heading, [{ number: 1, ...call }], total)
  }

  const read = matcher.includes('Called') ? readArguments : readValue
  const [asked = '', received = ''] = body.split(/\nReceived(?=: |\n)/)
  const expected = read(asked.slice('Expected: '.length))
  const calls = expected && readCalls(received, expected, read)
  if (!calls) return undefined
  const wanted = nth ? Number(nth) : /last/i.test(matcher) ? total : undefined
  if (total < (wanted || 1))
    return { message: noSuchCall(mock, total, wanted), expected, extra: listCalls(calls) }
  return compareCalls(heading, calls, total, wanted)
}

const readValue = (text: string) => readPrinted(text, { lenient: true })

const readArguments = (text: string) => readValue(text === 'called with 0 arguments' ? '[]' : `[ ${text} ]`)

function readCalls(received: string, expected: Value, read: typeof readValue): Call[] | undefined {
  // The only call has no number.
  const [, ...parts] = received.replace(/^: /, '\n  1: ').split(CALL_LABEL)
  const calls: Call[] = []
  for (let at = 0; at < parts.length; at += 2) {
    const [number, text = ''] = [Number(parts[at]), parts[at + 1]]
    const call = text.startsWith(' ')
      ? readDiffedCall(text.replace(CALL_INDENT, ''), isContainer(expected) ? valuesOf(expected) : [])
      : text.startsWith('function call ')
        ? { remark: text.slice('function call '.length) }
        : { expected, actual: read(text), hidesClasses: true }
    if (!call || !(call.actual || call.diff || call.remark)) return undefined
    calls.push({ number, ...call })
  }
  return calls
}

const valuesOf = (list: Container) => list.members.map(({ value }) => value)

/**
 * A call in which jest compares the arguments one by one. Under the only call, `-` and `+` mark each one that differs.
 * Among several calls, `asked` was printed once above them all, and only an argument with a diff of its own has signs.
 */
function readDiffedCall(text: string, asked?: readonly Value[]): Omit<Call, 'number'> | undefined {
  const pieces = splitArguments(text)
  if (!pieces) return undefined
  const expected: (Value | undefined)[] = [...(asked ?? [])]
  const actual: (Value | undefined)[] = []
  const diffs: string[][] = []
  let valuePath: string | undefined
  for (const { lines, isWhole } of pieces) {
    const index = actual.length
    const sign = lines[0]?.[0]
    if (isWhole) {
      const value = readValue(lines.join('\n').slice(2))
      if (sign !== '+' && !asked) expected.push(value)
      if (sign !== '-') actual.push(value)
      diffs.push(`${lines.join('\n').slice(2)},`.split('\n').map((line) => sign + line))
    } else {
      const whole = asked?.[index]
      const read = readJestDiff(lines, {
        wholeSide: (side) => (whole && side === '-' ? prettyLines(whole) : undefined),
      })
      expected[asked ? index : expected.length] = read.expected
      actual.push(read.actual)
      const diff = read.diff ?? lines.map((line) => line.slice(0, 1) + line.slice(2))
      diffs.push(diff)
      valuePath = printSteps([`[${index}]`, ...stepsToChanges(diff)])
    }
  }
  const [wanted, got] = [listOf(expected), listOf(actual)]
  if (wanted && got) return { expected: wanted, actual: got }
  const diff = diffs.flat()
  if (diffs.filter(hasChanges).length > 1) valuePath = undefined
  return { diff, valuePath, unsure: diff.some(marksMatcher) || undefined }
}

function listOf(values: readonly (Value | undefined)[]): Value | undefined {
  const members = values.flatMap((value) => (value ? { value } : []))
  return members.length === values.length ? container('array', members) : undefined
}

function splitArguments(text: string): { lines: string[]; isWhole: boolean }[] | undefined {
  const scanner = new Scanner(text)
  const pieces = []
  while (scanner.next) {
    const whole = scanner.cut(WHOLE_ARGUMENT)
    const piece = whole ?? scanner.cut(DIFFED_ARGUMENT)
    if (!piece) return undefined
    pieces.push({ lines: piece.replace(/,\n?$/, '').split('\n'), isWhole: !!whole })
  }
  return pieces
}
