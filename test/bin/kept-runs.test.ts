import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { keptFolderOf, keptRuns } from '../../shared/run/kept/kept-runs.js'
import { lastSize } from '../../shared/run/kept/last-size.js'
import { MAX_KEPT_BYTES, prune } from '../../shared/run/kept/prune.js'
import { COMMAND, folderWith, run, runCommand, startCommand, until } from '../support/command.js'
import { tap } from '../support/library.js'

const GREEN = tap('1..1', 'ok 1 kettle')
const RED = tap('1..1', 'not ok 1 kettle', '  ---', '  at: t.js:2:1', '  ...')

test('the last run is read again with its verdict and its code, and is not kept twice', async () => {
  const cwd = folderWith({ 't.js': 'fill()\nboil()\n' })
  expect(await runCommand(['--last'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no run has been kept'),
  })
  await runCommand(['--output', 'json-lines=saved.jsonl'], { cwd, input: RED })
  writeFileSync(join(cwd, 't.js'), 'innocent()\ninnocent()\n')
  for (const args of [['--last'], ['saved.jsonl']]) {
    const { status, stdout } = await runCommand(args, { cwd })
    expect([status, stdout]).toEqual([1, expect.stringMatching(/1 . fill\(\)\n.*2 . boil\(\)/)])
  }
  const [{ file: kept }, ...more] = keptRuns(cwd)
  expect(more).toEqual([])
  expect([kept, dirname(kept)].map((path) => statSync(path).mode & 0o777)).toEqual([0o600, 0o700])
  expect(readdirSync(cwd).sort()).toEqual(['saved.jsonl', 't.js'])
})

test('a cache that cannot be made changes no verdict', async () => {
  const options = { cwd: folderWith(), env: { XDG_CACHE_HOME: '/dev/null/below' } }
  expect(await runCommand([], { ...options, input: GREEN })).toMatchObject({ status: 0, stderr: '' })
  expect(await runCommand(['--last'], options)).toMatchObject({ status: 2, stdout: '' })
})

test.each([{ CI: 'true' }, { TF_BUILD: 'True' }, { TAP_REPORT_KEEP: '0' }])(
  'with %j the run is green, and is not kept',
  async (env) => {
    const cwd = folderWith()
    expect(await runCommand([], { cwd, env, input: GREEN })).toMatchObject({ status: 0, stderr: '' })
    expect(keptRuns(cwd)).toEqual([])
  },
)

test('a run that was killed is the last run, and is red', async () => {
  const cwd = folderWith()
  await runCommand([], { cwd, input: GREEN })
  const { child, done } = startCommand([], { cwd })
  child.stdin.write(GREEN)
  // The file is made a moment before its first line is written.
  const sizes = () =>
    readdirSync(keptFolderOf(cwd)).map((name) => statSync(join(keptFolderOf(cwd), name)).size)
  await until(() => expect(sizes().filter((size) => size > 0)).toHaveLength(2))
  expect(keptRuns(cwd)).toHaveLength(1)
  child.kill('SIGKILL')
  await done
  expect(await runCommand(['--last'], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('cut off'),
  })
})

test('a disk that fills up changes no verdict, and leaves no green run', async () => {
  const cwd = folderWith()
  const input = tap('1..500', ...Array.from({ length: 500 }, (_, at) => `ok ${at + 1} kettle`))
  expect(
    (
      await run('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, COMMAND, 'dot'], {
        cwd,
        input,
      })
    ).status,
  ).toBe(0)
  expect((await runCommand(['--last'], { cwd })).status).toBe(1)
})

test('a command is kept for --failed, and is neither saved in an output nor taken from a file', async () => {
  const cwd = folderWith({ 'red.tap': RED })
  await runCommand(['--output', 'json-lines=saved.jsonl', '--', 'sh', '-c', 'cat red.tap; exit 3 # secret'], {
    cwd,
  })
  expect(readFileSync(join(cwd, 'saved.jsonl'), 'utf8')).not.toContain('secret')
  expect((await runCommand(['--failed'], { cwd })).stdout).toMatch(
    /The whole command ran.*0 passed, 1 failed/s,
  )

  const elsewhere = folderWith({ 'given.jsonl': readFileSync(keptRuns(cwd)[0].file) })
  await runCommand(['given.jsonl'], { cwd: elsewhere })
  for (const args of [['--failed'], ['--failed', 'given.jsonl']])
    expect(await runCommand(args, { cwd: elsewhere })).toMatchObject({ status: 2, stdout: '' })
})

