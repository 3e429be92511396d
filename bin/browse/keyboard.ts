import { closeSync, openSync } from 'node:fs'
import { ReadStream } from 'node:tty'
import { statsIfAny } from '../../shared/files/unstubbed-fs.js'
import { decideTerminal } from '../../shared/terminal/capabilities.js'
import { isTerminalInput, STDIN } from '../input-files.js'

const DEVICE = process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty'
const RECLAIM_MS = 200

/** A descriptor of the terminal, even if standard input is a pipe. Close it afterwards. */
export const openTerminal = (): number => openSync(DEVICE, 'r+')

/** The browser needs a terminal, and needs it for itself: no input or output may use it too. */
export function canBrowse(inputs: readonly string[], outputs: readonly string[]): boolean {
  if (!decideTerminal(process.stdout, process.env, process.platform).live) return false
  if (inputs.includes(STDIN) && isTerminalInput()) return false
  const terminals = [1, DEVICE].map((file) => statsIfAny(file)?.rdev).filter(Boolean)
  if (outputs.some((path) => terminals.includes(statsIfAny(path)?.rdev))) return false
  try {
    closeSync(openTerminal())
    return true
  } catch {
    return false
  }
}

/** The terminal's keys, whatever standard input is. `onLost` is called if the terminal goes away. */
export function openKeyboard(isShared: boolean, onLost: () => void): ReadStream {
  const keyboard = new ReadStream(openTerminal())
  keyboard.on('error', onLost).on('end', onLost).setRawMode(true)
  if (!isShared) return keyboard
  // Each Node process before us in the pipe turns raw mode off as it exits, so we keep turning it on again.
  const reclaim = setInterval(() => keyboard.isRaw && keyboard.setRawMode(false).setRawMode(true), RECLAIM_MS)
  return keyboard.on('close', () => clearInterval(reclaim))
}
