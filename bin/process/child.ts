import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync } from 'node:fs'
import type { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { isatty } from 'node:tty'
import { spawn as spawnOnWindows } from 'cross-spawn'
import { realClock } from '../../shared/clock.js'
import { allClosed, closeIfHeld, STILL_HELD, settlesWithin } from '../../shared/input/child-output.js'
import type { RunningProcess } from '../../shared/processes/process-table.js'
import { openOutputPipes } from './output-pipes.js'
import { createProcessTree, type ProcessTree } from './process-tree.js'

/** How long processes get to end by themselves before they are made to. */
const GRACE_MS = 2000
const POLL_MS = 50
const KILL_ROUNDS = 5
const MAX_NAMED = 5

/** The command after `--`. Nothing that it starts outlives us, unless it is a daemon. */
export class Child {
  readonly #tree: ProcessTree
  readonly #process: ChildProcess
  readonly #pipes: [stdout: Readable, stderr: Readable]
  readonly #exited: Promise<unknown>
  readonly #closed: Promise<unknown>
  #reading: Promise<unknown> = Promise.resolve()
  #stopping = false
  #allGone = false

  /** Unless it `sharesTerminal`, it can neither read keys nor write to the screen. */
  static async start(
    [program = '', ...args]: string[],
    env: NodeJS.ProcessEnv,
    sharesTerminal: boolean,
  ): Promise<Child> {
    const child = new Child(program, args, env, sharesTerminal)
    await once(child.#process, 'spawn')
    return child
  }

  private constructor(program: string, args: string[], env: NodeJS.ProcessEnv, sharesTerminal: boolean) {
    this.#tree = createProcessTree(sharesTerminal)
    const stdin = sharesTerminal || !isatty(0) ? 'inherit' : 'ignore'
    const pipes = openOutputPipes()
    const outputs = pipes?.map(({ writeEnd }) => writeEnd) ?? (['pipe', 'pipe'] as const)
    const { detached, env: marks } = this.#tree.spawnOptions
    try {
      this.#process = (process.platform === 'win32' ? spawnOnWindows : spawn)(program, args, {
        detached,
        env: { ...env, ...marks },
        stdio: [stdin, ...outputs],
      })
    } finally {
      for (const { writeEnd } of pipes ?? []) closeSync(writeEnd)
    }
    const child = this.#process
    this.#pipes = (pipes?.map(({ reader }) => reader) ?? [child.stdout, child.stderr]) as [Readable, Readable]
    // On Windows, a missing program is an error in place of the exit.
    this.#exited = new Promise((resolve) => child.once('exit', resolve).on('error', resolve))
    this.#closed = Promise.all([this.#exited, allClosed(this.#pipes)])
    // Node would drop the unread output of a child that exits before we start to read.
    for (const pipe of this.#pipes) pipe.on('readable', () => {})
    process.once('exit', this.kill)
  }

  /** `read` gets the command's output, and a function that waits for its exit. `warn` is told of what it left running. */
  async readWith(
    read: (stdout: Readable, stderr: Readable, exit: () => Promise<ChildProcess>) => Promise<void>,
    warn: (text: string) => void,
  ): Promise<void> {
    const leftovers = this.#exited.then(() => this.#endLeftovers(this.#pipes))
    this.#reading = read(...this.#pipes, async () => {
      for (const text of await leftovers) warn(text)
      return this.#process
    })
    await this.#reading
  }

  /** Waits briefly for the ended command's last output to reach the report. It gives up if that is stalled. */
  async finishReading(): Promise<void> {
    await settlesWithin(this.#reading, GRACE_MS / 4)
  }

  /** Settles when the command and all that it started are gone. A signal that we were sent is passed on. */
  async stop(received?: NodeJS.Signals): Promise<void> {
    this.#stopping = true
    if (received) await this.#tree.passOn(this.#process, received)
    else this.#tree.signal(this.#process, 'SIGTERM')
    const deadline = realClock() + GRACE_MS
    await this.#closesWithin(GRACE_MS)
    await this.#survivorsAt(deadline)
    this.kill()
  }

  readonly kill = (): void => {
    // One of them may start another between our looking and our signal.
    for (let round = 0; round < KILL_ROUNDS && !this.#allGone; round++) {
      this.#tree.signal(this.#process, 'SIGKILL')
      this.#allGone = this.#tree.members(this.#process).length === 0
    }
    process.off('exit', this.kill)
  }

  /** A server that the tests left running would keep the pipes open, and us waiting, for ever. */
  async #endLeftovers(pipes: Readable[]): Promise<string[]> {
    const warnings: string[] = []
    const deadline = realClock() + GRACE_MS / 2
    await this.#closesWithin(GRACE_MS / 2)
    const leftovers = await this.#survivorsAt(deadline)
    if (leftovers.length === 0) this.#allGone = true
    else if (!this.#stopping) {
      warnings.push(`stopped what the command left running: ${namesOf(leftovers)}`)
      await this.stop()
    }
    if (await closeIfHeld(pipes)) warnings.push(STILL_HELD)
    return warnings
  }

  /** The processes that still run at the deadline. It settles early once there are none. */
  async #survivorsAt(deadline: number): Promise<RunningProcess[]> {
    for (;;) {
      const members = this.#tree.members(this.#process)
      if (members.length === 0 || realClock() >= deadline) return members
      await sleep(POLL_MS)
    }
  }

  #closesWithin(milliseconds: number): Promise<boolean> {
    return settlesWithin(this.#closed, milliseconds)
  }
}

function namesOf(processes: RunningProcess[]): string {
  const names = processes.slice(0, MAX_NAMED).map(({ name, pid }) => `${name} (pid ${pid})`)
  return names.join(', ') + (processes.length > MAX_NAMED ? ` and ${processes.length - MAX_NAMED} more` : '')
}
