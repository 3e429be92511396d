import { spawnSync } from 'node:child_process'
import { readdirSync, readText, statsIfAny } from '../files/unstubbed-fs.js'

const { readlinkSync } = process.getBuiltinModule('node:fs')

export interface RunningProcess {
  pid: number
  parent: number
  group: number
  /** The session's id, which tells a daemon apart, since it starts its own. Only Linux gives it. Elsewhere it is `group`. */
  session: number
  name: string
  args(): string[]
  /** One of the variables that it was started with. Windows does not tell them. */
  variable(name: string): string | undefined
}

/** What the system tells of other processes. */
export interface ProcessTable {
  /** Those that are alive now. */
  all(): RunningProcess[]
  find(pid: number): RunningProcess | undefined
  /** Whether the two have the very same standard output. It throws if the system will not say. */
  shareOutput(a: number, b: number): boolean
}

const MAX_BYTES = 500_000
const TIMEOUT_MS = 20_000

export function processTable(): ProcessTable {
  if (process.platform === 'win32') return fromPowerShell()
  return statsIfAny('/proc/self/stat') ? FROM_PROC : FROM_PS
}

const FROM_PROC: ProcessTable = {
  all: () => readdirSync('/proc').flatMap((name) => (Number(name) && FROM_PROC.find(Number(name))) || []),
  find(pid) {
    const [, name = '', state, parent, group, session] =
      /^\d+ \((.*)\) (\S) (\d+) (\d+) (\d+)/s.exec(procFile(pid, 'stat', 1000)) ?? []
    if (!state || state === 'Z') return undefined
    return {
      pid,
      parent: Number(parent),
      group: Number(group),
      session: Number(session),
      // Node 24 gives its first thread that name, and Linux names a process after it.
      name: name === 'MainThread' ? 'node' : name,
      args: () => procFile(pid, 'cmdline').split('\0'),
      variable: (wanted) => valueAmong(procFile(pid, 'environ').split('\0'), wanted),
    }
  },
  shareOutput: (a, b) => readlinkSync(`/proc/${a}/fd/1`) === readlinkSync(`/proc/${b}/fd/1`),
}

function procFile(pid: number, name: string, maxBytes = MAX_BYTES): string {
  try {
    return readText(`/proc/${pid}/${name}`, maxBytes)
  } catch {
    // It has just ended, or is another user's.
    return ''
  }
}

const valueAmong = (words: string[], name: string) =>
  words.findLast((word) => word.startsWith(`${name}=`))?.slice(name.length + 1)

export const FROM_PS: ProcessTable = {
  all: () => listedByPs(['-A']),
  find: (pid) => listedByPs(['-p', String(pid)])[0],
  shareOutput(a, b) {
    // macOS tells pipes and sockets apart by their device, and other systems by their inode. Each process gives:
    //   p4711
    //   d0x6f1c2a9be3d04c71
    const listing = outputOf('lsof', ['-a', '-d', '1', '-p', `${a},${b}`, '-F', 'di'])
    const [, first, second] = listing.split(/^p\d+$/m).map((fields) => fields.match(/^[di].+/gm)?.join())
    return !!first && first === second
  },
}

function listedByPs(which: string[]): RunningProcess[] {
  const withVariables = { darwin: '-E', linux: 'e' }[process.platform as string] ?? '-e'
  const columns = ['pid', 'ppid', 'pgid', 'stat', 'command'].flatMap((column) => ['-o', `${column}=`])
  return outputOf('ps', [withVariables, ...which, '-ww', ...columns])
    .split('\n')
    .flatMap((line) => {
      const [pid, parent, group, state, ...words] = line.trim().split(/\s+/)
      if (!state || state.startsWith('Z')) return []
      return {
        pid: Number(pid),
        parent: Number(parent),
        group: Number(group),
        session: Number(group),
        name: words[0]?.split('/').at(-1) ?? '',
        args: () => withPathsJoined(words),
        variable: (name) => valueAmong(words, name),
      }
    })
}

/** `ps` does not quote, so `/My Project/bin/pnpm` looks like two arguments. Words that together name a file are one. */
function withPathsJoined(words: string[]): string[] {
  const args: string[] = []
  for (let at = 0; at < words.length; ) {
    const joined = (count: number) => words.slice(at, at + count).join(' ')
    const count =
      (words[at]?.startsWith('/') && [1, 2, 3, 4, 5, 6].find((each) => statsIfAny(joined(each))?.isFile())) ||
      1
    args.push(joined(count))
    at += count
  }
  return args
}

function fromPowerShell(): ProcessTable {
  const query = 'Get-CimInstance Win32_Process | Select-Object ProcessId, ParentProcessId, Name, CommandLine'
  const rows: { ProcessId: number; ParentProcessId: number; Name: string; CommandLine: string | null }[] =
    JSON.parse(
      outputOf('powershell.exe', ['-NoProfile', '-NonInteractive', '-Command', `${query} | ConvertTo-Json`]),
    )
  const all = rows.map(({ ProcessId: pid, ParentProcessId: parent, Name: name, CommandLine }) => ({
    pid,
    parent,
    group: pid,
    session: pid,
    name,
    args: () => (CommandLine?.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', '')),
    variable: () => undefined,
  }))
  return { all: () => all, find: (wanted) => all.find(({ pid }) => pid === wanted), shareOutput: () => false }
}

/** Empty if the program is missing or fails. */
function outputOf(program: string, args: string[]): string {
  return (
    spawnSync(program, args, {
      encoding: 'utf8',
      timeout: TIMEOUT_MS,
      maxBuffer: Infinity,
      windowsHide: true,
    }).stdout ?? ''
  )
}
