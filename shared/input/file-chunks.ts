import { closeSync, openSync, readSync } from 'node:fs'

/** Reads a file in pieces, so that a large one is never all in memory. Each piece overwrites the last. */
export function* chunksOfPath(path: string): Iterable<Uint8Array> {
  const [descriptor, buffer] = [openSync(path, 'r'), Buffer.allocUnsafe(65_536)]
  try {
    for (let length = readSync(descriptor, buffer); length > 0; length = readSync(descriptor, buffer))
      yield buffer.subarray(0, length)
  } finally {
    closeSync(descriptor)
  }
}
