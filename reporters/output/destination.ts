import type { Screen } from '../../shared/terminal/decide.js'

/** Somewhere to put text. */
export interface Destination {
  readonly screen: Screen
  /** A promise asks for a pause. After the `last` text, it settles when all has been taken. */
  write(text: string, last: boolean): Promise<void> | undefined
  /** The run is over. Another may follow. */
  release?(): void
}

export interface Output extends Screen {
  write(text: string, done?: (error?: Error | null) => void): unknown
  readonly writableLength?: number
  on?(event: 'error', listener: (error: Error) => void): unknown
  off?(event: 'error', listener: (error: Error) => void): unknown
}

// A test file may stub it as it loads, which is before a runner starts its reporter.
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
