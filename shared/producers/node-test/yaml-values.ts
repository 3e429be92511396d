import {
  container,
  contains,
  isContainer,
  isString,
  MAX_DEPTH,
  type Member,
  property,
  scalar,
  string,
  type Value,
} from '../../diff/value.js'
import { readPrinted } from '../../failure/printed/read.js'
import type { Field } from '../../failure/yaml/split-fields.js'
import { indentOf } from '../../text/indentation.js'

/** Stands for a value that node:test writes as nothing: `{}`, `[]`, a Map, a Set or a RegExp. */
const UNPRINTED = scalar('cut', '[Object]')
const MAX_COLONS = 20

/** A value as node:test writes it. This is no YAML: keys have no quotes, and scalars are util.inspect's. */
export function readNodeYaml({ inline, body, indent }: Field): Value {
  let at = 0

  function readValue(text: string, margin: number): Value | undefined {
    if (text === '|-') return readLines(margin)
    if (text === '') return readMembers(margin)
    if (text === '~') return scalar('null', 'null')
    // node:test writes `<Circular>` for any object that it has written before, so the real value is unknown.
    return text === '<Circular>' ? UNPRINTED : readPrinted(text)
  }

  function readLines(margin: number): Value {
    const start = at
    while (at < body.length && (indentOf(body[at] ?? '') >= margin || !body[at]?.trim())) at++
    return string(
      body
        .slice(start, at)
        .map((line) => line.slice(margin))
        .join('\n'),
    )
  }

  function readMembers(margin: number): Value {
    const members: Member[] = []
    while (at < body.length && indentOf(body[at] ?? '') >= margin && margin < indent + 2 * MAX_DEPTH) {
      members.push(readMember(body[at++]?.slice(margin) ?? '', margin + 2))
    }
    if (members.length === 0) return UNPRINTED
    const isArray = members.every(({ key }, index) => isString(key) && key.text === String(index))
    return isArray
      ? container(
          'array',
          members.map(({ value }) => ({ value })),
        )
      : container('object', members)
  }

  /** A key may hold a colon, so it ends at the first one that a value follows. */
  function readMember(line: string, margin: number): Member {
    const parts = line.split(/:(?: |$)/, MAX_COLONS)
    for (let count = 1; count < parts.length; count++) {
      const key = parts.slice(0, count).join(': ')
      const value = readValue(line.slice(key.length + 2), margin)
      if (value) return property(key, value)
    }
    return { value: scalar('cut', line) }
  }

  const value = readValue(inline.trim(), indent + 2) ?? scalar('cut', inline)
  // What is left over belongs to a key with a line end in it, or to a Date with properties.
  return body.slice(at).some((line) => line.trim()) ? UNPRINTED : value
}

/** Nothing in it shows that node:test has left something out: no blank, no error, no array with gaps. */
export function looksComplete(root: Value): boolean {
  const isDoubtful = ({ key }: Member) => isString(key) && /^(?:\d+$|stack$|\s)/.test(key.text)
  return !contains(root, (part) => (isContainer(part) ? part.members.some(isDoubtful) : !(part.type in LIVE)))
}

const LIVE: Partial<Record<Value['type'], (text: string) => unknown>> = {
  string: String,
  number: Number,
  bigint: (text) => BigInt(text.slice(0, -1)),
  boolean: (text) => text === 'true',
  null: () => null,
  Date: (text) => new Date(text),
}

/** For a value that `looksComplete`. */
export function toLive(value: Value): unknown {
  if (!isContainer(value)) return LIVE[value.type]?.(value.text)
  if (value.type === 'array') return value.members.map((member) => toLive(member.value))
  return Object.fromEntries(
    value.members.map((member) => [member.key && toLive(member.key), toLive(member.value)]),
  )
}
