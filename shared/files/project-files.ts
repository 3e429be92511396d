import { isAbsolute, relative, resolve, sep } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { isSourceFile } from '../text/source-file.js'
import { readText, realPath, statsOf } from './unstubbed-fs.js'

/** A place that a browser or a bundler names, and that is no path. */
const FOREIGN_URL = /^(?!file:)[a-z][a-z\d+.-]+:\/\//i
const MAX_BYTES = 1_000_000
const MAX_CACHED = 50

/** The user's files, as far as a stream may name them. */
export class Project {
  readonly #directory: string
  readonly #root: string
  readonly #files = new Map<string, { shown: string; lines?: string[] | null }>()

  /** Paths are relative to `directory`, and are shown relative to `root`. */
  constructor(directory: string, root = directory) {
    this.#directory = directory
    this.#root = root
  }

  /** Relative if it is inside the project, else as it was given. */
  show(file: string): string {
    return this.#entry(file).shown
  }

  urlOf(file: string): string {
    return FOREIGN_URL.test(file) ? file : pathToFileURL(this.#resolve(file)).href
  }

  /** A file's lines. Undefined unless it is a source file in the project, of at most `MAX_BYTES`. */
  linesOf(file: string): readonly string[] | undefined {
    const entry = this.#entry(file)
    if (entry.lines === undefined) entry.lines = this.#read(file)
    return entry.lines ?? undefined
  }

  /** The real path of a file that is in the project. The name comes from a stream, so links are followed first. */
  find(file: string): string | undefined {
    if (FOREIGN_URL.test(file)) return undefined
    try {
      const path = this.#resolve(file)
      // On Windows, even looking at a network path would contact its host.
      if (path.startsWith('\\\\') && !within(this.#root, path)) return undefined
      const real = realPath(path)
      return within(realPath(this.#root), real) && statsOf(real).isFile() ? real : undefined
    } catch {
      return undefined
    }
  }

  #entry(file: string) {
    let entry = this.#files.get(file)
    if (!entry) {
      if (this.#files.size >= MAX_CACHED) this.#files.clear()
      entry = FOREIGN_URL.test(file)
        ? { shown: file }
        : { shown: within(this.#root, this.#resolve(file))?.replaceAll(sep, '/') ?? withoutScheme(file) }
      this.#files.set(file, entry)
    }
    return entry
  }

  #resolve(file: string): string {
    return resolve(this.#directory, withoutScheme(file))
  }

  #read(file: string): string[] | null {
    const real = this.find(file)
    if (!real || !isSourceFile(real)) return null
    try {
      const { size } = statsOf(real)
      return size <= MAX_BYTES ? readText(real, Number(size)).split(/\r?\n/) : null
    } catch {
      return null
    }
  }
}

function within(root: string, path: string): string | undefined {
  const inner = relative(root, path)
  return inner && inner.split(sep)[0] !== '..' && !isAbsolute(inner) ? inner : undefined
}

function withoutScheme(file: string): string {
  try {
    return file.startsWith('file://') ? fileURLToPath(file) : file
  } catch {
    return file
  }
}
