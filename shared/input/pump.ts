import { nextTurn, realClock } from '../clock.js'
import { type Chunk, type Chunks, isText, slicesOf } from './source.js'

const BUSY_MS = 20

/**
 * Gives each chunk to `take`, and waits if that returns a promise. It stops at once on abort, even while no input
 * comes.
 */
export async function pump(
  chunks: Chunks,
  signal: AbortSignal,
  take: (chunk: Chunk) => unknown,
): Promise<void> {
  const iterator = Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]()
  let wake = () => {}
  const onAbort = () => wake()
  // Not Promise.race, which would keep every chunk for as long as the signal lives.
  const unlessAborted = <T>(work: T | Promise<T>) =>
    new Promise<T | undefined>((resolve, reject) => {
      wake = () => resolve(undefined)
      if (signal.aborted) wake()
      Promise.resolve(work).then(resolve, reject)
    })
  signal.addEventListener('abort', onAbort)

  let finished = false
  let lastTurn = realClock()
  try {
    while (!signal.aborted) {
      const next = await unlessAborted(iterator.next())
      finished = next?.done ?? false
      if (!next || next.done) break
      for (const piece of isText(next.value) ? slicesOf(next.value) : [next.value]) {
        if (signal.aborted) break
        const backlog = take(piece)
        if (backlog) await unlessAborted(backlog)
        // A source that is always ready must not starve timers, signals and drawing.
        if (realClock() - lastTurn < BUSY_MS) continue
        await nextTurn()
        lastTurn = realClock()
      }
    }
  } finally {
    signal.removeEventListener('abort', onAbort)
    if (!finished) release(chunks, iterator)
  }
}

function release(chunks: Chunks, iterator: Iterator<Chunk> | AsyncIterator<Chunk>): void {
  if ('destroy' in chunks && typeof chunks.destroy === 'function') chunks.destroy()
  Promise.resolve(iterator.return?.()).catch(() => {})
}
