import { expect, test } from 'vitest'
import { run, startCommand, until } from '../../support/command.js'

test.runIf(process.platform === 'linux')(
  'what an interrupted command prints as it exits is in the report',
  async () => {
    // It freezes us first, so that its last line, the end of its output and its exit reach us together.
    const tests = `trap 'kill -STOP $PPID; echo cleaned up; exit' TERM; kill -TERM $PPID; while :; do :; done`
    const { child, done } = startCommand(['spec', '--', 'sh', '-c', tests])

    const stateOfTests = async () => (await run('ps', ['-o', 'stat=', '--ppid', String(child.pid)])).stdout
    await until(async () => expect(await stateOfTests()).toMatch(/^Z/m)).finally(() => child.kill('SIGCONT'))
    expect((await done).stdout).toMatch(/^cleaned up\n.*interrupted by SIGTERM/s)
  },
)
