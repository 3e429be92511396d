import type { Screen } from '../../shared/terminal/capabilities.js'

/** Somewhere to put text. */
export interface Destination {
  readonly screen: Screen
  /** Gives a promise if the caller should wait: while the buffer is full, or until a run's `last` text is written. */
  write(text: string, last: boolean): Promise<void> | undefined
  /** The run is over. Another may follow. */
  release?(): void
}

/** As much of a writable stream as a report needs. */
export interface Output extends Screen {
  write(text: string, done?: (error?: Error | null) => void): unknown
  readonly writableLength?: number
  on?(event: 'error', listener: (error: Error) => void): unknown
  off?(event: 'error', listener: (error: Error) => void): unknown
}

// Taken now, since a test file may stub `write` as it loads, which is before a runner starts its reporter.
const { stdout } = process
const { write: writeStdout } = stdout

/** `write` is bound now, so that a later patch of the stream, by us or by a test, does not catch the report. */
export function streamDestination(
  stream: Output,
  method: Output['write'] = stream === stdout ? writeStdout : stream.write,
): Destination {
  const write = method.bind(stream)
  return {
    screen: stream,
    write(text, last) {
      let resume = () => {}
      const written = new Promise<void>((resolve) => {
        resume = resolve
      })
      const full = write(text, () => resume()) === false
      return full || (last && stream.writableLength) ? written : undefined
    },
  }
}
