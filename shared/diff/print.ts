import { escapeCharacter } from '../terminal/clean.js'
import { headOf } from './graphemes.js'
import {
  type Container,
  isContainer,
  isMapProperty,
  isString,
  type Member,
  type Scalar,
  type Value,
} from './value.js'

// Controls, format marks, odd spaces and lone surrogates. A joiner between emoji is left to do its job.
const INVISIBLE = /(?!\u200d\p{Extended_Pictographic}|[\u{e0020}-\u{e007f} ])[\p{Cc}\p{Cf}\p{Z}\p{Cs}]/gu
const PRINTABLE_ASCII = /^[ -~]*$/
const MAX_SCALAR_LENGTH = 500
const MAX_INLINE_BYTES = 20

/** Spells out the characters that would not be seen, or that a terminal would obey. */
export const visible = (text: string): string =>
  PRINTABLE_ASCII.test(text) ? text : text.replace(INVISIBLE, escapeCharacter)

export const quoteFor = (...texts: string[]): string =>
  texts.some((text) => text.includes("'")) && !texts.some((text) => text.includes('"')) ? '"' : "'"

export const escapeInQuotes = (text: string, quote: string): string =>
  visible(text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`))

const printShort = (key: Value) => printInline(key, 120) ?? summarize(key, '...')

export function printKey(key: Value): string {
  if (isString(key) && /^(?:[A-Za-z_$][\w$]{0,99}|\d{1,20})$/.test(key.text)) return key.text
  const printed = printShort(key)
  return key.type === 'symbol' ? `[${printed}]` : printed
}

/** What stands before a member's value: `key: `, `key => ` or nothing. */
export function labelOf(key: Value | undefined, within: Container['type']): string {
  if (!key) return ''
  if (isMapProperty(key)) return `${visible(key.text.slice(1))}: `
  return within === 'Map' ? `${printShort(key)} => ` : `${printKey(key)}: `
}

export function bracketsOf({ type, name }: Container): [string, string] {
  const shown = name ?? (type === 'Map' || type === 'Set' ? type : '')
  const prefix = shown && `${visible(shown)} `
  return type === 'array' ? [`${prefix}[`, ']'] : [`${prefix}{`, '}']
}

/** The value on one line, if that takes no more than `room` characters. */
export function printInline(value: Value, room: number): string | undefined {
  const text = isContainer(value)
    ? (printSpecial(value) ?? printMembers(value, room))
    : value.text.length <= room && printScalar(value.type, value.text)
  return text !== false && text !== undefined && text.length <= room ? text : undefined
}

function printScalar(type: Value['type'], text: string): string {
  if (type !== 'string') return visible(text)
  const quote = quoteFor(text)
  return quote + escapeInQuotes(text, quote) + quote
}

function printMembers(value: Container, room: number): string | undefined {
  const [open, close] = bracketsOf(value)
  let text = open
  for (const member of value.members) {
    text += `${text === open ? '' : ','} ${labelOf(member.key, value.type)}`
    const printed = text.length < room ? printInline(member.value, room - text.length) : undefined
    if (printed === undefined) return undefined
    text += printed
  }
  return value.members.length ? `${text} ${close}` : text + close
}

/** The forms that people know from Node: `[TypeError: message]` and `<Buffer 68 69>`. */
export function printSpecial({ name, members }: Container): string | undefined {
  if (!name) return undefined
  if (name === 'Buffer' && members.length <= MAX_INLINE_BYTES && !members.at(-1)?.key) {
    const hex = ({ value }: Member) => (isContainer(value) ? '??' : hexByte(value.text))
    return `<Buffer ${members.map(hex).join(' ')}>`
  }
  const [only, second] = members
  if (!name.endsWith('Error') || second || !isString(only?.key) || only.key.text !== 'message')
    return undefined
  if (!isString(only.value) || only.value.text.length > MAX_SCALAR_LENGTH) return undefined
  return visible(only.value.text ? `[${name}: ${only.value.text}]` : `[${name}]`)
}

const hexByte = (text: string) =>
  /^\d+$/.test(text) ? Number(text).toString(16).padStart(2, '0') : visible(text)

/** A short stand-in for a value that does not fit. */
export function summarize(value: Value, ellipsis: string): string {
  if (isContainer(value)) return bracketsOf(value).join(` ${ellipsis} `)
  return printScalar(value.type, headOf(value.text, 40)) + (value.text.length > 40 ? ellipsis : '')
}

/** At most `limit` characters of a scalar, with a count of the rest. */
export function printCut({ type, text }: Scalar, limit: number): string {
  const head = headOf(text, limit)
  const rest = text.length - head.length
  return printScalar(type, head) + (rest ? ` ... ${rest} more characters` : '')
}

/** The whole value, lazily, so that the caller can stop. `label` opens it and `end` closes it. */
export function* printLines(value: Value, room: number, label = '', end = ''): Generator<string> {
  const inline = printInline(value, Math.max(room - label.length, 20))
  if (inline !== undefined) yield label + inline + end
  else if (!isContainer(value)) yield label + printCut(value, MAX_SCALAR_LENGTH) + end
  else {
    const [open, close] = bracketsOf(value)
    yield label + open
    for (const member of value.members) {
      for (const line of printLines(member.value, room - 2, labelOf(member.key, value.type), ','))
        yield `  ${line}`
    }
    yield close + end
  }
}

/** At most `limit` of the lines, with a notice if there were more. */
export function firstLines(lines: Iterable<string>, limit: number, ellipsis: string): string[] {
  const kept: string[] = []
  for (const line of lines) {
    if (kept.length === limit) return [...kept, `${ellipsis} the rest of this value is left out`]
    kept.push(line)
  }
  return kept
}
