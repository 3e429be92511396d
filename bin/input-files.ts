import { accessSync, constants, createReadStream } from 'node:fs'
import { statsOf } from '../shared/files/unstubbed-fs.js'
import { chunksOfPath } from '../shared/input/file-chunks.js'
import { InputError } from '../shared/input/input-error.js'
import type { Chunks } from '../shared/input/source.js'
import type { Pipeline } from '../shared/run/pipeline.js'
import { readChunks } from '../shared/run/reading/read-chunks.js'
import { messageOf } from '../shared/text/words.js'
import { isTestSource, notResults } from './arguments/not-results.js'

export const STDIN = '-'

/** Fails before anything is printed. Says whether any input is still being written, so that its time means something. */
export function checkInputs(files: readonly string[]): { live: boolean } {
  const stats = files.map((file) => {
    const found = inputStats(file)
    if (found.isDirectory()) throw new InputError(notResults(file, 'a folder'))
    if (isTestSource(file)) throw new InputError(notResults(file, 'source code'))
    return found
  })
  return { live: stats.some((each) => !each.isFile()) }
}

function inputStats(file: string) {
  try {
    if (file === STDIN) return statsOf(0)
    accessSync(file, constants.R_OK)
    return statsOf(file)
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT'
    throw new InputError(
      `cannot read ${file}: ${missing ? 'there is no such file. Check the path, or pipe TAP in.' : messageOf(error)}`,
    )
  }
}

export const isTerminalInput = (): boolean => inputStats(STDIN).isCharacterDevice() && !!process.stdin.isTTY

function chunksOfFile(file: string): Chunks {
  // A regular file never makes us wait, so it needs no stream, which takes longer to load than a small run to read.
  if (inputStats(file).isFile()) return chunksOfPath(file === STDIN ? 0 : file)
  return file === STDIN ? process.stdin : createReadStream(file)
}

/** Several files are one run, with a group each. */
export async function readInputs(pipeline: Pipeline, files: readonly string[]): Promise<void> {
  for (const file of files) {
    if (pipeline.stopSignal.aborted) return
    await readChunks(pipeline, chunksOfFile(file), { group: files.length > 1 ? file : undefined }).catch(
      (error: unknown) => {
        throw new InputError(`cannot read ${file === STDIN ? 'the input' : file}: ${messageOf(error)}`)
      },
    )
  }
}
