import type { Output } from '../../output/stream-destination.js'

// Tests may share our process and stub any part of it. These are the real parts, taken as we load.
export const WORKING_DIRECTORY = process.cwd()
export const { nextTick } = process
export const STDOUT = unstubbed(process.stdout)
export const STDERR = unstubbed(process.stderr)
/** Whether `write` was replaced before we loaded, as by a test that runs a runner in-process to read its report. */
export const STDOUT_WAS_STUBBED = Object.hasOwn(process.stdout, 'write')

/** The stream, with the `write` that it has now. */
function unstubbed(stream: NodeJS.WriteStream): Output {
  const realWrite: Output['write'] = stream.write.bind(stream)
  const write: Output['write'] = (text, done) => {
    // A stream finishes a write on `process.nextTick`, where fake timers would count it and hold it back.
    const present = process.nextTick
    if (present === nextTick) return realWrite(text, done)
    process.nextTick = nextTick
    try {
      return realWrite(text, done)
    } finally {
      process.nextTick = present
    }
  }
  return Object.create(stream, { write: { value: write } })
}

/** One value for all of our reporters in the process, though each may bring its own copy of this module. */
export function processWide<T>(name: string, create: () => T): T {
  const key = Symbol.for(`tap-report: ${name}`)
  if (!Object.hasOwn(process, key)) Object.defineProperty(process, key, { value: create() })
  return Reflect.get(process, key)
}
