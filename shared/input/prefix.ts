import { WRAPPERS } from '../producers/wrappers/index.js'
import type { Wrapper } from '../producers/wrappers/wrapper.js'
import { lex } from '../tap/lex.js'

/** One thing that stands before a line. */
export interface Prefix {
  readonly wrapper: Wrapper
  /** Empty for a stamp. */
  readonly name: string
  readonly length: number
}

export interface Peeled {
  readonly prefixes: readonly Prefix[]
  /** The names among them, joined. */
  readonly name: string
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

const isText = (line: string) => lex(line).kind === 'text'

/**
 * Takes off what may be prefixes. A log may look like one too, so a second name comes off only if that
 * lays TAP bare, or if it can be nothing else.
 */
export function peel(line: string): Peeled | undefined {
  if (!isText(line) && !/^#\d/.test(line)) return undefined
  const prefixes: Prefix[] = []
  let peeled: Peeled | undefined
  for (let text = line; prefixes.length < MAX_PREFIXES; ) {
    const prefix = stampOf(text) ?? labelOf(text)
    if (!prefix) break
    prefixes.push(prefix)
    text = text.slice(prefix.length)
    const names = prefixes.flatMap(({ name }) => name || [])
    const isTap = !isText(text) && text.trim() !== ''
    if (isTap || names.length <= 1 || prefix.wrapper.distinct)
      peeled = { prefixes: [...prefixes], name: names.join(' '), text }
    if (isTap) break
  }
  return peeled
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
