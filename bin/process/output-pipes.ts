import { spawnSync } from 'node:child_process'
import { constants, mkdtempSync, openSync, rmSync } from 'node:fs'
import { Socket } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export interface OutputPipe {
  /** The descriptor for the command. Close it once the command has started. */
  writeEnd: number
  reader: Socket
}

/**
 * Real pipes for a command's standard output and error, as a shell would make. Those of `spawn` are sockets,
 * which change how tests behave: `echo >/dev/stderr` fails, and after some 300 quick lines Node starts to queue
 * its output, which `process.exit()` then drops. Undefined wherever they cannot be made, and anywhere but on Linux:
 * macOS never tells Node that a named pipe has ended (https://github.com/libuv/libuv/blob/v1.x/src/unix/kqueue.c).
 */
export function openOutputPipes(): OutputPipe[] | undefined {
  if (process.platform !== 'linux') return undefined
  let folder: string | undefined
  try {
    folder = mkdtempSync(join(tmpdir(), 'tap-report-'))
    const paths = [join(folder, 'stdout'), join(folder, 'stderr')]
    return spawnSync('mkfifo', paths).status === 0 ? paths.map(openPipe) : undefined
  } catch {
    return undefined
  } finally {
    if (folder) rmSync(folder, { recursive: true })
  }
}

function openPipe(path: string): OutputPipe {
  // Opening one end would wait for the other, unless the reading end is told not to.
  const readEnd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK)
  const writeEnd = openSync(path, constants.O_WRONLY)
  return { writeEnd, reader: new Socket({ fd: readEnd, writable: false }) }
}
