import { Aligner } from './align.js'
import type { Delta } from './compare.js'
import { type Edit, editOf, editOfValue, editsOfTexts } from './edits.js'
import { printInline, printKey } from './print.js'
import { type SignedLine, signLines } from './text-rows.js'
import { isContainer, isString, type Value } from './value.js'

/** One spot where a diff has changes: its lines or its members, and the edits that they make. */
export interface Hunk<Part> {
  readonly parts: readonly Part[]
  readonly edits: readonly Edit[]
}

/** It is like no other, so it is neither shared nor folded. */
const UNKNOWN_EDIT: Edit = { expected: '', actual: '', id: undefined }
const FIRST_WORD = /\w+/
/** A text with more changed lines is not compared word by word, since a report shows only its first changes. */
const MAX_CHANGED_LINES = 5000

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
  // `3600` in place of `'3600'`: the edit is then the change of type, so it matches the same slip with any value.
  if (!isContainer(expected) && !isContainer(actual) && expected.text === actual.text) {
    const slip = editOfValue(expected.type, actual.type, key, true)
    return [key ? slip : { ...editOf(print(expected), print(actual)), pattern: slip.pattern }]
  }
  if (!isString(expected) || !isString(actual) || !expected.text || !actual.text)
    return [editOfValue(print(expected), print(actual), key)]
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
  const changed = lines.filter(({ sign }) => sign !== ' ')
  if (changed.length > MAX_CHANGED_LINES) return [{ parts: changed, edits: [UNKNOWN_EDIT] }]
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

/** Rewrites a runner's `"id": "a",` as our `id: 'a'`, so that edits from its diffs match edits from values. */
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
