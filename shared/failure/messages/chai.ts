import { areEqual, Equality } from '../../diff/equality.js'
import { type Container, container, contains, isContainer, type Value } from '../../diff/value.js'
import { appendTo } from '../../lists.js'
import { arrayContaining } from '../asymmetric-matchers.js'
import type { Draft } from '../draft.js'
import { readPrinted } from '../printed/read.js'
import { otherThrownText } from './thrown-text.js'

type Relation = 'equal' | 'not-equal' | 'subset' | 'match' | 'members' | 'superset' | 'thrown-text' | 'other'

/** What `expected SUBJECT to …` says. The values are as the message prints them, often cut short. */
interface Claim {
  /** The user's own message, which chai puts in front: `the total: expected 1 to equal 2`. */
  ownWords: string
  relation: Relation
  expected?: string | undefined
  actual: string
  property?: string | undefined
  /** It is about the subject's keys: `to have keys 'a' and 'b'`. */
  ofKeys: boolean
  /** It compares members, whatever the class that has them. */
  isDeep: boolean
  /** It is `toMatchObject`. */
  isPattern: boolean
}

const MAX_LENGTH = 2000
const OPENING = /^(?:(.*?): )?expected /s
const QUOTED = /'(?:\\.|[^\\'])*'/gs
const PROPERTY = `have (?:deep |nested |own )*property ['"](?<property>.*?)['"]`
const RELATIONS: [RegExp, Relation][] = [
  [/^to be (?<expected>.*) \/\/ Object\.is equality/s, 'equal'],
  [/^to be (?<expected>null|undefined|true|false|-?\d[\d.]*|'.*')$/s, 'equal'],
  [/^to (?:(?:deeply |strictly )?equal|have the same ordered members as) (?<expected>.*)/s, 'equal'],
  [new RegExp(`^to ${PROPERTY} of (?<expected>.*), but got (?<actual>.*)`, 's'), 'equal'],
  [new RegExp(`^to ${PROPERTY} with value `, 's'), 'equal'],
  // vitest has left out of `actual` most of what was not asked for.
  [/^to match object (?<expected>.*)/, 'equal'],
  [/^(?:to not|not to) (?:deeply |strictly )?equal (?<expected>.*)/s, 'not-equal'],
  [/^to contain subset (?<expected>.*)/s, 'subset'],
  [/^to match (?!snapshot)(?<expected>.*)/s, 'match'],
  [/^to have the same members as (?<expected>.*)/s, 'members'],
  [/^to be a superset of (?<expected>.*)/s, 'superset'],
  [/^to throw error including (?<expected>'.*) but got (?<actual>'.*)/s, 'thrown-text'],
  [/^to (?:include|contain) (?<expected>'.*)/s, 'other'],
  [/^to (?:have|contain) (?:deep )?keys .*, or /s, 'other'],
  [/^to have (?:deep )?(?<keys>keys?) (?<expected>.*)/s, 'members'],
  [/^to contain (?:deep )?(?<keys>keys?) (?<expected>.*)/s, 'superset'],
  [
    /^(?:not to|to not|to (?:have|(?:deep (?:equally )?)?(?:include|contain)|throw|satisfy|respond|exist))\b/,
    'other',
  ],
  [
    /^to be (?:greater|less|above|below|close|at |an? |one of|type of|instance|within|truthy|falsy|defined)/,
    'other',
  ],
]
const DEEP = /^to (?:deeply equal|match object|have deep) /
/** How a printed value opens. A subject in words, as in `expected the total to equal 2`, was written by the user. */
const PRINTED = /^(?:[^a-z]|(?:null|undefined|true|false)$)/

/** chai and vitest name no operator, or a wrong one. Only their message says what was asked. */
export function readChaiClaim(message = ''): Claim | undefined {
  const opening = message.length <= MAX_LENGTH && OPENING.exec(message)
  if (!opening) return undefined
  const sentence = message.slice(opening[0].length)
  const verb = sentence.replace(QUOTED, (text) => '_'.repeat(text.length)).search(/ (?:not )?to /)
  if (verb < 0) return undefined
  const said = { ownWords: opening[1] ?? '', actual: sentence.slice(0, verb) }
  for (const [pattern, relation] of RELATIONS) {
    const found = pattern.exec(sentence.slice(verb + 1))
    if (!found) continue
    const { expected, actual = said.actual, property, keys } = found.groups ?? {}
    const [isDeep, isPattern] = [DEEP.test(found[0]), found[0].startsWith('to match object ')]
    return { ...said, relation, expected, actual, property, ofKeys: !!keys, isDeep, isPattern }
  }
  return undefined
}

/**
 * Gives a draft the comparison that its message claims, and drops a message that the diff will repeat.
 * Where it has no values, they come from the message, if that prints them whole.
 */
export function withChaiClaim(draft: Draft): Draft {
  const fromChai = /^(?:(?:not)?(?:deep)?strictequal)?$/i.test(draft.operator ?? '')
  const claim = fromChai && !draft.diff && readChaiClaim(draft.message)
  if (!claim) return draft
  const { relation, ownWords, property, ofKeys } = claim
  if (relation === 'other') return { ...draft, operator: undefined, comparison: 'other' }
  const { expected, actual } = draft.expected || draft.actual ? draft : valuesIn(claim)
  if (!expected || !actual) return draft
  if (relation === 'thrown-text') {
    const thrown = otherThrownText(expected, actual, 'include')
    return { ...draft, ...thrown, message: ownWords || thrown.message }
  }

  const keepsMessage =
    ofKeys || !PRINTED.test(claim.actual) || (relation !== 'not-equal' && areEqual(expected, actual))
  const withValues: Draft = {
    ...draft,
    expected,
    actual,
    valuePath: property,
    ignores: claim.isDeep ? 'classes' : undefined,
    isPattern: claim.isPattern,
    message: keepsMessage ? draft.message : ownWords,
  }
  if (relation !== 'members' && relation !== 'superset') return { ...withValues, comparison: relation }
  if (!isContainer(expected) || !isContainer(actual)) return { ...draft, comparison: 'equal' }
  const asked = relation === 'members' ? inOrderOf(actual, expected) : arrayContaining(expected)
  return { ...withValues, expected: asked, comparison: 'equal' }
}

function valuesIn({ expected = '', actual, ofKeys }: Claim): Pick<Draft, 'expected' | 'actual'> {
  const subject = readWhole(actual)
  if (!ofKeys) return { expected: readWhole(expected), actual: subject }
  if (subject?.type !== 'object') return {}
  const keys = subject.members.flatMap(({ key }) => (key ? { value: key } : []))
  return {
    expected: readWhole(`[${expected.replace(/, and (?='[^']*'$)/, ', ')}]`),
    actual: container('array', keys),
  }
}

function readWhole(text: string): Value | undefined {
  const value = /…|\.\.\./.test(text) ? undefined : readPrinted(text)
  return value && !contains(value, ({ type }) => type === 'cut') ? value : undefined
}

/** `have.members` ignores order, so the expected members are put in the order of the actual ones. */
function inOrderOf(actual: Container, expected: Container): Container {
  const equality = new Equality()
  const places = new Map<number, number[]>()
  for (const [at, { value }] of [...actual.members.entries()].reverse()) {
    const id = equality.idOf(value)
    appendTo(places, id, at)
  }
  const placed = expected.members.map((member) => ({
    member,
    at: places.get(equality.idOf(member.value))?.pop() ?? actual.members.length,
  }))
  return { ...expected, members: placed.sort((a, b) => a.at - b.at).map(({ member }) => member) }
}
