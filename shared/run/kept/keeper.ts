import { join } from 'node:path'
import { realTime } from '../../clock.js'
import type { RunEvent } from '../../events.js'
import { Project } from '../../files/project-files.js'
import { closeSync, mkdirSync, openSync, renameSync, unlinkSync, writeAll } from '../../files/unstubbed-fs.js'
import type { RunState } from '../../state/state.js'
import type { Listener } from '../run.js'
import { withExcerpts } from '../saved/excerpts.js'
import { keptFolderOf, runFileName } from './kept-runs.js'
import { MAX_KEPT_BYTES, prune } from './prune.js'

/** A runner flushes after every test, and a write for each would slow it. */
const MAX_UNWRITTEN_LENGTH = 16_384
const MAX_UNWRITTEN_MS = 1000

interface KeeperOptions {
  /** The folder that the tests run in. */
  cwd: string
  command?: string[] | undefined
  /** Those that `--failed` adds for the command's runner. */
  runnerFlags?: string[] | undefined
  /** The input is a file, so no tests are running. */
  wasOnlyRead?: boolean
  /** Asked at the end. A run that turns out to be a saved one is not kept again. */
  isReplay?(): boolean
  /** True while tests in our process have mocked the file system. */
  mustWait?: (() => boolean) | undefined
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
  #writtenAt = 0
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
    this.#text += `${JSON.stringify(this.#asKept(event))}\n`
    if (this.#text.length > MAX_UNWRITTEN_LENGTH) this.#tryWriting()
  }

  flush(run: RunState): undefined {
    if (run.ended && this.#options.isReplay?.()) this.abandon()
    const { ended, elapsed = 0 } = run
    if (this.#file && !ended && elapsed - this.#writtenAt < MAX_UNWRITTEN_MS) return
    this.#writtenAt = elapsed
    this.#tryWriting()
    if (run.ended)
      this.#close(({ folder, path }) => {
        renameSync(
          path,
          join(folder, runFileName(this.#options.wasOnlyRead ? 'read.jsonl' : 'jsonl', realTime())),
        )
        prune(folder, realTime())
      })
  }

  abandon(): void {
    this.#stopped = true
    this.#close(({ path }) => unlinkSync(path))
  }

  /** The command may hold secrets, so it stays out of the run's other outputs. */
  #asKept(event: RunEvent): RunEvent {
    const { command, runnerFlags } = this.#options
    return event.type === 'run-start'
      ? { ...event, command, runnerFlags }
      : withExcerpts(event, this.#project)
  }

  #tryWriting(): void {
    try {
      if (this.#text && !this.#stopped && !this.#options.mustWait?.()) this.#write()
    } catch {
      this.#stopped = true
    }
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
