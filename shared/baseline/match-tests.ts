import { hash } from 'node:crypto'
import { groupBy } from '../lists.js'
import { type Candidate, type Pair, pairSameNamed } from './same-named-tests.js'
import { isAbsoluteFile, type RecordedTest } from './test-recorder.js'

/** A test of the earlier run, and what it is in the later one. It has no `now` if it is gone. */
export type Match = Pair | { before: RecordedTest; now?: undefined; failedBefore?: undefined }

/** Two tests are in one scope if this gives the same for both. */
type Scope = (test: Candidate) => unknown

const heading = ({ path }: Candidate) => path.at(-1)

/** Where a test is looked for among those of its name, from near to far. */
const SCOPES: Scope[] = [
  ({ shard, path }) => [shard, path],
  ({ path }) => path,
  heading,
  ({ siblings }) => siblings,
  () => 'anywhere',
]

/** What is left over is paired in order, so that it is not called missing. That makes no failure known. */
const LEFTOVER_SCOPES: Scope[] = [(test) => [heading(test), test.status], heading, ({ siblings }) => siblings]

/** Looks for each test of the earlier run in the later one. */
export function* matchTests(
  earlier: readonly RecordedTest[],
  later: readonly RecordedTest[],
): Iterable<Match> {
  // A run with no banners names no packages, and one that an earlier release saved does not say `unnamed`.
  const hasPackages = [earlier, later].every((run) => run.some((test) => test.package))
  const hasUnnamed = (run: readonly RecordedTest[]) => run.some(({ name }) => name === '')
  const nameOf = hasUnnamed(earlier) === hasUnnamed(later) ? withoutFolder : looseName
  const keyOf = (test: RecordedTest) => (hasPackages ? `${test.package} ` : '') + nameOf(test.name)

  const [candidatesBefore, candidatesNow] = [candidatesIn(earlier, keyOf), candidatesIn(later, keyOf)]
  const laterByKey = groupBy(later, keyOf)
  for (const [key, tests] of groupBy(earlier, keyOf))
    yield* matchOneName(candidatesBefore(tests), candidatesNow(laterByKey.get(key) ?? []))
}

function* matchOneName(earlier: Candidate[], later: Candidate[]): Iterable<Match> {
  const [before, now] = [new Set(earlier), new Set(later)]

  function* pairWithin(scopes: Scope[], pair: (before: Candidate[], now: Candidate[]) => Pair[]) {
    for (const scope of scopes) {
      if (before.size === 0 || now.size === 0) return
      const keyOf = (test: Candidate) => JSON.stringify([scope(test)])
      const nowByScope = groupBy(now, keyOf)
      for (const [key, tests] of groupBy(before, keyOf)) {
        for (const found of pair(tests, nowByScope.get(key) ?? [])) {
          before.delete(found.before)
          now.delete(found.now)
          yield found
        }
      }
    }
  }

  yield* pairWithin(SCOPES, pairSameNamed)
  yield* pairWithin(LEFTOVER_SCOPES, pairInOrder)
  for (const gone of before) yield { before: gone }
}

const pairInOrder = (before: Candidate[], now: Candidate[]): Pair[] =>
  before.flatMap((old, at) => (now[at] ? { before: old, now: now[at] } : []))

/** Gives a function that tells, for all the run's tests of one name, where they stand in it. */
function candidatesIn(run: readonly RecordedTest[], keyOf: (test: RecordedTest) => string) {
  const groupOf = ({ path }: RecordedTest) => path.join('\n')
  const namesIn = new Map<string, string>()
  for (const [group, tests] of groupBy(run, groupOf))
    namesIn.set(group, hash('sha1', tests.map(keyOf).join('\n'), 'base64'))
  return (sameNamed: RecordedTest[]): Candidate[] =>
    sameNamed.map((test, at) => ({
      position: `${at + 1} of ${sameNamed.length}`,
      siblings: namesIn.get(groupOf(test)),
      ...test,
    }))
}

/** A checkout may move, so `/home/me/shop/cart.test.js` is `cart.test.js`. */
const withoutFolder = (name: string) => (isAbsoluteFile(name) ? name.replace(/.*[\\/]/, '') : name)

/**
 * The name that two tests must share to match. It is empty for `test 7`, since that is only an unnamed test's number.
 */
export const looseName = (name: string): string => (/^test \d+$/.test(name) ? '' : withoutFolder(name))
