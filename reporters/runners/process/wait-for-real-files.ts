import { statsIfAny } from '../../../shared/files/unstubbed-fs.js'
import type { Listener } from '../../../shared/run/run.js'

const { cwd } = process

// mock-fs patches Node's bindings, so even the `fs` functions that we saved at load see its fake files.
// It replaces `process.cwd` too, which is quicker to check.
export const filesAreMocked = (): boolean => process.cwd !== cwd && !statsIfAny(process.execPath)

/** For a listener that writes to a file. While the tests have mocked the file system, its text would be lost, so it waits. */
export const onlyOnRealFiles = (listener: Listener): Listener => ({
  event: (event, run, change) => listener.event(event, run, change),
  flush: (run) => (run.ended || !filesAreMocked() ? listener.flush?.(run) : undefined),
  abandon: () => listener.abandon?.(),
})
