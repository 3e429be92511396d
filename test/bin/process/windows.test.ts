import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createProcessTree } from '../../../bin/process/process-tree.js'

test('on Windows, Ctrl-C leaves the tests to end by themselves, and they can still be killed', async () => {
  const command = spawn(process.execPath, ['-e', 'process.stdin.pipe(process.stdout)'])
  onTestFinished(() => command.kill('SIGKILL'))
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32')
  const tree = createProcessTree(true)
  platform.mockRestore()

  await tree.passOn(command, 'SIGINT')
  expect(command.killed).toBe(false)
  tree.signal(command, 'SIGKILL')
  await once(command, 'exit')
})