test('only the newest runs stay, and a folder that is long unused goes', () => {
  const cache = folderWith({ 'old/1000000000000-1.jsonl': '', 'recent/1000000000000-1.jsonl': '' })
  const own = join(cache, 'own')
  mkdirSync(own)
  for (let at = 10; at < 45; at++) writeFileSync(join(own, `10000000000${at}-1.jsonl`), '')
  utimesSync(join(cache, 'old'), 0, 0)
  prune(own, Date.now())
  expect([readdirSync(own).length, readdirSync(own)[0]]).toEqual([30, '1000000000015-1.jsonl'])
  expect(['old', 'recent'].map((name) => existsSync(join(cache, name)))).toEqual([false, true])
})

test.each([
  [['t'], 'tap-report -- prove -v t\n'],
  [['t/a.t', 't/b.t'], 'tap-report -- prove -v t/*.t\n'],
  [['cart.test.js'], 'tap-report -- npm test\n'],
])('the tests %j in place of their results get the line with --', async (args, line) => {
  const cwd = folderWith({
    't/a.t': 'use Test::More;',
    't/b.t': 'use Test::More;',
    'cart.test.js': 'console.log(1)',
  })
  expect(await runCommand(args, { cwd })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(line),
  })
})

test('a run that is too large, or was only read, takes no earlier run with it', () => {
  const own = join(folderWith(), 'own')
  mkdirSync(own)
  const names = ['0.jsonl', '1.jsonl', '2.read.jsonl', '3.read.jsonl'].map(
    (end) => `100000000000${end.replace('.', '-1.')}`,
  )
  for (const name of names) writeFileSync(join(own, name), '')
  truncateSync(join(own, names[1]), MAX_KEPT_BYTES + 1)
  prune(own, Date.now())
  expect(readdirSync(own)).toEqual([names[0], names[3]])
})

test('a file that was read serves --last, and neither --failed nor history', async () => {
  const cwd = folderWith({ 'green.tap': GREEN, 'red.tap': RED })
  await runCommand(['--', 'cat', 'red.tap'], { cwd })
  await runCommand(['green.tap'], { cwd })
  expect((await runCommand(['--last'], { cwd })).status).toBe(0)
  expect((await runCommand(['history'], { cwd })).stdout).toContain('in 1 run')
  expect((await runCommand(['--failed'], { cwd })).status).toBe(1)
})

test('the size of the last run is found behind the runners of many packages', () => {
  const cwd = folderWith()
  const runners = Array.from({ length: 200 }, (_, at) => ({ name: 'jest', cwd: `${cwd}/packages/${at}` }))
  const events = [
    { type: 'run-start', version: 1, command: ['make'] },
    { type: 'run-end', ok: true, counts: { pass: 7, fail: 0, skip: 0, todo: 0 }, problems: 0, runners },
  ]
  mkdirSync(keptFolderOf(cwd), { recursive: true })
  writeFileSync(
    join(keptFolderOf(cwd), '1000000000000-1.jsonl'),
    tap(...events.map((each) => JSON.stringify(each))),
  )
  expect(lastSize(cwd, ['make'], { name: 'a', path: [] })).toBe(7)
})

test('history compares the runs of one command, and refuses a flag that it cannot use', async () => {
  const cwd = folderWith({ 'green.tap': GREEN, 'red.tap': RED })
  for (const name of ['green.tap', 'red.tap', 'green.tap']) await runCommand(['--', 'cat', name], { cwd })
  expect((await runCommand(['history'], { cwd })).stdout).toBe('No flaky or slower tests in 3 runs\n')
  expect(await runCommand(['history', '--fail-on-flaky'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot use --fail-on-flaky'),
  })
})
