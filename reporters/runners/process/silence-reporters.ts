/** A reporter's own frames are near the write. */
const FRAMES = 12

/**
 * For a runner that lets us add a reporter, but not take its own away. Drops what is written to the process's streams
 * from a frame that matches `theirs`, as in `ListReporter /app/node_modules/playwright/lib/runner/index.js`.
 */
export function silenceReporters(theirs: RegExp): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.write = new Proxy(stream.write, {
      apply: (write, self, args) =>
        Reflect.apply(write, self, callers().some((frame) => theirs.test(frame)) ? emptied(args) : args),
    })
  }
}

/** The write is still made, since its callback may be waited for. */
const emptied = ([_text, ...rest]: unknown[]) => ['', ...rest]

function callers(): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error
  try {
    Error.stackTraceLimit = FRAMES
    Error.prepareStackTrace = (_error, frames) =>
      frames.map((frame) => `${frame.getTypeName()} ${frame.getFileName()?.replaceAll('\\', '/')}`)
    const { stack } = new Error()
    return Array.isArray(stack) ? stack : []
  } catch {
    // The tests have frozen `Error`.
    return []
  } finally {
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace)
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit)
  }
}
