import type { Aligner } from './align.js'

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
  /** A vaguer edit that this is a case of, as `port: number → string` is of `number → string`. It takes many to prove a cause. */
  readonly pattern?: Edit | undefined
}

/** The letters of scripts that put spaces between words. `\p{L}` would cost every run a millisecond as it loads. */
const LETTERS = 'A-Za-z\\u00c0-\\u1fff\\uac00-\\ud7af'
/** A word, a number or any other single character, such as a mark or a Chinese one. */
const TOKEN = new RegExp(`[${LETTERS}]+|(?:(?<![${LETTERS}\\d])-)?\\d+(?:\\.\\d+)*|.`, 'gsu')
/** `tabindex` in `<li tabindex="`, and `port` in `"port": `. */
const KEY = /([A-Za-z][\w-]*)["']?(?:: |=)["'{]?$/
/** `h` in `<h`, and `page` in `page (`. */
const NEAREST_NAME = new RegExp(`([${LETTERS}][${LETTERS}\\d]*)[^${LETTERS}\\d\\n]{0,4}$`)
const LAST_WORD = new RegExp(`[${LETTERS}\\d]+$`)
const MAX_KEY_LENGTH = 40

const LITERAL = /^(?:true|false|null|undefined|NaN|-?[\d.]+)$/
/** Values so common in failures that, without a key, sharing one does not show a shared cause. */
const NOTHING = /^(?:null|undefined|NaN|''|\[\]|\{\})$/
const TINY = /^(?:true|false|-?\d{1,2}|'?\w'?|)$/

const saysLittle = (...sides: string[]) =>
  sides.some((side) => NOTHING.test(side)) || sides.every((side) => TINY.test(side))

const idOf = (expected: string, actual: string, key?: string) => JSON.stringify([key, expected, actual])

export function editOf(expected: string, actual: string, key?: string, after?: string): Edit {
  const isTelling = expected !== actual && (key || !saysLittle(expected, actual))
  const id = isTelling ? idOf(expected, actual, key) : undefined
  return { expected, actual, key, after, id }
}

/** An edit of a whole value. Whatever its key, it may have turned into nothing, or only changed its type. */
export function editOfValue(expected: string, actual: string, key: string | undefined, ofType = false): Edit {
  const edit = editOf(expected, actual, key)
  const hasPattern = ofType || (NOTHING.test(actual) && !TINY.test(expected))
  return hasPattern ? { ...edit, pattern: { expected, actual, id: idOf(expected, actual) } } : edit
}

/** Where an edit starts and ends in each of two texts. */
type Range = [from: number, to: number]

/** The edits that turn one text into the other, word by word. `key` is that of the whole text, if it has one. */
export function editsOfTexts(
  expected: string,
  actual: string,
  key: string | undefined,
  aligner: Aligner,
): Edit[] {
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

/**
 * Changed words with only spaces between them are one edit. So are the two quotes that turn `1` into `"1"`,
 * and two texts that have little in common.
 */
function changedRanges(expected: string, actual: string, aligner: Aligner): [Range, Range][] {
  const [old, fresh] = [new Words(expected), new Words(actual)]
  const ranges: [Range, Range][] = []
  const isQuote = ([from, to]: [Range, Range]) => /^["']$/.test(expected.slice(...from) + actual.slice(...to))
  let kept = 0
  for (const { same, removed, added } of aligner.align(old.all, fresh.all)) {
    const between = expected.slice(...old.take(same))
    fresh.take(same)
    kept += between.trim().length
    if (removed + added === 0) continue
    const next: [Range, Range] = [old.take(removed), fresh.take(added)]
    const previous = ranges.at(-1)
    const joins = !between.trim() || (!!previous && isQuote(previous) && isQuote(next))
    const last = joins ? ranges.pop() : undefined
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
