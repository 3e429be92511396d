import { bytes, container, date, property, scalar, string, type Value } from '../../diff/value.js'
import { readMarkup } from './markup.js'
import type { Scanner } from './scanner.js'

/** A value that is printed in one piece, such as a number, a date or `[Function: fire]`. */
type Atom = [pattern: RegExp, make: (text: string, ...groups: string[]) => Value]

const anError = (name = '', message = '') => container('object', [property('message', string(message))], name)

const aFunction = (name = '') => scalar('function', name ? `[Function: ${name}]` : '[Function (anonymous)]')

/** By far the most common atom, so it is tried before the tables. */
const PLAIN_INTEGER = /\d+(?![\w.-])/y

const NUMERIC: Atom[] = [
  [/(?:\d{4}|[+-]\d{6})-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z/y, (text) => scalar('Date', text)],
  [/-?\d+n\b/y, (text) => scalar('bigint', text)],
  [/\+0(?![\w.])/y, () => scalar('number', '0')],
  // Kept as printed, so that an integer too large for a double keeps its digits.
  [/-?(?:\d+(?:\.\d+)?(?:e[+-]?\d+)?|Infinity)(?![\w.-])/y, (text) => scalar('number', text)],
]

const BRACKETED: Atom[] = [
  [/\[Circular(?: \*\d+)?\]/y, () => scalar('circular', '[Circular]')],
  [
    /\[Function(?::? (?!\(anonymous\)|anonymous\])([^\]\n]{0,500})| \(?anonymous\)?)?\]/y,
    (_, name) => aFunction(name),
  ],
  [/\[(?:(?:Async)?(?:Generator)?Function|class)[ :][^\]\n]{0,500}\]/y, (text) => scalar('function', text)],
  [
    /\[(\w*(?:Error|Exception))(?:: (.{0,5000}?))?\](?=,|\s*(?:[\]{}]|$)| [\w'[]\S*: | =>)/sy,
    (_, name, message) => anError(name, message),
  ],
  [/\[(?!NaN|Infinity)(?:object )?[A-Z][\w/]*\]/y, (text) => scalar('cut', text)],
  [/\[(?:Number|String|Boolean|BigInt|Symbol): [^\]\n]{0,500}\]/y, (text) => scalar('text', text)],
]

const WORDS: Atom[] = [
  // The asymmetric matchers of jest and vitest that are no containers.
  [
    /(?:not\.)?[\w$]+<[^<>\n]{0,200}>|Anything\b|Number(?:Not)?CloseTo \S+ \(\d+ digits?\)|String(?:Not)?(?:Containing "(?:\\.|[^\\"])*"|Matching \/(?:\\.|\[(?:\\.|[^\\\]\n])*\]|[^\\/[\n])+\/[a-z]*)/y,
    (text) => scalar('text', text),
  ],
  [/(?:true|false)\b/y, (text) => scalar('boolean', text)],
  [/null\b/y, (text) => scalar('null', text)],
  [/undefined\b/y, (text) => scalar('undefined', text)],
  [/(?:NaN|Infinity)\b/y, (text) => scalar('number', text)],
  [/Symbol\(.{0,500}?\)(?=[,:\]}\s]|$)/y, (text) => scalar('symbol', text)],
  [/Invalid Date|Date \{ NaN \}/y, () => scalar('Date', 'Invalid Date')],
  [
    /[A-Z][a-z]{2} ([A-Z][a-z]{2} \d\d -?\d+ \d\d:\d\d:\d\d GMT[+-]\d{4})(?: \([^)\n]*\))?/y,
    (_, when) => date(new Date(when)),
  ],
  [
    /Date (\d{4}-\d\d-\d\d) (\d\d:\d\d:\d\d)(?: (\d+)ms)? UTC \{\}/y,
    (_, day, time, ms = '') => date(new Date(`${day}T${time}.${ms.padStart(3, '0')}Z`)),
  ],
  // Node prints an error that has a stack with no brackets.
  [
    /(\w*Error)(?:: ([^\n]*))?(?:\n +(?:at|\.\.\.) [^\n]*?(?=(?: \{|,)?$))+/my,
    (_, name, message) => anError(name, message),
  ],
]

const OTHERS: Atom[] = [
  [/<\d+ empty items?>/y, (text) => scalar('text', text)],
  [/<Buffer((?: [\da-f]{2})*) ?>/y, (_, hex) => bytes(Buffer.from(hex.replaceAll(' ', ''), 'hex'))],
  [/<[\w. ]+>|\.\.\. \d+ more items?|…(?=[,\]}\s])/y, (text) => scalar('cut', text)],
  [/\/(?:\\.|\[(?:\\.|[^\\\]\n])*\]|[^\\/[\n])+\/[dgimsuvy]*(?![\w./])/y, (text) => scalar('RegExp', text)],
]

function atomsOpeningWith(character = ''): Atom[] {
  if (character === '[') return BRACKETED
  if ('0123456789+-'.includes(character)) return NUMERIC
  return '</.…'.includes(character) ? OTHERS : WORDS
}

/** Reads any printed value that is written in one piece, if one starts here. */
export function readAtom(scanner: Scanner): Value | undefined {
  const integer = scanner.cut(PLAIN_INTEGER)
  if (integer) return scalar('number', integer)
  const markup = scanner.next === '<' && readMarkup(scanner)
  if (markup) return scalar('text', markup)
  for (const [pattern, make] of atomsOpeningWith(scanner.next)) {
    const found = scanner.match(pattern)
    if (found) return make(found[0], ...found.slice(1))
  }
  return undefined
}
