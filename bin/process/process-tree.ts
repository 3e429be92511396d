import { type ChildProcess, type SpawnOptions, spawn, spawnSync } from 'node:child_process'
import { closeSync, openSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { processTable, type RunningProcess } from '../../shared/processes/process-table.js'

/** A command and all that it starts, except daemons. How they are found depends on where we run. */
export interface ProcessTree {
  /** What the command has to be started with. The variables come on top of its own. */
  readonly spawnOptions: Pick<SpawnOptions, 'detached' | 'env'>
  members(command: ChildProcess): RunningProcess[]
  signal(command: ChildProcess, signal: NodeJS.Signals): void
  /** Like `signal`, for one that we were sent, and that some of them may have been sent too. */
  passOn(command: ChildProcess, signal: NodeJS.Signals): Promise<void> | void
}

export function createProcessTree(sharesTerminal: boolean): ProcessTree {
  if (process.platform === 'win32') return windowsTree()
  return sharesTerminal && hasTerminal() ? onOurTerminal() : inOwnSession()
}

function hasTerminal(): boolean {
  try {
    closeSync(openSync('/dev/tty', 'r'))
    return true
  } catch {
    return false
  }
}

/** For a command that needs no terminal. It gets a session of its own, by which even its orphans can be found. */
function inOwnSession(): ProcessTree {
  const members = ({ pid }: ChildProcess) =>
    processTable()
      .all()
      .filter(({ session }) => session === pid)
  function signal(command: ChildProcess, name: NodeJS.Signals): void {
    if (command.pid === undefined) return
    const inOtherGroups = members(command).filter(({ group }) => group !== command.pid)
    send(-command.pid, name)
    for (const { pid } of inOtherGroups) send(pid, name)
  }
  return { spawnOptions: { detached: true }, members, signal, passOn: signal }
}

/**
 * The command stays in our process group, as in a pipe, so it can ask for a password, and Ctrl-Z stops it.
 * Our parents and the rest of our pipe are in that group too, so its processes are picked out one by one:
 * by descent, and the orphans by a variable that they inherit.
 */
function onOurTerminal(): ProcessTree {
  const mark = `TAP_REPORT_PARENT_${process.pid}`
  const known = new Set<number>()
  const groupWasSignalled = watchOurGroup()

  function members(command: ChildProcess): RunningProcess[] {
    const table = processTable().all()
    const ourSession = table.find(({ pid }) => pid === process.pid)?.session
    const near = table.filter(({ session }) => session === ourSession)
    const found = new Set(
      near.filter(
        ({ pid, variable }) =>
          (pid === command.pid && isRunning(command)) || known.has(pid) || variable(mark),
      ),
    )
    known.clear()
    for (const { pid } of found) {
      known.add(pid)
      for (const other of near) if (other.parent === pid) found.add(other)
    }
    return [...found]
  }

  function signal(command: ChildProcess, name: NodeJS.Signals): void {
    const others = members(command).filter(({ pid }) => pid !== command.pid)
    command.kill(name)
    for (const { pid } of others) send(pid, name)
  }

  return {
    spawnOptions: { env: { [mark]: '1' } },
    members,
    signal,
    async passOn(command, name) {
      // Many runners take a second Ctrl-C as the order to skip their clean-up.
      if (!(await groupWasSignalled())) signal(command, name)
    },
  }
}

/** Node does not say who sent a signal. An idle shell beside us shows whether the whole group got it. */
function watchOurGroup(): () => Promise<boolean> {
  const witness = spawn('/bin/sh', ['-c', 'trap exit HUP INT QUIT TERM; read line'], {
    stdio: ['pipe', 'ignore', 'ignore'],
  })
  witness.on('error', () => {}).unref()
  const ended = new Promise<boolean>((resolve) => witness.once('exit', () => resolve(true)))
  return () => Promise.race([ended, sleep(250, false)])
}

/** Windows has no signals to send. It can only kill the tree of a process that still runs. */
function windowsTree(): ProcessTree {
  function kill(command: ChildProcess): void {
    if (!isRunning(command)) return
    const { status } = spawnSync('taskkill', ['/pid', String(command.pid), '/T', '/F'], { stdio: 'ignore' })
    if (status !== 0) command.kill()
  }
  // The console gives Ctrl-C to every process on it, so the tests have had it, and only need time to end.
  return { spawnOptions: {}, members: () => [], signal: kill, passOn: () => {} }
}

const isRunning = ({ pid, exitCode, signalCode }: ChildProcess) =>
  pid !== undefined && exitCode === null && signalCode === null

function send(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal)
  } catch {
    // It is gone already, or is another user's.
  }
}
