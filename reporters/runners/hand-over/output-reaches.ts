import { statsIfAny } from '../../../shared/files/unstubbed-fs.js'
import { type ProcessTable, processTable } from '../../../shared/processes/process-table.js'
import { isTaskRunner, runsAsScript } from './task-runners.js'
import { creatorOfOutputPipe } from './windows-pipe.js'

/** Process ids are reused, so a chain of parents may be a circle. */
const MAX_ANCESTORS = 50

/**
 * Whether our standard output goes to the process `command`, and nobody reads it on the way but task runners.
 * Any other reader may be a test that checks our report, or a program that parses it. When in doubt, it says no.
 */
export function outputReaches(command: number): boolean {
  const output = statsIfAny(1)
  if (output?.isFile() || output?.isCharacterDevice()) return false
  try {
    // Windows does not tell where another process's output goes, but it does tell who made our own pipe.
    const first = process.platform === 'win32' ? creatorOfOutputPipe() : process.ppid
    return first === command || (!!first && isPassedUp(process.pid, first, command, processTable()))
  } catch {
    return false
  }
}

/** Each process from `parent` up to `command` must have let its child write to its own output, or pass that on. */
export function isPassedUp(
  child: number,
  parent: number,
  command: number,
  processes: Omit<ProcessTable, 'all'>,
): boolean {
  for (let count = 0; parent !== command; count++) {
    const found = count < MAX_ANCESTORS && processes.find(parent)
    if (!found) return false
    const passesOn =
      isTaskRunner(found.args()) ||
      runsAsScript(found, processes.find(child)) ||
      processes.shareOutput(child, parent)
    if (!passesOn) return false
    child = parent
    parent = found.parent
  }
  return true
}
