import type { ChildProcess } from 'node:child_process'
import { Readable } from 'node:stream'
import type { RunEvent } from '../events.js'

export type Chunk = string | Uint8Array | RunEvent

export type Chunks = Iterable<Chunk> | AsyncIterable<Chunk>

/** Any object with a `pipe` method: tape's stream is of the old kind, which cannot be iterated. */
interface OldStream {
  pipe(destination: never): unknown
}

/** TAP or saved json-lines, whole or in chunks (a Node stream will do); events; or a process that prints either. */
export type Source = string | Uint8Array | Chunks | OldStream | ChildProcess

export const isChild = (source: Source): source is ChildProcess =>
  typeof source === 'object' && source !== null && 'stdout' in source && 'kill' in source

const SLICE = 65_536

export const isText = (chunk: unknown): chunk is string | Uint8Array =>
  typeof chunk === 'string' || ArrayBuffer.isView(chunk)

export function chunksOf(source: Exclude<Source, ChildProcess>): Chunks {
  if (isText(source)) return [source]
  if (typeof source === 'object' && source !== null) {
    if (Symbol.asyncIterator in source || Symbol.iterator in source) return source
    if ('pipe' in source) return new Readable({ objectMode: true }).wrap(source as NodeJS.ReadableStream)
  }
  throw new TypeError(
    'a source must be a string, bytes, a stream, a child process, or an iterable of chunks or of events',
  )
}

/** Pieces small enough to be read without a long pause or a large copy. */
export function* slicesOf(text: string | Uint8Array): Generator<string | Uint8Array> {
  for (let at = 0; at < text.length; at += SLICE) {
    yield typeof text === 'string' ? text.slice(at, at + SLICE) : text.subarray(at, at + SLICE)
  }
}
