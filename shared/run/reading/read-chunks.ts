import { pump } from '../../input/pump.js'
import type { Chunks } from '../../input/source.js'
import type { BadExit } from '../../wrappers/outcome/exit-code.js'
import type { Pipeline } from '../pipeline.js'
import type { CommandFollower } from './command-output.js'
import { Input } from './input.js'

interface Reading {
  /** The input is one of several, and becomes a group of this name. */
  group?: string | undefined
  follower?: CommandFollower | undefined
  stderr?: AsyncIterable<Uint8Array>
  /** For the output of a command: waits until it has exited, and gives the problem if it did so badly. */
  afterwards?: () => Promise<BadExit | undefined>
}

/** Reads one input into the pipeline, until it ends or the pipeline is stopped. */
export async function readChunks(
  pipeline: Pipeline,
  chunks: Chunks,
  { group, stderr, afterwards, follower }: Reading = {},
): Promise<void> {
  const signal = pipeline.stopSignal
  if (signal.aborted) return
  if (group !== undefined) pipeline.startGroup(group, { kind: 'input', input: true })
  const input = new Input(pipeline, { isCommand: !!afterwards, follower })
  try {
    await Promise.all([
      pump(chunks, signal, (chunk) => input.write(chunk)),
      stderr && pump(stderr, signal, (chunk) => input.writeStderr(chunk as Uint8Array)),
    ])
  } catch (error) {
    input.end(true)
    throw error
  }
  const exit = await afterwards?.()
  const cutShort = signal.aborted || pipeline.wasInterrupted
  input.end(cutShort, exit)
  if (cutShort) return
  if (exit) await pipeline.reportExit((run) => input.exitProblem(exit, run))
  if (group !== undefined) pipeline.endGroup()
}
