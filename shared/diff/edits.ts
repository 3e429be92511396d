import { Aligner } from './align.js'
import type { Delta } from './compare.js'
import { printInline, printKey } from './print.js'
import { type SignedLine, signLines } from './text-rows.js'
import { isContainer, isString, type Value } from './value.js'

/** What a diff takes out and puts in, without what surrounds it. One side may be empty. */
export interface Edit {
  readonly expected: string
  readonly actual: string
  /** For a value such as `3` or `false`, which says little alone: its key, or in a text the word before it. */
  readonly key?: string | undefined
  /** For text that is only added or only removed: the word that it is attached to. */
  readonly after?: string | undefined
  /** Equal for edits that are the same. Absent if the edit says too little to be compared with others. */
  readonly id: string | undefined
}

/** One spot where a diff has changes: its lines or its members, and the edits that they make. */
export interface Hunk<Part> {
  readonly parts: readonly Part[]
  readonly edits: readonly Edit[]
}

/** A word, a number or a single mark. In scripts that have no spaces, each character is a word. */
const TOKEN =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{M}]+|(?:(?<![\p{L}\d])-)?\d+(?:\.\d+)*|./gsu
const FIRST_WORD = /[\p{L}\d]+/u
/** `tabindex` in `<li tabindex="`, and `port` in `"port": `. */
const KEY = /(\p{L}[\p{L}\d_-]*)["']?(?:: |=)["'{]?$/u
/** `h` in `<h`, and `page` in `page (`. */
const NEAREST_NAME = /(\p{L}[\p{L}\d]*)[^\p{L}\d\n]{0,4}$/u
const LAST_WORD = /[\p{L}\d]+$/u
const MAX_KEY_LENGTH = 40

const LITERAL = /^(?:true|false|null|undefined|NaN|-?[\d.]+)$/
/** With no key, these are what any broken test may expect or get. */
const NOTHING = /^(?:null|undefined|NaN|''|\[\]|\{\})$/
const TINY = /^(?:true|false|-?\d{1,2}|'?\w'?|)$/

const saysLittle = (...sides: string[]) =>
  sides.some((side) => NOTHING.test(side)) || sides.every((side) => TINY.test(side))

function editOf(expected: string, actual: string, key?: string, after?: string): Edit {
  const isTelling = expected !== actual && (key || !saysLittle(expected, actual))
  const id = isTelling ? JSON.stringify([key, expected, actual]) : undefined
  return { expected, actual, key, after, id }
}

/** The hunks of a comparison of values. `key` is that of the values themselves, if they have one. */
export function hunksOfValues(delta: Delta, key?: string, aligner = new Aligner()): Hunk<Delta>[] {
  if (delta.kind === 'same') return []
  if (delta.kind !== 'inside') return [{ parts: [delta], edits: editsOfMember(delta, key, aligner) }]
  const renames = renamesAmong(delta.parts, aligner)
  const renamed = new Set(renames.flatMap(({ parts }) => parts))
  const others = delta.parts.filter((part) => part.kind !== 'same' && !renamed.has(part))
  return renames.concat(
    others.flatMap((part) => hunksOfValues(part, part.key && printKey(part.key), aligner)),
  )
}

const print = (value: Value) => printInline(value, Number.POSITIVE_INFINITY) ?? ''

function editsOfMember(delta: Delta, key: string | undefined, aligner: Aligner): Edit[] {
  if ('value' in delta) {
    const member = (key ? `${key}: ` : '') + print(delta.value)
    return [delta.kind === 'added' ? editOf('', member) : editOf(member, '')]
  }
  const { expected, actual } = delta
  // `3600` for `'3600'`: only the type has changed, whatever the value is.
  if (key && !isContainer(expected) && !isContainer(actual) && expected.text === actual.text)
    return [editOf(expected.type, actual.type, key)]
  if (!isString(expected) || !isString(actual) || !expected.text || !actual.text)
    return [editOf(print(expected), print(actual), key)]
  return hunksOfLines(signLines(expected.text, actual.text), key, aligner).flatMap(({ edits }) => edits)
}

/** A key that is missing, beside an unexpected one with the same value, is one edit whatever that value is. */
function renamesAmong(parts: readonly Delta[], aligner: Aligner): Hunk<Delta>[] {
  const withKey = (kind: Delta['kind']) =>
    parts.flatMap((part) =>
      part.kind === kind && part.key && 'value' in part ? [{ part, key: part.key }] : [],
    )
  const [removed, added] = [withKey('removed'), withKey('added')]
  if (removed.length === 0 || added.length === 0) return []
  const byValue = new Map(added.map((member) => [print(member.part.value), member]))
  return removed.flatMap((old) => {
    const value = print(old.part.value)
    const renamed = byValue.get(value)
    if (!renamed) return []
    byValue.delete(value)
    const edits = editsOfTexts(printKey(old.key), printKey(renamed.key), undefined, aligner)
    return [{ parts: [old.part, renamed.part], edits }]
  })
}

/** The hunks of a diff of text. `key` is that of the whole text, if it has one. */
export function hunksOfLines(
  lines: readonly SignedLine[],
  key?: string,
  aligner = new Aligner(),
): Hunk<SignedLine>[] {
  const runs: SignedLine[][] = [[]]
  for (const line of lines) {
    if (line.sign !== ' ') runs.at(-1)?.push(line)
    else if (runs.at(-1)?.length) runs.push([])
  }
  const hunkOf = (parts: SignedLine[]): Hunk<SignedLine> => {
    const isPair = parts.length === 2 && parts[0]?.sign !== parts[1]?.sign
    const isOneSided = parts.every(({ sign }) => sign === parts[0]?.sign)
    // Whole lines that come or go are the same edit at any depth of indentation.
    const bare = (text: string) => `${isOneSided ? asWePrintIt(text.trim()) : text.trim()}\n`
    const textOf = (side: string) =>
      parts.flatMap(({ sign, text }) => (sign !== side ? [] : isPair ? text : bare(text))).join('')
    return { parts, edits: editsOfTexts(textOf('-'), textOf('+'), key, aligner) }
  }
  return runs.flatMap((run) => {
    const paired = pairLines(run, aligner).map(hunkOf)
    if (paired.length < 2 || paired.length * 2 === run.length) return paired
    // Where lines were joined or split, words have moved from one to another, and pairs would count them as edits.
    const whole = [hunkOf(run)]
    return sizeOf(whole) * 2 < sizeOf(paired) ? whole : paired
  })
}

/** A runner may give the values for one test and a diff for the next, whose `"id": "a",` must equal our `id: 'a'`. */
const asWePrintIt = (line: string) =>
  line.replace(
    /^"?(\w+)"?: (?:"([^"']*)"|(.*?)),?$/,
    (_, key, text, other) => `${key}: ${other ?? `'${text}'`}`,
  )

const sizeOf = (hunks: readonly Hunk<unknown>[]) =>
  hunks
    .flatMap(({ edits }) => edits)
    .reduce((sum, { expected, actual }) => sum + expected.length + actual.length, 0)

/** Splits a run of changed lines into pairs of an old line and its new form, and the stretches that have no pairs. */
function pairLines(run: readonly SignedLine[], aligner: Aligner): SignedLine[][] {
  const [removed = [], added = []] = ['-', '+'].map((side) => run.filter(({ sign }) => sign === side))
  const firstWords = (lines: SignedLine[]) => lines.map(({ text }) => FIRST_WORD.exec(text)?.[0] ?? '')
  const groups: SignedLine[][] = []
  let [from, to] = [0, 0]
  function take(old: number, fresh: number): void {
    if (old !== fresh) groups.push(removed.slice(from, from + old).concat(added.slice(to, to + fresh)))
    else for (let at = 0; at < old; at++) groups.push([removed[from + at], added[to + at]] as SignedLine[])
    from += old
    to += fresh
  }
  if (removed.length === added.length) take(removed.length, added.length)
  else {
    for (const span of aligner.align(firstWords(removed), firstWords(added))) {
      take(span.same, span.same)
      take(span.removed, span.added)
    }
  }
  return groups
}

/** Where an edit starts and ends in each of two texts. */
type Range = [from: number, to: number]

function editsOfTexts(expected: string, actual: string, key: string | undefined, aligner: Aligner): Edit[] {
  return changedRanges(expected, actual, aligner).map(([old, fresh]) => {
    const whole = [expected.slice(...old), actual.slice(...fresh)]
    const trimmed = whole.map((side) => side.trim())
    const [removed = '', added = ''] = trimmed.some(Boolean) ? trimmed : whole
    const before = expected.slice(Math.max(0, old[0] - MAX_KEY_LENGTH), old[0])
    const ownKey = [removed, added].every((side) => LITERAL.test(side)) && KEY.exec(before)?.[1]
    if (ownKey) return editOf(removed, added, ownKey)
    if (saysLittle(removed, added)) return editOf(removed, added, NEAREST_NAME.exec(before)?.[1] ?? key)
    const isAttached = !(removed && added) && !/^\s/.test(whole.join(''))
    return editOf(removed, added, undefined, isAttached ? LAST_WORD.exec(before)?.[0] : undefined)
  })
}

/** Changed words with only spaces between them are one edit, and so are two texts that have little in common. */
function changedRanges(expected: string, actual: string, aligner: Aligner): [Range, Range][] {
  const [old, fresh] = [new Words(expected), new Words(actual)]
  const ranges: [Range, Range][] = []
  let kept = 0
  for (const { same, removed, added } of aligner.align(old.all, fresh.all)) {
    const between = expected.slice(...old.take(same))
    fresh.take(same)
    kept += between.trim().length
    if (removed + added === 0) continue
    const next: [Range, Range] = [old.take(removed), fresh.take(added)]
    const last = between.trim() ? undefined : ranges.pop()
    ranges.push(last ? spanning(last, next) : next)
  }
  const [first, last] = [ranges[0], ranges.at(-1)]
  const isRewritten = kept * 3 < Math.min(expected.trim().length, actual.trim().length)
  return first && last && isRewritten ? [spanning(first, last)] : ranges
}

const spanning = (first: [Range, Range], last: [Range, Range]): [Range, Range] => [
  [first[0][0], last[0][1]],
  [first[1][0], last[1][1]],
]

/** Walks through the words of a text, and says where they stand in it. */
class Words {
  readonly all: string[]
  #index = 0
  #offset = 0

  constructor(text: string) {
    this.all = text.match(TOKEN) ?? []
  }

  take(count: number): Range {
    const from = this.#offset
    for (let left = count; left > 0; left--) this.#offset += this.all[this.#index++]?.length ?? 0
    return [from, this.#offset]
  }
}
