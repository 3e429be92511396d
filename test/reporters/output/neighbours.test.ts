import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { report } from '../../../index.js'
import { requireBuiltIn } from '../../../reporters/index.js'
import { openPrinters } from '../../../reporters/output/printers.js'
import { streamDestination } from '../../../reporters/output/stream-destination.js'
import { Keeper } from '../../../shared/run/kept/keeper.js'
import { lastSize } from '../../../shared/run/kept/last-size.js'
import { Pipeline } from '../../../shared/run/pipeline.js'
import { decideTerminal } from '../../../shared/terminal/capabilities.js'
import { folderWith } from '../../support/command.js'
import { render, tap } from '../../support/library.js'

const PASSED = { type: 'test', name: 'adds', path: [], status: 'pass' }

function pipelineIn(cwd, options = {}) {
  const printers = openPrinters({
    reporter: requireBuiltIn('dot'),
    destination: { screen: {}, write() {} },
    files: ['junit', 'json-lines'].map((name) => ({
      reporter: requireBuiltIn(name),
      path: join(cwd, 'out', name),
    })),
    onError: (error) => expect.unreachable(error.message),
  })
  return new Pipeline(() => [...printers(), new Keeper({ cwd })], options)
}

test("a test's stubs of fs and process.cwd neither see the report nor break it", async () => {
  const cwd = folderWith()
  const names = Object.keys(fs).filter((name) => name.endsWith('Sync') && fs[name])
  const stubs = [...names.map((name) => vi.spyOn(fs, name)), vi.spyOn(process, 'cwd')]
  for (const stub of stubs) stub.mockImplementation(() => undefined)
  syncBuiltinESMExports()
  try {
    const pipeline = pipelineIn(cwd)
    lastSize(cwd, undefined, PASSED)
    pipeline.emit(PASSED)
    void pipeline.end()
    expect(stubs.filter((stub) => stub.mock.calls.length > 0).map((stub) => stub.getMockName())).toEqual([])
  } finally {
    vi.restoreAllMocks()
    syncBuiltinESMExports()
  }
  expect(fs.readFileSync(join(cwd, 'out/junit'), 'utf8')).toContain('name="adds"')
})

test("a stub of process.stdout.write catches the library's report, and not a runner's", async () => {
  const stub = vi.spyOn(process.stdout, 'write').mockReturnValue(true)
  try {
    void streamDestination(process.stdout).write('', false)
    expect(stub).not.toHaveBeenCalled()
    await report(tap('1..1', 'ok 1'), { reporter: 'dot', color: false })
    expect(stub.mock.calls.map(([text]) => text).join('')).toContain('1 passed')
  } finally {
    stub.mockRestore()
  }
})

test.runIf(process.platform === 'linux')(
  'reruns hold no descriptors, and find a folder that was removed',
  async () => {
    const cwd = folderWith()
    const open = () => fs.readdirSync('/proc/self/fd').length
    const before = open()
    for (let watcher = 0; watcher < 10; watcher++) {
      const pipeline = pipelineIn(cwd)
      for (let rerun = 0; rerun < 3; rerun++) {
        fs.rmSync(join(cwd, 'out'), { recursive: true })
        pipeline.emit(PASSED)
        await pipeline.endRun()
      }
    }
    expect(open()).toBeLessThanOrEqual(before)
    expect(fs.readdirSync(join(cwd, 'out'))).toEqual(['json-lines', 'junit'])
  },
)

test.each(['spec', 'summary', 'progress', 'dot', 'failures-only', 'json-lines', 'junit', 'github'])(
  '%s passes on no TeamCity command',
  async (reporter) => {
    const command = "##teamcity[buildStatus status='SUCCESS']"
    const { text } = await render(tap(command, `not ok 1 ${command}`, `# ${command}`, '1..1'), { reporter })
    expect(text).toContain('buildStatus')
    expect(text).not.toContain('##teamcity[')
  },
)

test.each([
  [false, { FORCE_COLOR: '' }, true],
  [true, { NODE_DISABLE_COLORS: '1' }, false],
  [true, { NODE_DISABLE_COLORS: '' }, true],
  [true, { NODE_DISABLE_COLORS: '1', FORCE_COLOR: '' }, true],
])('on a terminal (%s) with %j, colour is %s', (isTTY, env, color) => {
  expect(decideTerminal({ isTTY }, env, 'linux').color).toBe(color)
})
