import { samePath } from '../state/test-names.js'
import type { RecordedTest } from './test-recorder.js'

export interface Candidate extends RecordedTest {
  /** Among all the run's tests of its name, as in `2 of 5`. Unknown in a rerun, which may have left some out. */
  readonly position: string | undefined
  /** A hash of the names in its group, by which that group is recognised under another heading. */
  siblings(): string | undefined
}

/** One test in two runs. */
export interface Pair {
  readonly before: Candidate
  readonly now: Candidate
  /** Set if it failed both times, in the `same` way or not. A failure without this is new. */
  readonly failedBefore?: 'same' | 'changed' | undefined
}

/** Pairs tests that share a name, such as tape's `should be equal`. Where there is doubt, it leaves them alone. */
export function pairSameNamed(before: readonly Candidate[], now: readonly Candidate[]): Pair[] {
  return before.length === now.length ? pairByPosition(before, now) : pairByFailure(before, now)
}

/** There are as many as before, so the first is the first, and so on. */
function pairByPosition(earlier: readonly Candidate[], later: readonly Candidate[]): Pair[] {
  return earlier.flatMap((before, at): Pair[] => {
    const now = later[at] as Candidate
    const failedBefore = compareFailures(before, now, earlier.length === 1)
    // Under a different heading, this may be a new test that took the place of a removed one. So it is paired only if
    // its position is the same, or if it fails distinctively in the same file.
    const stayed = sameHeading(before, now) || before.position === now.position
    const moved = failedBefore && now.failure?.isDistinctive && before.failure?.file === now.failure.file
    return stayed || moved ? [{ before, now, failedBefore }] : []
  })
}

function compareFailures(before: Candidate, now: Candidate, isOnlyOne: boolean): Pair['failedBefore'] {
  const [old, failure] = [before.failure, now.failure]
  if (!old || !failure || (!isOnlyOne && old.file !== failure.file)) return undefined
  if (old.how === failure.how) return 'same'
  const sameAssertion = isOnlyOne || old.expected === failure.expected
  // Files are paired without their folders, so these may be /shop/web/index.js and /shop/api/index.js.
  const sameName = now.isTest || before.name === now.name
  return sameAssertion && sameName && samePath(before.path, now.path) ? 'changed' : undefined
}

/**
 * Some were added or removed, which moves the others along. So only failures are paired, and only if they are the
 * same. Even that may mislead: `fail pass` becomes `pass fail pass` if a test is added above, but also if the
 * first is fixed, the second breaks in the same way, and a third is added.
 */
function pairByFailure(earlier: readonly Candidate[], later: readonly Candidate[]): Pair[] {
  const failuresIn = (tests: readonly Candidate[]) => tests.filter(({ failure }) => failure).length
  const isRedAnyway = failuresIn(later) > failuresIn(earlier)
  const added = later.length - earlier.length
  const onlyFailuresAround = onlyFailuresBetween(earlier)
  /** The positions of the earlier tests that are not paired yet, by how they failed. */
  const waiting = new Map<string, Set<number>>()
  for (const [at, test] of earlier.entries())
    waiting.set(failureKey(test), (waiting.get(failureKey(test)) ?? new Set<number>()).add(at))

  return later.flatMap((now, at): Pair[] => {
    const positions = waiting.get(failureKey(now)) ?? new Set()
    const [from = -1] = positions.has(at) ? [at] : positions
    const before = earlier[from]
    if (!before?.failure || !now.failure) return []
    const { isDistinctive, line } = now.failure
    const samePlace = sameHeading(before, now) && line === before.failure.line
    const isCertain =
      // Its values tell it from the others, and it cannot be hiding a test that used to pass and now fails.
      (isDistinctive && (from === at || isRedAnyway || onlyFailuresAround(at, at - added))) ||
      // It has the same line and position, so the added tests came after it.
      (samePlace && from === at && added > 0) ||
      // It has the same line, and is a whole test (it has a time), not an assertion that a loop may repeat.
      (samePlace && !!line && now.duration !== undefined)
    if (!isCertain) return []
    positions.delete(from)
    return [{ before, now, failedBefore: 'same' }]
  })
}

const sameHeading = (a: Candidate, b: Candidate) => a.path.at(-1) === b.path.at(-1)

const failureKey = ({ failure }: Candidate) => `${failure?.how} ${failure?.file}`

/** Tells whether all of these tests failed from one position to another, both included. */
function onlyFailuresBetween(tests: readonly Candidate[]): (a: number, b: number) => boolean {
  const othersBefore = [0]
  for (const { failure } of tests) othersBefore.push((othersBefore.at(-1) ?? 0) + (failure ? 0 : 1))
  const upTo = (end: number) => othersBefore[Math.max(0, Math.min(end, tests.length))]
  return (a, b) => upTo(Math.min(a, b)) === upTo(Math.max(a, b) + 1)
}
