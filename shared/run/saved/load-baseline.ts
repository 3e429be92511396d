import { resolve } from 'node:path'
import { BaselineComparison, type Comparison, type ComparisonOptions } from '../../baseline/comparison.js'
import { type Baseline, TestRecorder } from '../../baseline/test-recorder.js'
import type { ProblemCode } from '../../events.js'
import { chunksOfPath } from '../../input/file-chunks.js'
import { InputError } from '../../input/input-error.js'
import type { Chunk } from '../../input/source.js'
import { messageOf } from '../../text/words.js'
import { readWholeRun, type WholeRun } from '../reading/read-whole-run.js'
import type { Listener } from '../run.js'

/** The path of a file of TAP or json-lines; or what is in one, as text of several lines, bytes or events. */
export type BaselineSource = string | Uint8Array | Iterable<Chunk>

/** The problems that show a baseline to be incomplete. In TAP, a crash looks just like a file that was cut off. */
const CUT_OFF: Record<'saved' | 'tap', ProblemCode[]> = {
  saved: ['damaged', 'interrupted', 'no-tap'],
  tap: ['no-tap', 'no-plan', 'too-few', 'unclosed'],
}

/** Loads the baseline, and gives what starts each run's comparison with it. */
export function comparingWith(
  source: BaselineSource,
  options: ComparisonOptions & { encoding?: string | undefined },
): () => Comparison {
  const baseline = loadBaseline(source, options)
  return () => new BaselineComparison(baseline, options)
}

/** Reads it whole, before the run starts. It throws if the baseline cannot be trusted to list every test. */
export function loadBaseline(
  source: BaselineSource,
  { encoding, cwd = '.' }: { encoding?: string | undefined; cwd?: string | undefined } = {},
): Baseline {
  const isPath = typeof source === 'string' && !source.includes('\n')
  const name = isPath ? `the baseline ${source}` : 'the baseline'
  const recorder = new TestRecorder()
  const listener: Listener = { event: (event, _run, change) => recorder.follow(event, change) }
  let read: WholeRun
  try {
    read = readWholeRun(isPath ? chunksOfPath(resolve(cwd, source)) : source, listener, encoding)
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT'
    const hint = `there is no such file. Save one with --output json-lines=${source}`
    throw new InputError(`cannot read ${name}: ${missing ? hint : messageOf(error)}`)
  }
  const { run, isSaved } = read
  const fatal = CUT_OFF[isSaved ? 'saved' : 'tap']
  const problem = run.problems.find(({ code }) => fatal.includes(code))
  if (problem) throw new InputError(`${name} is not a whole run: ${problem.message}`)
  if (run.partial?.includes('rerun'))
    throw new InputError(`${name} is not a whole run: it was made with --failed. Save one without that flag`)
  return recorder.tests(run.failures)
}
