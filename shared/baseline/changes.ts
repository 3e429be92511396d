import type { Changes, TestName } from '../events.js'
import { type MatchOptions, matchTests } from './match-tests.js'
import type { Baseline, RecordedTest } from './test-recorder.js'

/** What is new, known, changed, fixed, missing and newly skipped in a run that has these tests. */
export function changesSince(
  baseline: Baseline,
  tests: readonly RecordedTest[],
  { isRerun }: MatchOptions,
): Changes {
  const known: number[] = []
  const changed: number[] = []
  const lists: Pick<Changes, 'fixed' | 'missing' | 'skipped'> = { fixed: [], missing: [], skipped: [] }
  const [groupsBefore, groupsNow] = [groupNames(baseline), groupNames(tests)]

  for (const { before, now, failedBefore } of matchTests(baseline, tests, { isRerun })) {
    if (!now) {
      if (isRerun) continue
      // A test that has been given subtests is a group now, and a hook that works is not reported.
      const isGroupNow = groupsNow.has(before.name) && !groupsBefore.has(before.name)
      if (before.isTest && !isGroupNow) lists.missing.push(testName(before))
      else if (before.status === 'fail') lists.fixed.push(testName(before))
    } else if (failedBefore && now.failureIndex !== undefined) {
      known.push(now.failureIndex)
      if (failedBefore === 'changed') changed.push(now.failureIndex)
    } else if (before.status === 'fail' && now.status === 'pass') lists.fixed.push(testName(now))
    else if (!isRerun && isSkipped(now) && !isSkipped(before)) lists.skipped.push(testName(now))
  }

  return {
    new: tests.filter(({ failure }) => failure).length - known.length,
    known: known.sort(ascending),
    ...(changed.length > 0 && { changed: changed.sort(ascending) }),
    ...lists,
  }
}

const ascending = (a: number, b: number) => a - b

const isSkipped = ({ status }: RecordedTest) => status === 'skip' || status === 'todo'

function groupNames(tests: readonly RecordedTest[]): Set<string> {
  const names = new Set<string>()
  for (const { path } of tests) for (const name of path) names.add(name)
  return names
}

const testName = ({ path, name }: RecordedTest): TestName => ({ name, path })
