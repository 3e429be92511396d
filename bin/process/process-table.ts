import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'

export interface RunningProcess {
  pid: number
  parent: number
  group: number
  /**
   * The session's id, which tells a daemon apart, since it starts its own. `ps` does not give it, so there it is
   * `group`.
   */
  session: number
  name: string
  hasVariable(name: string): boolean
}

/** The processes that are alive now. */
export const processTable = (): RunningProcess[] => (existsSync('/proc/self/stat') ? fromProc() : fromPs())

function fromProc(): RunningProcess[] {
  return readdirSync('/proc').flatMap((pid) => {
    const stat = /^\d+$/.test(pid) ? procFile(pid, 'stat') : ''
    const [, name = '', state, parent, group, session] =
      /^\d+ \((.*)\) (\S) (\d+) (\d+) (\d+)/s.exec(stat) ?? []
    if (!state || state === 'Z') return []
    return {
      pid: Number(pid),
      parent: Number(parent),
      group: Number(group),
      session: Number(session),
      name,
      hasVariable: (variable) => procFile(pid, 'environ').includes(`${variable}=`),
    }
  })
}

function procFile(pid: string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8')
  } catch {
    // It has just ended, or is another user's.
    return ''
  }
}

function fromPs(): RunningProcess[] {
  const withEnvironment = process.platform === 'darwin' ? '-E' : '-e'
  const columns = ['pid', 'ppid', 'pgid', 'stat', 'command'].flatMap((column) => ['-o', `${column}=`])
  const { stdout } = spawnSync('ps', ['-A', '-ww', withEnvironment, ...columns], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  return (stdout ?? '').split('\n').flatMap((line) => {
    const [pid, parent, group, state, program = ''] = line.trim().split(/\s+/, 5)
    if (!state || state.startsWith('Z')) return []
    return {
      pid: Number(pid),
      parent: Number(parent),
      group: Number(group),
      session: Number(group),
      name: program.slice(program.lastIndexOf('/') + 1),
      hasVariable: (variable) => line.includes(`${variable}=`),
    }
  })
}
