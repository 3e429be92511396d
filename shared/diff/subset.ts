import { Equality } from './equality.js'
import { isContainer, type Value } from './value.js'

/** Takes from `actual` whatever `expected` does not ask about, so that it is not marked as a change. */
export function narrowTo(expected: Value, actual: Value, equality = new Equality()): Value {
  if (!isContainer(expected) || !isContainer(actual) || expected.type !== actual.type) return actual

  const asked = new Map(
    expected.members.map(({ key, value }, at) => [slotOf(key ?? value, at), value] as const),
  )
  const members = actual.members.flatMap((member, at) => {
    const pattern = asked.get(slotOf(member.key ?? member.value, at))
    return pattern ? [{ ...member, value: narrowTo(pattern, member.value, equality) }] : []
  })
  // A plain pattern matches an instance of any class.
  return {
    type: actual.type,
    live: actual.live,
    ...(expected.name && actual.name && { name: actual.name }),
    members,
  }

  function slotOf(keyOrMember: Value, at: number): number {
    return expected.type === 'array' ? at : equality.idOf(keyOrMember)
  }
}
