import { hash } from 'node:crypto'
import { groupBy } from '../lists.js'
import { keysWithChanges } from './keys-with-changes.js'
import { type Candidate, type Pair, pairSameNamed } from './same-named-tests.js'
import { isAbsoluteFile, type RecordedTest } from './test-recorder.js'

/** A test of the earlier run, and what it is in the later one. It has no `now` if it is gone. */
export type Match = Pair | { before: RecordedTest; now?: undefined; failedBefore?: undefined }

export interface MatchOptions {
  /** The later run has only the tests that failed the time before, so it says nothing of the others. */
  isRerun: boolean
}

/** Two tests are in one scope if this gives the same for both. */
type Scope = (test: Candidate) => unknown

const heading = ({ path }: Candidate) => path.at(-1)
const siblings = (test: Candidate) => test.siblings()

/** Where a test is looked for among those of its name, from near to far. */
const SCOPES: Scope[] = [
  ({ shard, path }) => [shard, path],
  ({ file, path }) => [file, path],
  ({ path }) => path,
  heading,
  siblings,
  () => 'anywhere',
]

/** What is left over is paired in order, so that it is not called missing. That makes no failure known. */
const LEFTOVER_SCOPES: Scope[] = [(test) => [heading(test), test.status], heading, siblings]

/** Looks for each test of the earlier run in the later one. It leaves out those that plainly have nothing to report. */
export function* matchTests(
  earlier: readonly RecordedTest[],
  later: readonly RecordedTest[],
  { isRerun }: MatchOptions,
): Iterable<Match> {
  // A run with no banners names no packages, and one that an earlier release saved does not say `unnamed`.
  const hasPackages = [earlier, later].every((run) => run.some((test) => test.package))
  const hasUnnamed = (run: readonly RecordedTest[]) => run.some(({ name }) => name === '')
  const nameOf = hasUnnamed(earlier) === hasUnnamed(later) ? withoutFolder : looseName
  const keyOf = (test: RecordedTest) => (hasPackages ? `${test.package} ` : '') + nameOf(test.name)

  const [candidatesBefore, candidatesNow] = [
    candidatesIn(earlier, keyOf, true),
    candidatesIn(later, keyOf, !isRerun),
  ]
  const changed = keysWithChanges(earlier, later, keyOf)
  const byKey = (run: readonly RecordedTest[]) =>
    groupBy(
      run.filter((test) => changed.has(keyOf(test))),
      keyOf,
    )
  const laterByKey = byKey(later)
  for (const [key, tests] of byKey(earlier))
    yield* matchOneName(candidatesBefore(tests), candidatesNow(laterByKey.get(key) ?? []), isRerun)
}

function* matchOneName(earlier: Candidate[], later: Candidate[], isRerun: boolean): Iterable<Match> {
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
  if (!isRerun) yield* pairWithin(LEFTOVER_SCOPES, pairInOrder)
  for (const gone of before) yield { before: gone }
}

const pairInOrder = (before: Candidate[], now: Candidate[]): Pair[] =>
  before.flatMap((old, at) => (now[at] ? { before: old, now: now[at] } : []))

/** Gives a function that tells, for all the run's tests of one name, where they stand in it. */
function candidatesIn(run: readonly RecordedTest[], keyOf: (test: RecordedTest) => string, isWhole: boolean) {
  // Few runs have a test that has moved, so this is worked out on first use.
  let siblingsByGroup: Map<string, string> | undefined
  const siblingsOf = (test: RecordedTest) => {
    siblingsByGroup ??= hashNamesByGroup(run, keyOf)
    return siblingsByGroup.get(groupOf(test))
  }
  return (sameNamed: RecordedTest[]): Candidate[] =>
    sameNamed.map((test, at) => ({
      position: isWhole ? `${at + 1} of ${sameNamed.length}` : undefined,
      siblings: () => siblingsOf(test),
      ...test,
    }))
}

const groupOf = ({ path }: RecordedTest) => path.join('\n')

function hashNamesByGroup(run: readonly RecordedTest[], keyOf: (test: RecordedTest) => string) {
  const hashes = new Map<string, string>()
  for (const [group, tests] of groupBy(run, groupOf))
    hashes.set(group, hash('sha1', tests.map(keyOf).join('\n'), 'base64'))
  return hashes
}

/** A checkout may move, so `/home/me/shop/cart.test.js` is `cart.test.js`. */
export const withoutFolder = (name: string): string =>
  isAbsoluteFile(name) ? name.replace(/.*[\\/]/, '') : name

/**
 * The name that two tests must share to match. It is empty for `test 7`, since that is only an unnamed test's number.
 */
export const looseName = (name: string): string => (/^test \d+$/.test(name) ? '' : withoutFolder(name))
