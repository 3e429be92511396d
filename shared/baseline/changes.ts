import type { Changes, TestName } from '../events.js'
import { matchTests } from './match-tests.js'
import type { Pair } from './same-named-tests.js'
import type { Baseline, RecordedTest } from './test-recorder.js'

/** What is new, known, changed, fixed, missing and newly skipped in a run that has these tests. */
export function changesSince(baseline: Baseline, tests: readonly RecordedTest[]): Changes {
  const { pairs, gone } = matchTests(baseline, tests)
  const known = failureIndexes(pairs.filter(({ failedBefore }) => failedBefore))
  const changed = failureIndexes(pairs.filter(({ failedBefore }) => failedBefore === 'changed'))
  const passing = pairs.filter(({ before, now }) => before.status === 'fail' && now.status === 'pass')
  const skipped = pairs.filter(({ before, now }) => !isSkipped(before) && isSkipped(now))

  // A test that has been given subtests is a group now, and a hook that works is not reported.
  const [groupsBefore, groupsNow] = [groupNames(baseline), groupNames(tests)]
  const isMissing = ({ name, isTest }: RecordedTest) =>
    isTest && (groupsBefore.has(name) || !groupsNow.has(name))
  const errorsGone = gone.filter((test) => test.status === 'fail' && !isMissing(test))
  return {
    new: tests.filter(({ failure }) => failure).length - known.length,
    known,
    ...(changed.length > 0 && { changed }),
    fixed: [...passing.map(({ now }) => now), ...errorsGone].map(testName),
    missing: gone.filter(isMissing).map(testName),
    skipped: skipped.map(({ now }) => testName(now)),
  }
}

const failureIndexes = (pairs: readonly Pair[]) =>
  pairs.flatMap(({ now }) => now.failureIndex ?? []).sort((a, b) => a - b)

const isSkipped = ({ status }: RecordedTest) => status === 'skip' || status === 'todo'

const groupNames = (tests: readonly RecordedTest[]) => new Set(tests.flatMap(({ path }) => path))

const testName = ({ path, name }: RecordedTest): TestName => ({ name, path })
