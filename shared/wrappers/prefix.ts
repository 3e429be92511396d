import { lex } from '../tap/lex.js'
import { WRAPPERS } from './tools/index.js'
import type { Wrapper } from './wrapper.js'

/** One thing that stands before a line. */
interface Prefix {
  readonly wrapper: Wrapper
  /** Empty for a stamp. */
  readonly name: string
  readonly length: number
}

export interface Peeled {
  readonly prefixes: readonly { wrapper: Wrapper; name: string; outer: string }[]
  /** The names among them, joined. */
  readonly name: string
  /** The same without the last. */
  readonly outer: string
  /** The wrapper that put the last there. */
  readonly label: Wrapper | undefined
  readonly text: string
}

const STAMPS = WRAPPERS.filter(({ stamp }) => stamp)
const LABELS = WRAPPERS.filter(({ label }) => label)
const SECTIONED = WRAPPERS.filter(({ section }) => section)
const MAX_PREFIXES = 4
const COLOUR = /\x1b\[[\d;?]*[A-Za-z]/y

export function stampOf(text: string, wrappers: Iterable<Wrapper> = STAMPS): Prefix | undefined {
  for (const wrapper of wrappers) {
    const found = wrapper.stamp?.exec(text)
    if (found) return { wrapper, name: '', length: found[0].length }
  }
  return undefined
}

export function labelOf(text: string, wrappers: Iterable<Wrapper> = LABELS): Prefix | undefined {
  for (const wrapper of wrappers) {
    const found = wrapper.label?.exec(text)
    if (found) return { wrapper, name: found[1]?.trim() ?? '', length: found[0].length }
  }
  return undefined
}

export function sectionOf(text: string): Prefix | undefined {
  for (const wrapper of SECTIONED) {
    const found = wrapper.section?.exec(text)
    if (found) return { wrapper, name: found[1] ?? '', length: found[0].length }
  }
  return undefined
}

export const withoutStamp = (text: string): string => text.slice(stampOf(text)?.length)

/** No TAP of any kind. `#8`, as docker numbers a step, only looks like a comment. */
export const mayHavePrefix = (line: string): boolean => isText(line) || /^#\d/.test(line)

const isText = (line: string) => lex(line).kind === 'text'

export const joinNames = (outer: string, name: string): string =>
  outer && name ? `${outer} ${name}` : outer || name

/**
 * Takes off what may be prefixes. A log may look like one too, so there is a reading for each name, outermost
 * first. `outer` is the name that has come off already.
 */
export function peel(line: string, outer = ''): Peeled[] {
  if (!mayHavePrefix(line)) return []
  const readings: Peeled[] = []
  let last: Peeled = { prefixes: [], name: outer, outer, label: undefined, text: line }
  while (last.prefixes.length < MAX_PREFIXES) {
    const prefix = stampOf(last.text) ?? labelOf(last.text)
    if (!prefix) break
    const { wrapper, name, length } = prefix
    // A time belongs with the name beside it.
    if (!name || !last.label) readings.pop()
    last = {
      ...last,
      ...(name && { name: joinNames(last.name, name), outer: last.name, label: wrapper }),
      prefixes: [...last.prefixes, { wrapper, name, outer: last.name }],
      text: last.text.slice(length),
    }
    readings.push(last)
    if (!isText(last.text) && last.text.trim() !== '') break
  }
  return outer ? readings.filter(({ label }) => label) : readings
}

/** The program of which a wrapper says, in a line with no label, that it has failed. */
export function failureNamedIn(text: string): Peeled | undefined {
  for (const wrapper of WRAPPERS) {
    const name = wrapper.failureOf?.exec(text)?.[1]
    if (name) return { prefixes: [{ wrapper, name, outer: '' }], name, outer: '', label: wrapper, text }
  }
  return undefined
}

/** `raw` without its first `length` visible characters. What follows keeps its colour. */
export function dropVisible(raw: string, length: number): string {
  let at = 0
  for (let left = length; left > 0 && at < raw.length; ) {
    COLOUR.lastIndex = at
    if (COLOUR.test(raw)) at = COLOUR.lastIndex
    else [at, left] = [at + 1, left - 1]
  }
  return raw.slice(at).replace(/^(?:\x1b\[(?:0|22|39)?m)+/, '')
}
