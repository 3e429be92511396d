import { compare } from './compare.js'
import { differencesOf } from './differences.js'
import { Equality } from './equality.js'
import { type Container, isContainer, type Member, type Value } from './value.js'

/** How far ahead to look for the element that a pattern is meant for. */
const REACH = 20
const MAX_DIFFERENCES = 20

/**
 * Gives a pattern the keys of `actual` that it does not ask about, so that a diff shows them and does not mark them.
 * Against `[{ id: 1, shelf: 4 }]`, the pattern `[{ id: 1 }, { id: 2 }]` becomes `[{ id: 1, shelf: 4 }, { id: 2 }]`.
 */
export function withUnaskedKeys(pattern: Value, actual: Value, equality = new Equality()): Value {
  if (!isContainer(pattern) || !isContainer(actual) || pattern.type !== actual.type) return pattern
  // An asymmetric matcher has rules of its own.
  if (pattern.name?.endsWith('Containing')) return pattern
  if (pattern.type === 'array') return { ...pattern, members: pairedElements(pattern, actual, equality) }
  if (pattern.type !== 'object') return pattern
  const idOf = ({ key, value }: Member) => equality.idOf(key ?? value)
  const unasked = new Map(actual.members.map((member) => [idOf(member), member]))
  const asked = pattern.members.map((member) => {
    const found = unasked.get(idOf(member))
    unasked.delete(idOf(member))
    return found ? { ...member, value: withUnaskedKeys(member.value, found.value, equality) } : member
  })
  return { ...pattern, members: [...asked, ...unasked.values()] }
}

/** Each element of the shorter array goes with the closest of those in the longer one that keep the order. */
function pairedElements(
  { members: asked }: Container,
  { members: found }: Container,
  equality: Equality,
): Member[] {
  const members = [...asked]
  let spare = Math.abs(asked.length - found.length)
  for (let [from, to] = [0, 0]; from < asked.length && to < found.length; from++, to++) {
    let best = { from, to, value: (asked[from] as Member).value, differences: Number.POSITIVE_INFINITY }
    for (let skip = 0; skip <= Math.min(spare, REACH) && best.differences > 0; skip++) {
      const pair = asked.length > found.length ? { from: from + skip, to } : { from, to: to + skip }
      const actual = (found[pair.to] as Member).value
      const value = withUnaskedKeys((asked[pair.from] as Member).value, actual, equality)
      const differences = spare > 0 ? differencesOf(compare(value, actual), MAX_DIFFERENCES).length : 0
      if (differences < best.differences) best = { ...pair, value, differences }
    }
    spare -= best.from - from + best.to - to
    from = best.from
    to = best.to
    members[from] = { ...asked[from], value: best.value }
  }
  return members
}
