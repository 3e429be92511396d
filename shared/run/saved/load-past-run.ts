import { readFileSync } from 'node:fs'
import { type PastRun, PastRunRecorder } from '../../history/past-run.js'
import { InputError } from '../../input/input-error.js'
import { readWholeRun } from '../reading/read-whole-run.js'
import { outlineOf } from './outline.js'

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
  const { start, end } = outlineOf(path)
  // A run whose runner was killed is saved with a `damaged` problem, and there is nothing wrong with its file.
  const isAsSaved = end?.problems === run.problems.length
  const problem = run.problems.find(({ code }) => code === (isSaved ? 'damaged' : 'no-tap'))
  if (problem && !isAsSaved) throw new InputError(problem.message)
  const command = start?.command && [...start.command, ...(start.runnerFlags ?? [])]
  return { code: start ?? {}, command, tests: recorder.tests(run) }
}
