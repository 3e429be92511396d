import { join } from 'node:path'
import { realTime } from '../../clock.js'
import type { RunEvent } from '../../events.js'
import type { RunState } from '../../state/state.js'
import { Project } from '../../terminal/project-files.js'
import {
  closeSync,
  mkdirSync,
  openSync,
  renameSync,
  unlinkSync,
  writeAll,
} from '../../terminal/unstubbed-fs.js'
import { withExcerpts } from '../excerpts.js'
import type { Listener } from '../run.js'
import { keptFolderOf, runFileName } from './kept-runs.js'
import { MAX_KEPT_BYTES, prune } from './prune.js'

interface KeeperOptions {
  /** The folder that the tests run in. */
  cwd: string
  command?: string[] | undefined
  /** Asked at the end. A run that turns out to be a saved one is not kept again. */
  isReplay?(): boolean
}

/**
 * Writes one run into the user's cache as it goes. Trouble never reaches the run: the writing stops, and a file that
 * has no run-end is read as a run that was cut off.
 */
export class Keeper implements Listener {
  readonly #options: KeeperOptions
  readonly #project: Project
  #file: { folder: string; path: string; descriptor: number } | undefined
  #text = ''
  #bytes = 0
  #stopped = false

  constructor(options: KeeperOptions) {
    this.#options = options
    this.#project = new Project(options.cwd)
  }

  /** False once anything could not be written. */
  get isKeeping(): boolean {
    return !this.#stopped
  }

  event(event: RunEvent): void {
    if (this.#stopped) return
    const { command } = this.#options
    const kept = event.type === 'run-start' ? { ...event, command } : withExcerpts(event, this.#project)
    this.#text += `${JSON.stringify(kept)}\n`
  }

  flush(run: RunState): undefined {
    if (run.ended && this.#options.isReplay?.()) this.abandon()
    try {
      if (this.#text && !this.#stopped) this.#write()
    } catch {
      this.#stopped = true
    }
    if (run.ended)
      this.#close(({ folder, path }) => {
        renameSync(path, join(folder, runFileName('jsonl', realTime())))
        prune(folder, realTime())
      })
  }

  abandon(): void {
    this.#stopped = true
    this.#close(({ path }) => unlinkSync(path))
  }

  #write(): void {
    if (!this.#file) {
      const folder = keptFolderOf(this.#options.cwd)
      const path = join(folder, runFileName('part', realTime()))
      // Logs may hold secrets.
      mkdirSync(folder, { recursive: true, mode: 0o700 })
      this.#file = { folder, path, descriptor: openSync(path, 'wx', 0o600) }
    }
    this.#bytes += writeAll(this.#file.descriptor, this.#text)
    this.#text = ''
    this.#stopped = this.#bytes > MAX_KEPT_BYTES
  }

  #close(then: (file: { folder: string; path: string }) => void): void {
    const file = this.#file
    this.#file = undefined
    if (!file) return
    try {
      closeSync(file.descriptor)
      then(file)
    } catch {
      // Another run may be clearing the same folder.
    }
  }
}
