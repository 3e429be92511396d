import { type Chunk, isText, slicesOf } from '../../input/source.js'
import type { RunState } from '../../state/state.js'
import { Pipeline } from '../pipeline.js'
import type { Listener } from '../run.js'
import { Input } from './input.js'

export interface WholeRun {
  run: RunState
  /** False if it was TAP. */
  isSaved: boolean
}

/** Reads a finished run at once, with no report. */
export function readWholeRun(
  whole: string | Uint8Array | Iterable<Chunk>,
  listener: Listener,
  encoding: string | undefined,
): WholeRun {
  const pipeline = new Pipeline(() => [listener], { encoding })
  const input = new Input(pipeline)
  try {
    for (const chunk of isText(whole) ? slicesOf(whole) : whole) void input.write(chunk)
    input.end()
  } catch (error) {
    input.end(true)
    throw error
  }
  return { run: pipeline.state, isSaved: pipeline.isReplay }
}
