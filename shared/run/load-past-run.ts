import { readFileSync } from 'node:fs'
import type { CodeVersion } from '../history/code-version.js'
import { type PastRun, PastRunRecorder } from '../history/past-run.js'
import { InputError } from '../input/input-error.js'
import { isEvent } from './check-event.js'
import { readWholeRun } from './read-whole-run.js'
import { parseJson } from './replay.js'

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
  const problem = run.problems.find(({ code }) => code === (isSaved ? 'damaged' : 'no-tap'))
  if (problem) throw new InputError(problem.message)
  return { code: isSaved ? codeVersionIn(bytes) : {}, tests: recorder.tests(run.failures) }
}

/** A replay has a `run-start` of its own, so the saved one is read from the file. npm's banner may stand above it. */
function codeVersionIn(saved: Buffer): CodeVersion {
  const start = saved.indexOf('{')
  const event = parseJson(saved.toString('utf8', start, saved.indexOf('\n', start)))
  return isEvent(event) && event.type === 'run-start' ? event : {}
}
