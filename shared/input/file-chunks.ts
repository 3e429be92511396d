import { closeSync, openSync, readSync } from 'node:fs'

/** Small, so that the text of a piece is garbage before the collector would promote it. */
const PIECE_BYTES = 16_384

/**
 * Reads a regular file, by its path or its descriptor, in pieces. Each overwrites the last, so a large file is never
 * all in memory.
 */
export function* chunksOfPath(file: string | number): Iterable<Uint8Array> {
  const descriptor = typeof file === 'number' ? file : openSync(file, 'r')
  const buffer = Buffer.allocUnsafe(PIECE_BYTES)
  try {
    for (let length = readSync(descriptor, buffer); length > 0; length = readSync(descriptor, buffer))
      yield buffer.subarray(0, length)
  } finally {
    if (descriptor !== file) closeSync(descriptor)
  }
}
