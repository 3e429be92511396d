import { createContext, runInContext } from 'node:vm'
import { Equality } from '../diff/equality.js'
import {
  type Container,
  container,
  contains,
  isContainer,
  isError,
  isString,
  type Member,
  type Value,
} from '../diff/value.js'
import { withoutIgnoredParts } from './loose-equality.js'
import { readPrinted } from './printed/read.js'

const SCALAR_MATCHER = /^(?:Any<(.+)>|Anything|(?:String|Number)(Not)?(Containing|Matching|CloseTo) (.*))$/s
/** One that was added with `expect.extend`: `toBeWithin<1, 5>`. */
const CUSTOM_MATCHER = /^(?:not\.)?[\w$]+<.*>$/s
const CONTAINER_MATCHER = /^(?:Object|Array)(?:Not)?Containing$/
/** The kinds of `expect.any` that a printed value shows beyond doubt. */
const PLAIN_KIND = /^(?:String|Number|Boolean|BigInt|Symbol|Function|Object|Array|Date|RegExp)$/
/** How many pairs of a matcher and an array's element are tried. */
const MAX_TRIALS = 20_000
/** In milliseconds, for one regular expression. */
const PATTERN_TIMEOUT = 100

/** What is known of the runner that printed two values. */
export interface Printer {
  /** It has taken out the matchers that held, as far as plain objects and arrays lead to them. */
  judgesMatchers?: boolean | undefined
  /** It prints an instance of a class as a plain object. */
  hidesClasses?: boolean | undefined
}

interface Options extends Printer {
  /** Take a matcher to hold that the printed value cannot settle, as `Any<Guest>` against what may be a subclass. */
  trustsDoubtful?: boolean
}

const isMatcher = (value: Value) =>
  isContainer(value)
    ? CONTAINER_MATCHER.test(value.name ?? '')
    : value.type === 'text' && (SCALAR_MATCHER.test(value.text) || CUSTOM_MATCHER.test(value.text))

export const hasMatcher = (value: Value): boolean => contains(value, isMatcher)

export const arrayContaining = ({ members }: Container): Value =>
  container('array', members, 'ArrayContaining')

/**
 * Replaces each asymmetric matcher in the expected value by what would have passed, so that a diff marks only what was
 * asked for and differs. Against `{ id: 5, n: 1 }`, `ObjectContaining { id: Any<Number> }` becomes `{ id: 5, n: 1 }`.
 */
export function resolveMatchers(wholeExpected: Value, wholeActual: Value, options: Options = {}): Value {
  const { judgesMatchers = false, hidesClasses, trustsDoubtful } = options
  const equality = new Equality()
  const patterns = new PatternTester()
  let trials = 0

  const holds = (expected: Value, actual: Value) =>
    equality.equal(...withoutIgnoredParts(resolve(expected, actual, false), actual, 'classes and undefined'))

  function resolve(expected: Value, actual: Value, isJudged: boolean): Value {
    if (!isContainer(expected)) {
      const held = isMatcher(expected) && !isMatcher(actual) && scalarHolds(expected.text, actual, patterns)
      return (held ?? (trustsDoubtful && !isJudged)) ? actual : expected
    }
    if (/^(?:Object|Array)NotContaining$/.test(expected.name ?? '') && !isMatcher(actual))
      return holds({ ...expected, name: expected.name?.replace('Not', '') ?? '' }, actual) ? expected : actual
    if (!isContainer(actual) || expected.type !== actual.type) return expected
    if (expected.name === 'ArrayContaining')
      return { ...actual, members: actual.members.concat(missingFrom(actual, expected.members)) }

    const isPlain = !expected.name && (expected.type === 'object' || expected.type === 'array')
    const slotOf = ({ key }: Member, at: number) => (key ? equality.idOf(key) : -1 - at)
    const bySlot = (members: Member[]) => new Map(members.map((member, at) => [slotOf(member, at), member]))
    const found = bySlot(actual.members)
    const members = expected.members.map((member, at) => {
      const other = found.get(slotOf(member, at))
      return other ? { ...member, value: resolve(member.value, other.value, isJudged && isPlain) } : member
    })
    if (expected.name !== 'ObjectContaining') return { ...expected, members }

    // A key that is not printed may still be there: a getter of a class, or under jest any field of an error.
    const printed = members.filter((member, at) => found.has(slotOf(member, at)))
    if (actual.name && !trustsDoubtful && printed.length < members.length) return { ...expected, members }
    const asked = trustsDoubtful && (actual.name || hidesClasses) ? printed : members
    return { ...actual, members: [...new Map([...found, ...bySlot(asked)]).values()] }
  }

  function missingFrom({ members }: Container, wanted: Member[]): Member[] {
    const present = new Set(members.map(({ value }) => equality.idOf(value)))
    return wanted.filter(({ value }) => {
      if (present.has(equality.idOf(value))) return false
      if (!(isContainer(value) || isMatcher(value)) || trials > MAX_TRIALS) return true
      trials += members.length
      return !members.some((member) => holds(value, member.value))
    })
  }

  return hasMatcher(wholeExpected) ? resolve(wholeExpected, wholeActual, judgesMatchers) : wholeExpected
}

/** Undefined if the printed value does not say. */
function scalarHolds(matcher: string, actual: Value, patterns: PatternTester): boolean | undefined {
  const [known, kind, not, verb, argument = ''] = SCALAR_MATCHER.exec(matcher) ?? []
  if (!known) return undefined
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
  return found === undefined ? undefined : found !== !!not
}

function isOfKind(value: Value, kind: string): boolean | undefined {
  if (value.type.toLowerCase() === kind.toLowerCase()) return true
  if (value.type === 'cut') return undefined
  if (kind === 'Object') return isContainer(value) || ['Date', 'RegExp', 'null'].includes(value.type)
  if (isContainer(value) && (value.name === kind || (kind === 'Error' && isError(value)))) return true
  // An object may be of a subclass, and a string may be what a `toJSON` made of an instance, as of a URL.
  const mayBeInstance = isContainer(value) || isString(value) || value.type === 'text'
  return mayBeInstance && !PLAIN_KIND.test(kind) ? undefined : false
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
