import type { TestName } from '../../events.js'
import { sumOf } from '../../state/state.js'
import { sameNameAndPath, samePath } from '../../state/test-names.js'
import { outlineOf } from '../saved/outline.js'
import { keptRuns } from './kept-runs.js'

/**
 * How many tests the last whole run of a suite had, for a progress bar whose plan comes last. A folder may have several
 * suites. They are told apart by their command or, where that is not known, by their first test.
 */
export function lastSize(
  cwd: string,
  command: readonly string[] | undefined,
  firstTest: TestName,
): number | undefined {
  for (const { file } of keptRuns(cwd).reverse()) {
    const outline = outlineOf(file)
    const { start, end } = outline
    if (!end || end.partial || end.problems > 0) continue
    const first = outline.firstTest()
    const isSameSuite = command
      ? samePath(start?.command ?? [], command)
      : first && sameNameAndPath(first, firstTest)
    if (isSameSuite) return sumOf(end.counts)
  }
  return undefined
}
