import { appendTo } from '../lists.js'
import { type Candidate, type Pair, pairSameNamed } from './same-named-tests.js'
import { isAbsoluteFile, type RecordedTest } from './test-recorder.js'

type KeyOf = (test: Candidate) => unknown[]

/** Where a test is looked for among those of its name, from near to far. */
const SCOPES: KeyOf[] = [
  ({ shard, path }) => [shard, path],
  ({ path }) => [path],
  ({ path }) => [path.at(-1)],
  () => [],
]

/** What is left over is paired in order, so that only a test with no successor is missing. No failure is known by these. */
const LEFTOVER_SCOPES: KeyOf[] = [
  ({ path, status }) => [path.at(-1), status],
  ({ path }) => [path.at(-1)],
  ({ occurrence }) => [occurrence],
]

/** Finds each test of the earlier run in the later one. `gone` are those that it cannot find. */
export function matchTests(
  earlier: readonly RecordedTest[],
  later: readonly RecordedTest[],
): { pairs: Pair[]; gone: RecordedTest[] } {
  const inBoth = (has: (test: RecordedTest) => unknown) => earlier.some(has) && later.some(has)
  // A run with no banners names no packages, and one that an earlier release saved does not say `unnamed`.
  const hasPackages = inBoth((test) => test.package)
  const isUnnamed = ({ name }: RecordedTest) => name === ''
  const numbersAreNames = earlier.some(isUnnamed) === later.some(isUnnamed)
  const unpaired = {
    before: new Set(candidatesOf(earlier, hasPackages, numbersAreNames)),
    now: new Set(candidatesOf(later, hasPackages, numbersAreNames)),
  }
  const pairs: Pair[] = []

  function pairWithin(scope: KeyOf, pair: (before: Candidate[], now: Candidate[]) => Pair[]): void {
    const later = groupBy(unpaired.now, scope)
    for (const [key, before] of groupBy(unpaired.before, scope)) {
      for (const found of pair(before, later.get(key) ?? [])) {
        unpaired.before.delete(found.before)
        unpaired.now.delete(found.now)
        pairs.push(found)
      }
    }
  }

  for (const scope of SCOPES) pairWithin(scope, pairSameNamed)
  for (const scope of LEFTOVER_SCOPES) pairWithin(scope, pairInOrder)
  return { pairs, gone: [...unpaired.before] }
}

function candidatesOf(
  tests: readonly RecordedTest[],
  hasPackages: boolean,
  numbersAreNames: boolean,
): Candidate[] {
  const seen = new Map<string, number>()
  return tests.map((test) => {
    const name = numbersAreNames ? withoutFolder(test.name) : looseName(test.name)
    const key = hasPackages ? `${test.package} ${name}` : name
    const occurrence = seen.get(key) ?? 0
    seen.set(key, occurrence + 1)
    return { ...test, key, occurrence }
  })
}

/** A checkout may move, so `/home/me/shop/cart.test.js` is `cart.test.js`. */
const withoutFolder = (name: string) => (isAbsoluteFile(name) ? name.replace(/.*[\\/]/, '') : name)

/** Two tests can only match if this is the same. A point with no name is called by its number, as in `test 7`. */
export const looseName = (name: string): string => (/^test \d+$/.test(name) ? '' : withoutFolder(name))

function groupBy(tests: Iterable<Candidate>, scope: KeyOf): Map<string, Candidate[]> {
  const groups = new Map<string, Candidate[]>()
  for (const test of tests) appendTo(groups, JSON.stringify([test.key, scope(test)]), test)
  return groups
}

const pairInOrder = (before: Candidate[], now: Candidate[]): Pair[] =>
  before.flatMap((old, at) => (now[at] ? { before: old, now: now[at] } : []))
