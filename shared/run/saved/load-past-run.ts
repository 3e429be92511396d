import { readFileSync } from 'node:fs'
import type { RunEvent } from '../../events.js'
import { type PastRun, PastRunRecorder } from '../../history/past-run.js'
import { InputError } from '../../input/input-error.js'
import { parseJson } from '../../text/parse-json.js'
import { readWholeRun } from '../reading/read-whole-run.js'
import { isEvent } from './check-event.js'

/**
 * Reads a file of json-lines or TAP for `history`. It throws if the file is damaged or holds no run. A run that
 * crashed or was interrupted is neither, and the results that it has count.
 */
export function loadPastRun(path: string, encoding?: string): PastRun {
  const bytes = readFileSync(path)
  const recorder = new PastRunRecorder()
  const { run, isSaved } = readWholeRun(
    bytes,
    { event: (event, _run, change) => recorder.follow(event, change) },
    encoding,
  )
  // A replay makes its own `run-start` and `run-end`, so the saved ones are read from the file.
  const [first, last] = [eventAt(bytes, bytes.indexOf('{')), eventAt(bytes, bytes.lastIndexOf('\n{') + 1)]
  // A run whose runner was killed is saved with a `damaged` problem, and there is nothing wrong with its file.
  const isAsSaved = last?.type === 'run-end' && last.problems === run.problems.length
  const problem = run.problems.find(({ code }) => code === (isSaved ? 'damaged' : 'no-tap'))
  if (problem && !isAsSaved) throw new InputError(problem.message)
  return { code: first?.type === 'run-start' ? first : {}, tests: recorder.tests(run.failures) }
}

function eventAt(bytes: Buffer, start: number): RunEvent | undefined {
  const end = bytes.indexOf('\n', start)
  const event = parseJson(bytes.toString('utf8', start, end < 0 ? undefined : end))
  return isEvent(event) ? event : undefined
}
