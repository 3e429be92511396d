import type { Readable } from 'node:stream'
import { clearTimeout, nextTurn, setTimeout } from '../clock.js'

const HELD_MS = 500
const POLL_MS = 50

export const STILL_HELD = 'stopped reading, though a process that the command left running may still write'

/** The chunks of a child's pipe. If we destroy the pipe ourselves, they end without an error. */
export async function* chunksOfPipe(
  pipe: Readable,
  onChunk?: (chunk: Buffer) => void,
): AsyncGenerator<Buffer> {
  try {
    for await (const chunk of pipe) {
      onChunk?.(chunk)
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

export const allClosed = (pipes: readonly Readable[]): Promise<unknown> =>
  Promise.all(pipes.map((pipe) => pipe.closed || new Promise((resolve) => pipe.once('close', resolve))))

/** For a child that has exited. A daemon may hold its pipes open. Then this closes them once all is read, and says true. */
export async function closeIfHeld(pipes: readonly Readable[]): Promise<boolean> {
  const closed = allClosed(pipes)
  const isDrained = () => pipes.every((pipe) => pipe.readableLength === 0)
  while (!(await settlesWithin(closed, HELD_MS))) {
    await nextTurn()
    if (!isDrained() || (await settlesWithin(closed, POLL_MS)) || !isDrained()) continue
    for (const pipe of pipes) pipe.destroy()
    return true
  }
  return false
}

export function settlesWithin(work: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, false)
    const settled = () => {
      clearTimeout(timer)
      resolve(true)
    }
    work.then(settled, settled)
  })
}
