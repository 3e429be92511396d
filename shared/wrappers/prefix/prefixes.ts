import { lex } from '../../tap/lex.js'
import type { Label } from '../program.js'
import { WRAPPERS } from '../tools/index.js'
import type { Wrapper } from '../wrapper.js'

/** The start of a line, made of wrappers' stamps and labels: `10:00:01 [0] web:test: `. */
export interface Prefix {
  readonly labels: readonly Label[]
  /** The names in the labels, joined. */
  readonly name: string
  readonly stamps: readonly Wrapper[]
  /** In visible characters. */
  readonly length: number
}

export const NO_PREFIX: Prefix = { labels: [], name: '', stamps: [], length: 0 }

const MAX_PARTS = 4
const COLOUR = /\x1b\[[\d;?]*[A-Za-z]/y

/**
 * The ways to read the start of a line that has no colour, shortest first. A log can look like a label, so there is
 * one for each label: `[0] Error: cold` gives `[0] ` and `[0] Error: `. Each goes on from `known`.
 */
export function prefixesOf(
  line: string,
  wrappers: readonly Wrapper[] = WRAPPERS,
  known = NO_PREFIX,
): Prefix[] {
  const prefixes: Prefix[] = []
  let last = known
  for (let parts = 0; parts < MAX_PARTS; parts++) {
    const next = extend(last, line.slice(last.length), wrappers)
    if (!next) break
    // A stamp belongs with the label before or after it.
    if (next.name === last.name || !last.name) prefixes.pop()
    prefixes.push(next)
    last = next
  }
  return prefixes
}

function extend(prefix: Prefix, rest: string, wrappers: readonly Wrapper[]): Prefix | undefined {
  const stamp = firstMatch('stamp', rest, wrappers)
  const found = stamp ?? firstMatch('label', rest, wrappers)
  // TAP is never a prefix, though `ok 1: ` looks like one. `#8`, as docker numbers a step, is no comment.
  if (!found || (lex(rest).kind !== 'text' && !/^#\d/.test(rest))) return undefined
  const { wrapper, name, length } = found
  const { labels, stamps } = prefix
  if (stamp)
    return { labels, name: prefix.name, stamps: [...stamps, wrapper], length: prefix.length + length }
  return {
    labels: [...labels, { wrapper, name }],
    name: labels.length > 0 ? `${prefix.name} ${name}` : name,
    stamps,
    length: prefix.length + length,
  }
}

/** The first wrapper whose pattern of this kind fits the start of the text. */
export function firstMatch(
  kind: 'stamp' | 'label' | 'section',
  text: string,
  wrappers: readonly Wrapper[] = WRAPPERS,
): (Label & { length: number }) | undefined {
  if (!text) return undefined
  for (const wrapper of wrappers) {
    const found = wrapper[kind]?.exec(text)
    if (found) return { wrapper, name: found[1]?.trim() ?? '', length: found[0].length }
  }
  return undefined
}

/** A line that may have colour, without its prefix. What follows keeps its colour. */
export function withoutPrefix(raw: string, { length }: Prefix): string {
  if (length === 0 || !raw.includes('\x1b')) return raw.slice(length)
  let at = 0
  for (let left = length; left > 0 && at < raw.length; ) {
    COLOUR.lastIndex = at
    if (COLOUR.test(raw)) at = COLOUR.lastIndex
    else [at, left] = [at + 1, left - 1]
  }
  return raw.slice(at).replace(/^(?:\x1b\[(?:0|22|39)?m)+/, '')
}
