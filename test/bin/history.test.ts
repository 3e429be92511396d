import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { parseFlags } from '../../bin/arguments/flags.js'
import { history } from '../../bin/history.js'
import { keptFolderOf } from '../../shared/run/kept/kept-runs.js'
import { folderWith } from '../support/command.js'
import { result, runOf } from '../support/events.js'
import { tap } from '../support/library.js'

function saved(status, commit) {
  const [start, ...rest] = runOf(result('doorbell', status))
  return tap(...[{ ...start, commit }, ...rest].map((event) => JSON.stringify(event)))
}
const CUT_OFF = '{"type":"run-start","version":1}\n'
const ACROSS_COMMITS = [saved('pass', 'a'), saved('fail', 'b'), saved('pass', 'c')]

async function historyOf(files) {
  const printed = { stdout: '', stderr: '' }
  const spies = Object.keys(printed).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => {
      printed[name] += text
    }),
  )
  const status = await history(files, parseFlags(['--no-color'], {}))
  for (const spy of spies) spy.mockRestore()
  return { status, ...printed }
}

function keep(runs) {
  vi.stubEnv('XDG_CACHE_HOME', folderWith())
  onTestFinished(() => vi.unstubAllEnvs())
  const folder = keptFolderOf(process.cwd())
  mkdirSync(folder, { recursive: true })
  for (const [at, run] of runs.entries()) writeFileSync(join(folder, `${1767225600000 + at}-1.jsonl`), run)
}

test('names each file that it cannot read, reads the rest, and exits 2', async () => {
  const folder = folderWith({ ...ACROSS_COMMITS, cut: CUT_OFF, text: 'hello\n' })
  const paths = (...names) => names.map((name) => join(folder, name))
  expect(await historyOf(paths('0', '1', '2'))).toMatchObject({ status: 0, stderr: '' })
  const { status, stdout, stderr } = await historyOf(paths('0', 'cut', '1', 'text', 'gone', '.', '2'))
  expect([status, stdout]).toEqual([2, expect.stringContaining('1 flaky in 3 runs')])
  expect(stderr).toMatch(
    /cut: .*cut off.*\n.*text: no TAP.*\n.*gone: there is no such file\n.*it is a folder/,
  )
})

test('skips a damaged kept run with a warning, and takes a commit there for an edit', async () => {
  keep([...ACROSS_COMMITS, CUT_OFF])
  expect(await historyOf([])).toEqual({
    status: 0,
    stdout: 'No flaky or slower tests in 3 runs\n',
    stderr: expect.stringMatching(/warning: skipped the kept run .*cut off/),
  })
})

test('says how to get runs where none are kept', async () => {
  keep([])
  expect(await historyOf([])).toEqual({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('no runs are kept'),
  })
})
