import { samePath } from '../state/test-names.js'
import type { RecordedTest } from './test-recorder.js'

/**
 * The keys whose tests have to be matched. The tests of any other key come in the same order, groups and statuses in
 * both runs, and none has failed, so there is nothing to say of them. That is true of nearly all.
 */
export function keysWithChanges(
  earlier: readonly RecordedTest[],
  later: readonly RecordedTest[],
  keyOf: (test: RecordedTest) => string,
): Set<string> {
  // Each key's tests in `later` are a chain of indexes. An array for each key would take far more memory.
  const lastWithKey = new Map<string, number | undefined>()
  const previousWithKey = later.map((test, at) => {
    const previous = lastWithKey.get(keyOf(test))
    lastWithKey.set(keyOf(test), at)
    return previous
  })

  const changed = new Set<string>()
  for (const before of earlier.toReversed()) {
    const key = keyOf(before)
    const at = lastWithKey.get(key)
    if (at === undefined || !isUnchanged(before, later[at] as RecordedTest)) changed.add(key)
    else lastWithKey.set(key, previousWithKey[at])
  }
  for (const [key, leftOver] of lastWithKey) if (leftOver !== undefined) changed.add(key)
  return changed
}

const isUnchanged = (before: RecordedTest, now: RecordedTest) =>
  before.status !== 'fail' && before.status === now.status && samePath(before.path, now.path)
