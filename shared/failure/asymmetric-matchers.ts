import { createContext, runInContext } from 'node:vm'
import { Equality } from '../diff/equality.js'
import {
  type Container,
  container,
  contains,
  isContainer,
  isString,
  type Member,
  type Value,
} from '../diff/value.js'
import { readPrinted } from './printed/read.js'

const SCALAR_MATCHER = /^(?:Any<(.+)>|Anything|(?:String|Number)(Not)?(Containing|Matching|CloseTo) (.*))$/s
const CONTAINER_MATCHER = /^(?:Object|Array)(?:Not)?Containing$/
/** How many pairs of a matcher and an array's element are tried. */
const MAX_TRIALS = 20_000
/** In milliseconds, for one regular expression. */
const PATTERN_TIMEOUT = 100

const isMatcher = (value: Value) =>
  isContainer(value)
    ? CONTAINER_MATCHER.test(value.name ?? '')
    : value.type === 'text' && SCALAR_MATCHER.test(value.text)

export const hasMatcher = (value: Value): boolean => contains(value, isMatcher)

export const arrayContaining = ({ members }: Container): Value =>
  container('array', members, 'ArrayContaining')

/**
 * Replaces each asymmetric matcher in the expected value by what would have passed, so that a diff marks only what was
 * asked for and differs. Against `{ id: 5, n: 1 }`, `ObjectContaining { id: Any<Number> }` becomes `{ id: 5, n: 1 }`.
 */
export function resolveMatchers(wholeExpected: Value, wholeActual: Value): Value {
  const equality = new Equality()
  const patterns = new PatternTester()
  let trials = 0

  const holds = (expected: Value, actual: Value) => equality.equal(resolve(expected, actual), actual)

  function resolve(expected: Value, actual: Value): Value {
    if (!isContainer(expected))
      return expected.type === 'text' && scalarHolds(expected.text, actual, patterns) ? actual : expected
    if (
      /^(?:Object|Array)NotContaining$/.test(expected.name ?? '') &&
      isMatcher(expected) &&
      !isMatcher(actual)
    )
      return holds({ ...expected, name: expected.name?.replace('Not', '') ?? '' }, actual) ? expected : actual
    if (!isContainer(actual) || expected.type !== actual.type) return expected
    if (expected.name === 'ArrayContaining')
      return { ...actual, members: actual.members.concat(missingFrom(actual, expected.members)) }

    const slotOf = ({ key }: Member, at: number) => (key ? equality.idOf(key) : -1 - at)
    const bySlot = (members: Member[]) => new Map(members.map((member, at) => [slotOf(member, at), member]))
    const found = bySlot(actual.members)
    const members = expected.members.map((member, at) => {
      const other = found.get(slotOf(member, at))
      return other ? { ...member, value: resolve(member.value, other.value) } : member
    })
    if (expected.name !== 'ObjectContaining') return { ...expected, members }
    return { ...actual, members: [...new Map([...found, ...bySlot(members)]).values()] }
  }

  function missingFrom({ members }: Container, wanted: Member[]): Member[] {
    const present = new Set(members.map(({ value }) => equality.idOf(value)))
    return wanted.filter(({ value }) => {
      if (present.has(equality.idOf(value))) return false
      if (!hasMatcher(value) || trials > MAX_TRIALS) return true
      trials += members.length
      return !members.some((member) => holds(value, member.value))
    })
  }

  return resolve(wholeExpected, wholeActual)
}

function scalarHolds(matcher: string, actual: Value, patterns: PatternTester): boolean {
  const [known, kind, not, verb, argument = ''] = SCALAR_MATCHER.exec(matcher) ?? []
  if (!known) return false
  if (kind) return isOfKind(actual, kind)
  if (!verb) return actual.type !== 'null' && actual.type !== 'undefined'
  if (verb === 'CloseTo') {
    const [, target, digits] = /^(\S+) \((\d+)/.exec(argument) ?? []
    if (actual.type !== 'number') return false
    return Math.abs(Number(actual.text) - Number(target)) < 10 ** -Number(digits) / 2 !== !!not
  }
  if (!isString(actual)) return !!not
  const part = verb === 'Containing' ? readPrinted(argument) : undefined
  const found = isString(part) ? actual.text.includes(part.text) : patterns.test(argument, actual.text)
  return found === !not
}

function isOfKind(value: Value, kind: string): boolean {
  if (value.type.toLowerCase() === kind.toLowerCase()) return true
  if (!isContainer(value)) return kind === 'Object' && ['Date', 'RegExp', 'null'].includes(value.type)
  return kind === 'Object' || value.name === kind || (kind === 'Error' && !!value.name?.endsWith('Error'))
}

/** A pattern from a stream could backtrack for ever. After one that does, no other is tried. */
class PatternTester {
  #context: object | undefined
  #gaveUp = false

  test(printed: string, text: string): boolean | undefined {
    if (this.#gaveUp) return undefined
    const end = printed.lastIndexOf('/')
    try {
      this.#context ??= createContext()
      Object.assign(this.#context, {
        pattern: new RegExp(printed.slice(1, end), printed.slice(end + 1)),
        text,
      })
      return runInContext('pattern.test(text)', this.#context, { timeout: PATTERN_TIMEOUT })
    } catch (error) {
      this.#gaveUp = !(error instanceof SyntaxError)
      return undefined
    }
  }
}
