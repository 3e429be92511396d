import { compare } from '../diff/compare.js'
import { differencesOf } from '../diff/differences.js'
import { printSpecial } from '../diff/print.js'
import {
  type Container,
  container,
  isContainer,
  isError,
  isString,
  type Member,
  type Value,
} from '../diff/value.js'

/** What a loose assertion lets pass: an object's class, and a property that is undefined on one side only. */
export type Ignored = 'classes' | 'classes and undefined'

/** The two values without the differences that the assertion ignores. */
export function withoutIgnoredParts(expected: Value, actual: Value, ignored: Ignored): [Value, Value] {
  // Class names help the reader, so they stay unless they make a difference.
  const dropsNames = differencesOf(compare(expected, actual)).some(
    ({ part }) => part.kind === 'changed' && part.expected.type === 'object' && part.actual.type === 'object',
  )

  function strip(value: Value, other: Value | undefined): Value {
    if (!isContainer(value)) return value
    const slotOf = ({ key }: Member, at: number) => (isString(key) ? key.text : at)
    const others = other && isContainer(other) ? other.members : []
    const partners = new Map(others.map((member, at) => [slotOf(member, at), member.value]))
    const isLoose = value.type === 'object' && !isComparedByName(value, other)
    const dropsUndefined = isLoose && ignored === 'classes and undefined' && other?.type === 'object'
    const members = value.members.flatMap((member, at) => {
      const partner = partners.get(slotOf(member, at))
      if (dropsUndefined && !partner && member.value.type === 'undefined') return []
      return { ...member, value: strip(member.value, partner) }
    })
    return container(value.type, members, isLoose && dropsNames ? undefined : value.name)
  }

  return [strip(expected, actual), strip(actual, expected)]
}

function isComparedByName(value: Container, other: Value | undefined): boolean {
  // These names are no difference from a plain object: `toMatchObject` may ask one of an error whose fields are printed,
  // and vitest 4 prints a matcher that held as `{` on one side and `ObjectContaining {` on the other.
  if (isError(value) || value.name === 'ObjectContaining')
    return !!printSpecial(value) || !other || !isContainer(other) || !!other.name
  // A built-in such as a URL has its content in no property.
  return value.name === 'ObjectNotContaining' || value.members.some(({ key }) => key?.type === 'text')
}
