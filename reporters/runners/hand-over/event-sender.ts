import { setTimeout } from '../../../shared/clock.js'
import type { Path, RunEndEvent, RunEvent } from '../../../shared/events.js'
import {
  MAX_LINE_BYTES,
  markedLines,
  type Offer,
  type Running,
} from '../../../shared/run/hand-over/protocol.js'
import { addNote } from '../../../shared/run/hand-over/shared-folder.js'
import type { Listener } from '../../../shared/run/run.js'
import type { RunState } from '../../../shared/state/state.js'
import { STDOUT } from '../process/real-process.js'
import { filesAreMocked } from '../process/wait-for-real-files.js'
import { attached } from './offer.js'

const { writeSync } = process.getBuiltinModule('node:fs')

const RETRY_MS = 5

/**
 * Prints a run's events for the command to read. It keeps a queue of its own, since a stream would join small
 * writes into large ones that mix with another runner's, and would lose what it holds on `process.exit()`.
 */
export class EventSender implements Listener {
  /** Each is one write, of whole lines. The first ends any line that something else has left open. */
  readonly #writes = ['\n']
  #retry: NodeJS.Timeout | undefined

  readonly #offer: Offer

  constructor(offer: Offer) {
    this.#offer = offer
  }

  running(tests: readonly Path[]): void {
    if (!this.#offer.takesRunning) return
    this.event({ type: 'running', tests })
    // A test that has started may never let us run again.
    if (tests.length > 0) this.#writeWhatFits()
  }

  event(event: RunEvent | Running): void {
    if (event.type === 'run-end') this.#noteEnd(event)
    for (const line of markedLines(process.pid, event)) {
      const last = this.#writes.at(-1)
      if (last && last.length + line.length <= MAX_LINE_BYTES) this.#writes.splice(-1, 1, last + line)
      else this.#writes.push(line)
    }
  }

  /** While tests run, it never waits for a full pipe, since that could make one of them time out. */
  flush(run: RunState): undefined {
    while (!this.#writeWhatFits() && run.ended)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS)
    if (this.#writes.length === 0) return
    this.#retry ??= setTimeout(() => {
      this.#retry = undefined
      this.flush(run)
    }, RETRY_MS).unref()
  }

  /** A task runner may keep our lines back. This note is then the only sign that tests ran. */
  #noteEnd({ ok, counts }: RunEndEvent): void {
    const { folder } = this.#offer
    const runner = attached()?.runner
    if (folder && runner && (!ok || counts.pass > 0))
      addNote(folder, { runner: runner.name, cwd: runner.cwd, exitCode: ok ? 0 : 1 })
  }

  /** True once nothing is left. */
  #writeWhatFits(): boolean {
    const writes = this.#writes
    // mock-fs takes over descriptors too, but not the stream. What waits in the stream must not be overtaken.
    if (filesAreMocked() || STDOUT.writableLength) STDOUT.write(writes.splice(0).join(''))
    let done = 0
    try {
      for (let text = writes[0]; text !== undefined; text = writes[done]) {
        writes[done] = text.slice(writeSync(1, text))
        if (!writes[done]) done++
      }
    } catch (error) {
      // Unless the pipe is only full, the command is gone. The tests go on, for their exit code and their files.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') done = writes.length
    }
    writes.splice(0, done)
    return writes.length === 0
  }
}
