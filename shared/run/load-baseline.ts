import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { type Baseline, TestRecorder } from '../baseline/test-recorder.js'
import type { ProblemCode } from '../events.js'
import { InputError } from '../input/input-error.js'
import { type Chunk, isText, slicesOf } from '../input/source.js'
import { messageOf } from '../text/words.js'
import { Pipeline } from './pipeline.js'

/** The path of a file of TAP or json-lines; or what is in one, as text of several lines, bytes or events. */
export type BaselineSource = string | Uint8Array | Iterable<Chunk>

/** The problems that show a baseline to be incomplete. In TAP, a crash looks just like a file that was cut off. */
const CUT_OFF: Record<'saved' | 'tap', ProblemCode[]> = {
  saved: ['damaged', 'interrupted', 'no-tap'],
  tap: ['no-tap', 'no-plan', 'too-few', 'unclosed'],
}

/** Reads it whole, before the run starts. It throws if the baseline cannot be trusted to list every test. */
export function loadBaseline(
  source: BaselineSource,
  { encoding, cwd = '.' }: { encoding?: string | undefined; cwd?: string | undefined } = {},
): Baseline {
  const isPath = typeof source === 'string' && !source.includes('\n')
  const name = isPath ? `the baseline ${source}` : 'the baseline'
  const recorder = new TestRecorder()
  const pipeline = new Pipeline(() => [{ event: (event, _run, change) => recorder.follow(event, change) }], {
    encoding,
  })
  const input = pipeline.open()
  try {
    const whole = isPath ? readFileSync(resolve(cwd, source)) : source
    for (const chunk of isText(whole) ? slicesOf(whole) : whole) void input.write(chunk)
    input.end()
  } catch (error) {
    input.end(true)
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT'
    const hint = `there is no such file. Save one with --output json-lines=${source}`
    throw new InputError(`cannot read ${name}: ${missing ? hint : messageOf(error)}`)
  }
  const fatal = CUT_OFF[pipeline.isReplay ? 'saved' : 'tap']
  const problem = pipeline.state.problems.find(({ code }) => fatal.includes(code))
  if (problem) throw new InputError(`${name} is not a whole run: ${problem.message}`)
  if (pipeline.state.partial?.includes('rerun'))
    throw new InputError(`${name} is not a whole run: it was made with --failed. Save one without that flag`)
  return recorder.tests(pipeline.state.failures)
}
