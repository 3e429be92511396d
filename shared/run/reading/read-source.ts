import type { ChildProcess } from 'node:child_process'
import type { Readable } from 'node:stream'
import { afterStderr, chunksOfPipe, closeIfHeld, STILL_HELD } from '../../input/child-output.js'
import { chunksOf, isChild, type Source } from '../../input/source.js'
import type { BadExit } from '../../wrappers/outcome/exit-code.js'
import type { Pipeline } from '../pipeline.js'
import { readChunks } from './read-chunks.js'

/** Checks a source at once, and gives the function that reads it to its end. */
export function readerOf(source: Source): (pipeline: Pipeline) => Promise<void> {
  if (!isChild(source)) {
    const chunks = chunksOf(source)
    return (pipeline) => readChunks(pipeline, chunks)
  }
  const { stdout } = source
  if (!stdout)
    throw new TypeError("a child process's standard output must be a pipe, which is spawn's default")
  return (pipeline) => readChild(source, stdout, pipeline)
}

/** The problem that a child's end makes, unless it exited with 0. The command is not quoted, since it may hold secrets. */
export function badExitOf({ exitCode, signalCode }: ChildProcess): BadExit | undefined {
  if (exitCode === 0) return undefined
  const how = signalCode ? `was killed by ${signalCode}` : `exited with code ${exitCode}`
  return { code: 'exit', message: `the command ${how}`, exitCode }
}

/** By the command's rules: standard error is logs, and the exit code counts. If reading stops early, the child is ended. */
async function readChild(child: ChildProcess, stdout: Readable, pipeline: Pipeline): Promise<void> {
  const { stderr, spawnfile } = child
  const pipes = stderr ? [stdout, stderr] : [stdout]
  const exited = new Promise<Error | undefined>((resolve) => {
    if (child.pid === undefined) resolve(new Error(`cannot run ${spawnfile}: check its name and your PATH`))
    if (child.exitCode !== null || child.signalCode) resolve(undefined)
    child.once('exit', () => resolve(undefined)).once('error', resolve)
  })
  const wasHeld = exited.then(() => closeIfHeld(pipes))
  try {
    await readChunks(pipeline, afterStderr(chunksOfPipe(stdout)), {
      ...(stderr && { stderr: chunksOfPipe(stderr) }),
      afterwards: async () => {
        if (pipeline.stopSignal.aborted) return undefined
        const error = await exited
        if (error) throw error
        if (await wasHeld)
          pipeline.emit({ type: 'output', path: pipeline.path, kind: 'warning', text: STILL_HELD })
        return badExitOf(child)
      },
    })
  } finally {
    child.kill()
  }
}
