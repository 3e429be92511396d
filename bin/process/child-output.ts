import type { Readable } from 'node:stream'
import { nextTurn } from '../../shared/clock.js'

/** The chunks of a child's pipe. If we destroy the pipe ourselves, they end without an error. */
export async function* chunksOfPipe(
  pipe: Readable,
  onChunk: (chunk: Buffer) => void,
): AsyncGenerator<Buffer> {
  try {
    for await (const chunk of pipe) {
      onChunk(chunk)
      yield chunk
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error
  }
}

/** Lets what was written to standard error before a chunk be read first, since it may explain a failure in it. */
export async function* afterStderr(stdout: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  for await (const chunk of stdout) {
    await nextTurn()
    await nextTurn()
    yield chunk
  }
}
