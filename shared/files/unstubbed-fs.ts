import type { BigIntStats } from 'node:fs'

const fs = process.getBuiltinModule('node:fs')

// Tests may share our process and stub these, so the real ones are taken as we load. None of them calls
// another through the `fs` object, as `writeFileSync` and `readFileSync` do.
const { closeSync, fstatSync, lstatSync, mkdirSync, openSync, readSync, statSync, writeSync } = fs
export const { readdirSync, renameSync, rmdirSync, unlinkSync } = fs

export const workingDirectory: () => string = process.cwd.bind(process)

export const realPath: (path: string) => string = fs.realpathSync.native

export { closeSync, mkdirSync, openSync }

/**
 * The stats of a path or a descriptor. Node keeps the last plain stats in a buffer, and in Node 20 and early 22
 * `realpathSync` stops following links if that buffer describes a pipe. The next import under pnpm would
 * then load a second copy of a package. Stats with bigints have another buffer.
 */
export const statsOf = (file: string | number): BigIntStats =>
  typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true })

export function statsIfAny(file: string | number): BigIntStats | undefined {
  try {
    return statsOf(file)
  } catch {
    return undefined
  }
}

/** The stats of a path, if it exists. For a symbolic link, they are the link's own. */
export const entryAt = (path: string): BigIntStats | undefined =>
  lstatSync(path, { bigint: true, throwIfNoEntry: false })

/** Gives the number of bytes. */
export function writeAll(descriptor: number, text: string): number {
  const bytes = Buffer.from(text)
  for (let at = 0; at < bytes.length; ) at += writeSync(descriptor, bytes, at)
  return bytes.length
}

export function writeText(path: string, text: string): void {
  const descriptor = openSync(path, 'w')
  try {
    writeAll(descriptor, text)
  } finally {
    closeSync(descriptor)
  }
}

export function readText(path: string, maxBytes: number, from: number | null = null): string {
  const descriptor = openSync(path, 'r')
  try {
    const bytes = Buffer.allocUnsafe(maxBytes)
    return bytes.toString('utf8', 0, readSync(descriptor, bytes, 0, maxBytes, from))
  } finally {
    closeSync(descriptor)
  }
}

/** A file's whole text, which is empty if there is no such file. */
export function textOf(path: string): string {
  const size = Number(statsIfAny(path)?.size ?? 0)
  return size > 0 ? readText(path, size) : ''
}
