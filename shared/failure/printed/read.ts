import {
  type Container,
  container,
  countHoles,
  holes,
  isContainer,
  isError,
  isString,
  MAX_DEPTH,
  type Member,
  mapProperty,
  scalar,
  string,
  type Value,
} from '../../diff/value.js'
import { readAtom } from './atoms.js'
import { Scanner, UNREADABLE } from './scanner.js'
import { isQuote, readEscapedString, readRawString } from './strings.js'

interface PrintedSyntax {
  /** Inside brackets, keep what has no known form as text, such as a custom inspector's output. */
  lenient?: boolean
  /** Nothing in strings is escaped, as vitest may print them. */
  rawStrings?: boolean
}

const REFERENCE = /<ref \*\d+> /y
const OPENING = /(?:(\[\w+: null prototype\]|[A-Za-z_$][\w$]*)(?: ?\(\d+\))?(?: \[([\w ]+)\])? ?)?([[{])/y
const BARE_KEY = /[\p{L}\p{N}_$]*: /uy
const ERROR_WITH_STACK = /\w*Error: [^\n]{0,5000}\n +at /y
const BRACKETED_KEY = /\[(?:(Symbol\(.{0,500}?\))|(\w+))\]: /y
/**
 * Text of no known form, up to the member's end. It may not open with `...` or `</`, or markup would pass for members.
 */
const UNKNOWN = /(?!\.\.\.|<\/)[^\s,[\]{}'"][^\n,[\]{}'"]*?(?=,| ?[\]}\n]| =>)/y
const SEPARATOR = /,|[^\S\n]*\n|\s*(?=[\]}])/y

/**
 * Reads a value back from what object-inspect, util.inspect, pretty-format, concordance or JSON made
 * of it. Nothing is evaluated. Gives undefined unless the whole text is one value.
 */
export function readPrinted(text: string, syntax: PrintedSyntax = {}): Value | undefined {
  const scanner = new Scanner(text)

  function readValue(depth: number): Value {
    if (depth > MAX_DEPTH) throw UNREADABLE
    scanner.skipSpace()
    if (scanner.next === '<') scanner.match(REFERENCE)
    if (isQuote(scanner.next))
      return string(syntax.rawStrings ? readRawString(scanner) : readEscapedString(scanner))

    const atom = scanner.next === '{' ? undefined : readAtom(scanner)
    if (atom) {
      if (isContainer(atom) && scanner.take(' {')) atom.members = atom.members.concat(readMembers('}', depth))
      return atom
    }
    const opening = scanner.match(OPENING)
    if (opening) return readContainer(nameOf(opening[1], opening[2]), opening[3] === '[' ? ']' : '}', depth)
    const unknown = syntax.lenient && depth > 0 && scanner.match(UNKNOWN)
    if (!unknown) throw UNREADABLE
    return scalar('text', unknown[0])
  }

  function readContainer(name: string | undefined, close: ']' | '}', depth: number): Container {
    const arrows = { seen: false }
    const members = readMembers(close, depth, arrows)
    if (close === ']') return container('array', members, name)

    // object-inspect writes an error that has properties as `{ [Error: message] code: 1 }`.
    const first = members[0]
    if (!name && first && !first.key && isError(first.value)) {
      const rest = members.slice(1)
      const repeatsMessage = ({ key }: Member) => isString(key) && key.text === 'message'
      return { ...first.value, members: rest.some(repeatsMessage) ? rest : [...first.value.members, ...rest] }
    }
    // object-inspect writes a typed array as an object.
    if (name && /\d(?:Clamped)?Array$/.test(name))
      return container(
        'array',
        members.map(({ value }) => ({ value })),
        name,
      )
    if (name === 'Map' || arrows.seen) return container('Map', members, name)
    const bare = members.some(({ key, value }) => !key && value.type !== 'cut')
    if (bare && !name) throw UNREADABLE
    return container(name === 'Set' || bare ? 'Set' : 'object', members, name)
  }

  function readMembers(close: string, depth: number, arrows = { seen: false }): Member[] {
    const members: Member[] = []
    for (scanner.skipSpace(); !scanner.take(close); scanner.skipSpace()) {
      // object-inspect prints a hole in an array as nothing.
      const hole = close === ']' && scanner.next === ','
      const member = hole ? { value: scalar('text', '<empty>') } : readMember(depth + 1, arrows)
      const empty = member.key ? 0 : countHoles(member.value)
      if (empty) members.push(...holes(empty))
      else members.push(member)
      if (scanner.cut(SEPARATOR) === undefined && !isError(member.value)) throw UNREADABLE
    }
    return members
  }

  function readMember(depth: number, arrows: { seen: boolean }): Member {
    const key = readKey()
    if (key) {
      const member = { key, value: readValue(depth) }
      return arrows.seen ? mapProperty(member) : member
    }
    const value = readValue(depth)
    if (scanner.take(' => ')) arrows.seen = true
    else if (!((isString(value) || value.type === 'symbol') && scanner.take(':'))) return { value }
    return { key: value, value: readValue(depth) }
  }

  function readKey(): Value | undefined {
    if (scanner.sees(ERROR_WITH_STACK)) return undefined
    const bare = scanner.cut(BARE_KEY)?.slice(0, -2)
    if (bare !== undefined) return string(bare)
    if (scanner.next !== '[') return undefined
    const [, symbol, hidden] = scanner.match(BRACKETED_KEY) ?? []
    if (symbol) return scalar('symbol', symbol)
    return hidden ? string(hidden) : undefined
  }

  try {
    const value = readValue(0)
    scanner.skipSpace()
    return scanner.next === undefined ? value : undefined
  } catch {
    return undefined
  }
}

/** In `Cache [Map] {`, the tag only names the base class, and is dropped. Any other tag may be what differs. */
const nameOf = (name: string | undefined, tag: string | undefined) =>
  tag && !/^(?:Map|Set|\w*Array)$/.test(tag) ? `${name} [${tag}]` : name
