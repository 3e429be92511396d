import type { RunEvent, TestName } from '../../events.js'
import { readText, statsOf } from '../../files/unstubbed-fs.js'
import { sumOf } from '../../state/state.js'
import { sameNameAndPath, samePath } from '../../state/test-names.js'
import { parseJson } from '../../text/parse-json.js'
import { isEvent } from '../saved/check-event.js'
import { keptRuns } from './kept-runs.js'

const HEAD_BYTES = 65_536
const TAIL_BYTES = 1000

/**
 * How many tests the last whole run of a suite had, for a progress bar whose plan comes last. A folder may have several
 * suites. They are told apart by their command or, where that is not known, by their first test.
 */
export function lastSize(
  cwd: string,
  command: readonly string[] | undefined,
  firstTest: TestName,
): number | undefined {
  for (const file of keptRuns(cwd).reverse()) {
    const end = eventsAt(file, 'tail').at(-1)
    if (end?.type !== 'run-end' || end.partial || end.problems > 0) continue
    const [start, ...rest] = eventsAt(file, 'head')
    const first = rest.find((event) => event.type === 'test')
    const isSameSuite = command
      ? start?.type === 'run-start' && samePath(start.command ?? [], command)
      : first && sameNameAndPath(first, firstTest)
    if (isSameSuite) return sumOf(end.counts)
  }
  return undefined
}

function eventsAt(file: string, end: 'head' | 'tail'): RunEvent[] {
  try {
    const from = end === 'head' ? 0 : Math.max(0, Number(statsOf(file).size) - TAIL_BYTES)
    return readText(file, HEAD_BYTES, from).split('\n').map(parseJson).filter(isEvent)
  } catch {
    return []
  }
}
