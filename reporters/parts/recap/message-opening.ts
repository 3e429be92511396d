import { isMarkedFrame } from '../../../shared/failure/frames.js'
import { keyLineOf } from '../../../shared/failure/messages/key-line.js'
import { clean, stripSequences } from '../../../shared/terminal/clean.js'

/** bats opens with the calls that led to a failure: ``(from function `fill' in file a.bash, line 4,`` and so on. */
const ONLY_A_PLACE = /^\((?:from function|in) |^(?:from function|in test file) .*\d[,)]$|^\S+:\d+(?::\d+)?$/
/** A script's log has the checks that passed too. */
const PASSED = /^PASS\b|\[ *(?:OK|PASS) *\]$/
/** jest opens a failure of Node's `assert` with the call's signature, which is the same for all. */
const SIGNATURE = /^assert(?:\.\w+)?\([\w, ]*\)$/
const LEGEND = /^\+ actual - expected/
const ERROR_LINE = /^[\w.]*(?:Error|Exception)(?: \[\w+\])?: \S/
const CARETS = /^[~^]*\^[~^]*$|^~+$/
/** A line of a compiler's code frame: `> 3 | let a = b`, or one that only has the gutter. */
const FRAMED_CODE = /^(?:[>❯] *)?\d* *[|│┃]|^╭─/
const GOES_ON = /(?:[:,{]| but| &&)$/
const MAX_JOINED = 3

const linesOf = (message: string) => message.split('\n', 40).map((line) => stripSequences(line).trim())

/** What is wrong, if the message is of a known form whose first line does not say. Otherwise empty. */
export function keyLineIn(message: string): string {
  const lines = linesOf(message)
  return clean(
    wrappedError(lines) ??
      keyLineOf(lines) ??
      errorAfterCode(lines) ??
      printedError(lines) ??
      tableRow(lines) ??
      labelledValues(lines) ??
      '',
  )
}

/** A message's key line, or else its first line with words, and the next ones while the sentence goes on. */
export function openingOf(message: string): string {
  const known = keyLineIn(message)
  if (known) return known
  const lines = withoutCode(linesOf(message)).filter((line) => /[\p{L}\p{N}]/u.test(line))
  const telling = lines.filter(
    (line) =>
      ![ONLY_A_PLACE, PASSED, SIGNATURE, LEGEND].some((form) => form.test(line)) && !isMarkedFrame(line),
  )
  const opening = telling.slice(0, MAX_JOINED)
  const last = opening.findIndex((line) => !GOES_ON.test(line))
  return clean((last < 0 ? opening : opening.slice(0, last + 1)).join(' ').replace(/(?: \{|,)$/, ''))
}

/** Code is known by its gutter, or by the carets under it. */
const withoutCode = (lines: readonly string[]) =>
  lines.filter((line, at) => !FRAMED_CODE.test(line) && !CARETS.test(lines[at + 1] ?? ''))

/**
 * The error that a matcher caught, which stands under a phrase that is the same for all:
 *
 *     Received promise rejected instead of resolved
 *     Rejected to value: [TypeError: no harbour]
 */
function wrappedError(lines: readonly string[]): string | undefined {
  const after = (label: RegExp) => lines.find((line) => label.test(line))?.replace(label, '')
  const [rejection, thrown] = [after(/^Rejected to value: +/), after(/^(?:Error|Actual) message: +/)]
  if (rejection) return `rejected with ${rejection.replace(/^\[(\w+: .*?)\]?$/, '$1')}`
  if (thrown && /\.not\.toThrow\w*\(\)|doesNot(?:Throw|Reject)|^Got unwanted /.test(lines[0] ?? ''))
    return `expected no error, but got ${thrown}`
  return SIGNATURE.test(lines[0] ?? '') && lines.includes('Message:')
    ? lines[lines.indexOf('Message:') + 1]
    : undefined
}

/** Node and Python quote the code first, with carets or a traceback, and name the error under it. */
function errorAfterCode(lines: readonly string[]): string | undefined {
  const code = lines.findIndex((line) => CARETS.test(line) || line.startsWith('Traceback '))
  const first = lines.findIndex((line) => ERROR_LINE.test(line))
  return code >= 0 && first > code ? lines[first] : undefined
}

/**
 * An error that is printed as an object, after a phrase that is the same for all:
 *
 *     Rejected promise returned by test. Reason:
 *       TypeError {
 *         message: 'no harbour',
 */
function printedError([first = '', second = '', ...fields]: readonly string[]): string | undefined {
  const name = first.endsWith(':') && /^(\w+)(?: \(\w+\))? \{$/.exec(second)?.[1]
  const message = name && fields.find((line) => line.startsWith('message: '))
  return message ? `${name}: ${message.replace(/^message: ['`]|(?:['`],?|␊)$/g, '')}` : undefined
}

/** The first row that differs in Test2's table, whose head is `| PATH | GOT | OP | CHECK |`. */
function tableRow(lines: readonly string[]): string | undefined {
  const [head = [], ...rows] = lines
    .filter((line) => line.startsWith('|'))
    .map((line) => line.split('|').map((cell) => cell.trim()))
  const [path, got, wanted] =
    rows
      .map((row) => ['PATH', 'GOT', 'CHECK'].map((column) => row[head.indexOf(column)]))
      .find(([, got, wanted]) => got && wanted && got !== wanted) ?? []
  if (!got) return undefined
  return `${path ? `differs at ${path}: ` : ''}expected ${wanted}, got ${got}`
}

/** Values beside their labels, as bats-assert has them (`expected : 3`), or on the line below, as busted and jest have. */
function labelledValues(lines: readonly string[]): string | undefined {
  const [wanted, got] = [/^expected(?: value [\w ]+)? *:/i, /^(?:actual|got|received|passed in) *:/i].map(
    (label) => {
      const at = lines.findIndex((line) => label.test(line))
      return at < 0 ? undefined : lines[at]?.replace(label, '').trim() || lines[at + 1]
    },
  )
  // A value of several lines would be known only by its first.
  const isWhole = (value: string | undefined) => !!value && !/[[{(:]$/.test(value)
  return isWhole(wanted) && isWhole(got) && wanted !== got ? `expected ${wanted}, got ${got}` : undefined
}
