import type { RunEvent } from '../../../shared/events.js'
import { MAX_LINE_BYTES, markedLines } from '../../../shared/run/hand-over.js'
import type { Listener } from '../../../shared/run/run.js'

const { writeSync } = process.getBuiltinModule('node:fs')

const RETRY_MS = 2

/** Prints a run's events for the command to read. It writes at once, so that a `process.exit()` loses none. */
export class EventSender implements Listener {
  /** Each is one write, of whole lines. The first ends any line that something else has left open. */
  readonly #writes = ['\n']

  event(event: RunEvent): void {
    for (const line of markedLines(process.pid, event)) {
      const last = this.#writes.at(-1)
      if (last && last.length + line.length <= MAX_LINE_BYTES) this.#writes.splice(-1, 1, last + line)
      else this.#writes.push(line)
    }
  }

  flush(): undefined {
    for (const text of this.#writes.splice(0)) writeToStdout(text)
  }
}

function writeToStdout(ascii: string): void {
  for (let rest = ascii; rest; ) {
    try {
      rest = rest.slice(writeSync(1, rest))
    } catch (error) {
      // Unless the pipe is only full, the command is gone. The tests go on, for their exit code and their files.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS)
    }
  }
}
