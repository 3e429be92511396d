import { appendTo } from '../lists.js'
import { Aligner } from './align.js'
import { Equality } from './equality.js'
import { type Container, countHoles, isContainer, type Member, type Value } from './value.js'

/** Where a part sits in its container. An index is that in the actual array. */
interface Slot {
  key?: Value | undefined
  index?: number | undefined
}

/** How one part compares. `inside` is a container whose own `parts` differ. */
export type Delta = Slot &
  (
    | { kind: 'same' | 'removed' | 'added'; value: Value }
    | { kind: 'changed'; expected: Value; actual: Value }
    | { kind: 'inside'; expected: Container; actual: Container; parts: Delta[] }
  )

/** Compares two values into a tree that holds the unchanged parts too, for context. */
export function compare(expected: Value, actual: Value): Delta {
  return new Comparer().compare(expected, actual)
}

/** How far ahead to look for the element that a removed one has changed into. */
const PAIRING_REACH = 20

class Comparer {
  readonly #equality = new Equality()
  readonly #aligner = new Aligner()

  compare(expected: Value, actual: Value, key?: Value, index?: number): Delta {
    if (this.#equality.equal(expected, actual)) return { kind: 'same', key, index, value: actual }
    const alike =
      isContainer(expected) &&
      isContainer(actual) &&
      expected.type === actual.type &&
      expected.name === actual.name
    if (!alike) return { kind: 'changed', key, index, expected, actual }
    const [before, after] = [elementsOf(expected), elementsOf(actual)]
    const elements = expected.type === 'array' ? this.#inOrder(before, after) : this.#byMember(before, after)
    const keyed = this.#byKey(keyedOf(expected), keyedOf(actual), expected.type !== 'Map')
    if (expected.type === 'object') keyed.sort((a, b) => compareKeys(a.key, b.key))
    return { kind: 'inside', key, index, expected, actual, parts: elements.concat(keyed) }
  }

  #id(value: Value): number {
    return this.#equality.idOf(value)
  }

  #byKey(before: Required<Member>[], after: Required<Member>[], unique: boolean): Delta[] {
    // Nearly always, both sides have the same keys in the same order.
    const inStep = (member: Required<Member>, at: number) =>
      this.#equality.equal(member.key, (after[at] as Required<Member>).key)
    if (unique && before.length === after.length && before.every(inStep)) {
      return before.map(({ key, value }, at) => this.compare(value, (after[at] as Member).value, key))
    }
    // Two keys of a Map can be equal, so entries that are wholly the same pair up first.
    const whole = matchUp(before, after, ({ key, value }) => `${this.#id(key)}=${this.#id(value)}`)
    const unmatched = before.filter((member) => !whole.partners.has(member))
    const { partners, left } = matchUp(unmatched, whole.left, ({ key }) => this.#id(key))
    return [
      ...before.map((member): Delta => {
        const { key, value } = member
        const partner = whole.partners.get(member) ?? partners.get(member)
        return partner ? this.compare(value, partner.value, key) : { kind: 'removed', key, value }
      }),
      ...left.map(({ key, value }): Delta => ({ kind: 'added', key, value })),
    ]
  }

  #byMember(before: Value[], after: Value[]): Delta[] {
    if (before.length + after.length === 0) return []
    const { partners, left } = matchUp(before, after, (value) => this.#id(value))
    return [
      ...before.filter((value) => partners.has(value)).map((value): Delta => ({ kind: 'same', value })),
      ...before.filter((value) => !partners.has(value)).map((value): Delta => ({ kind: 'removed', value })),
      ...left.map((value): Delta => ({ kind: 'added', value })),
    ]
  }

  #inOrder(before: Value[], after: Value[]): Delta[] {
    const ids = (values: Value[]) => values.map((value) => this.#id(value))
    const parts: Delta[] = []
    let from = 0
    let index = 0
    /** The index in the actual array. `index` counts the items of `after`, where `<20 empty items>` is only one. */
    let position = 0
    const take = (expected: Value | undefined, actual: Value | undefined) => {
      if (expected && actual) parts.push(this.compare(expected, actual, undefined, position))
      else if (expected) parts.push({ kind: 'removed', index: position, value: expected })
      else if (actual) parts.push({ kind: 'added', index: position, value: actual })
      if (expected) from++
      if (actual) {
        index++
        position += countHoles(actual) || 1
      }
    }

    for (const { same, removed, added } of this.#aligner.align(ids(before), ids(after))) {
      for (let count = 0; count < same; count++) take(before[from], after[index])
      const [lastFrom, lastIndex] = [from + removed, index + added]
      while (from < lastFrom && index < lastIndex) {
        const surplus = lastIndex - index - (lastFrom - from)
        if (surplus > 0 && this.#laterIsCloser(before[from], after, index, surplus))
          take(undefined, after[index])
        else if (surplus < 0 && this.#laterIsCloser(after[index], before, from, -surplus))
          take(before[from], undefined)
        else take(before[from], after[index])
      }
      while (from < lastFrom) take(before[from], undefined)
      while (index < lastIndex) take(undefined, after[index])
    }
    return parts
  }

  /** Whether one of the `surplus` candidates after the one `at` is more like `value` than that one. */
  #laterIsCloser(value: Value | undefined, candidates: Value[], at: number, surplus: number): boolean {
    if (!value || !isContainer(value)) return false
    const signatures = (members: Member[]) =>
      members.slice(0, 50).map((member) => `${member.key && this.#id(member.key)}=${this.#id(member.value)}`)
    const own = new Set(signatures(value.members))
    const [first = 0, ...later] = candidates
      .slice(at, at + 1 + Math.min(surplus, PAIRING_REACH))
      .map((other) =>
        isContainer(other) ? signatures(other.members).filter((each) => own.has(each)).length : -1,
      )
    return later.some((likeness) => likeness > first)
  }
}

const elementsOf = ({ members }: Container) => members.filter(({ key }) => !key).map(({ value }) => value)

const keyedOf = ({ members }: Container) =>
  members.filter((member): member is Required<Member> => !!member.key)

/** Pairs items that have the same signature. `left` is what remains of `after`. */
function matchUp<T>(before: T[], after: T[], signatureOf: (item: T) => string | number) {
  const waiting = new Map<string | number, T[]>()
  for (const item of after.toReversed()) appendTo(waiting, signatureOf(item), item)
  const partners = new Map<T, T>()
  for (const item of before) {
    const partner = waiting.get(signatureOf(item))?.pop()
    if (partner) partners.set(item, partner)
  }
  const taken = new Set(partners.values())
  return { partners, left: after.filter((item) => !taken.has(item)) }
}

function compareKeys(a: Value | undefined, b: Value | undefined): number {
  const first = a && !isContainer(a) ? a.text : ''
  const second = b && !isContainer(b) ? b.text : ''
  if (/^\d+$/.test(first) && /^\d+$/.test(second)) return Number(first) - Number(second)
  return first < second ? -1 : Number(first > second)
}
