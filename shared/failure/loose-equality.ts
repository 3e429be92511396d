import { areEqual } from '../diff/equality.js'
import { container, isContainer, isString, type Member, type Value } from '../diff/value.js'
import type { Draft } from './draft.js'

/**
 * `toEqual` and the matchers of mocks ignore an object's class, and a property that is undefined on one side and absent
 * on the other. This takes those out of a draft's values, so that they are not shown as differences.
 */
export function withoutIgnoredParts(draft: Draft): Draft {
  if (!draft.expected || !draft.actual) return draft
  const [expected, actual] = [strip(draft.expected, draft.actual), strip(draft.actual, draft.expected)]
  return areEqual(expected, actual) ? draft : { ...draft, expected, actual }
}

/** The name of a matcher or of an error is part of what is compared. */
const NAME_MATTERS = /(?:Containing|Error)$/

function strip(value: Value, other: Value | undefined): Value {
  if (!isContainer(value)) return value
  const slotOf = ({ key }: Member, at: number) => (isString(key) ? key.text : at)
  const others = other && isContainer(other) ? other.members : []
  const partners = new Map(others.map((member, at) => [slotOf(member, at), member.value]))
  const keepsName = value.type !== 'object' || NAME_MATTERS.test(value.name ?? '')
  const isLoose = !keepsName && other?.type === 'object'
  const members = value.members.flatMap((member, at) => {
    const partner = partners.get(slotOf(member, at))
    if (isLoose && !partner && member.value.type === 'undefined') return []
    return { ...member, value: strip(member.value, partner) }
  })
  return container(value.type, members, keepsName ? value.name : undefined)
}
