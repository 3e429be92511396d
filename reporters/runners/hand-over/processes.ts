import { execFileSync } from 'node:child_process'
import { readText } from '../../../shared/terminal/unstubbed-fs.js'

const { readlinkSync } = process.getBuiltinModule('node:fs')

/** What the system tells of other processes. Its functions throw if the system will not say. */
export interface Processes {
  find(pid: number): { parent: number; args: string[] } | undefined
  /** Whether the two have the very same standard output. */
  shareOutput(a: number, b: number): boolean
}

const MAX_BYTES = 65_536
const TIMEOUT_MS = 20_000

export function systemProcesses(): Processes {
  if (process.platform === 'win32') return fromPowerShell()
  return process.platform === 'linux' ? FROM_PROC : FROM_PS
}

const FROM_PROC: Processes = {
  find: (pid) => ({
    parent: Number(/^PPid:\s*(\d+)/m.exec(readText(`/proc/${pid}/status`, MAX_BYTES))?.[1]),
    args: readText(`/proc/${pid}/cmdline`, MAX_BYTES).split('\0'),
  }),
  shareOutput: (a, b) => readlinkSync(`/proc/${a}/fd/1`) === readlinkSync(`/proc/${b}/fd/1`),
}

const FROM_PS: Processes = {
  find(pid) {
    const line = outputOf('ps', ['-ww', '-o', 'ppid=', '-o', 'command=', '-p', String(pid)])
    const [parent, ...args] = line.trim().split(/\s+/)
    return { parent: Number(parent), args }
  },
  shareOutput(a, b) {
    // macOS tells pipes and sockets apart by their device, and other systems by their inode. Each process gives:
    //   p4711
    //   d0x6f1c2a9be3d04c71
    const listing = outputOf('lsof', ['-a', '-d', '1', '-p', `${a},${b}`, '-F', 'di'])
    const [, first, second] = listing.split(/^p\d+$/m).map((fields) => fields.match(/^[di].+/gm)?.join())
    return !!first && first === second
  },
}

function fromPowerShell(): Processes {
  const query = 'Get-CimInstance Win32_Process | Select-Object ProcessId, ParentProcessId, CommandLine'
  const rows: { ProcessId: number; ParentProcessId: number; CommandLine: string | null }[] = JSON.parse(
    outputOf('powershell.exe', ['-NoProfile', '-NonInteractive', '-Command', `${query} | ConvertTo-Json`]),
  )
  return {
    find(pid) {
      const row = rows.find(({ ProcessId }) => ProcessId === pid)
      const words = row?.CommandLine?.match(/"[^"]*"|\S+/g) ?? []
      return row && { parent: row.ParentProcessId, args: words.map((word) => word.replaceAll('"', '')) }
    },
    shareOutput: () => false,
  }
}

function outputOf(program: string, args: string[]): string {
  return execFileSync(program, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: TIMEOUT_MS,
    maxBuffer: Infinity,
    windowsHide: true,
  })
}
