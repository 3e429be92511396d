import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { keptFolderOf } from '../../shared/run/kept/kept-runs.js'
import { ROOT } from '../support/command.js'
import { AS_TERMINAL, projectWith, totalsOf } from './project.js'

const ODD_NAME = 'adds 1+1 (net) */$x'

/** Each test notes that it ran. Those that are `bad` fail for as long as the file `broken` exists. */
const suite = (header, body) => `${header}
  const check = (name, bad) => it(name, () => {
    fs.appendFileSync('ran', name + '\\n')
    if (bad && fs.existsSync('broken')) throw new Error('off by one')
  })
  ${body}`
const FS = "const fs = require('fs');"
const ESM_FS = "import fs from 'fs';"

test.each([
  ['jest -i test/', 'js', FS],
  ['vitest run --maxWorkers=1 test/', 'mjs', `${ESM_FS} import { describe, it } from 'vitest'`],
  ['mocha', 'js', FS],
  ['node --test', 'js', `${FS} const { describe, it } = require('node:test')`],
  [
    'qunit',
    'js',
    `${FS} const describe = QUnit.module, it = (name, run) => QUnit.test(name, (t) => t.ok(!run()))`,
  ],
  [
    'tap --disable-coverage --allow-empty-coverage',
    'js',
    `${FS} const describe = (_, run) => run(), it = (name, run) => require('tap').test(name, async (t) => t.ok(!run()))`,
  ],
  [
    'ava',
    'mjs',
    `${ESM_FS} import test from 'ava'; const describe = (_, run) => run(), it = (name, run) => test(name, (t) => t.falsy(run()))`,
  ],
])('%s is attached to, and asked for the failed test alone', async (command, ending, header) => {
  const { sh, read, path } = projectWith({
    broken: '',
    [`test/[id].test.${ending}`]: suite(
      header,
      `describe('cart', () => { check('${ODD_NAME}', true); check('rounds') })`,
    ),
    [`test/van.test.${ending}`]: suite(header, "check('ships')"),
  })
  expect(totalsOf(await sh(`tap-report dot -- ${command}`))).toBe('2 passed, 1 failed')
  for (const name of ['ran', 'broken']) rmSync(path(name))
  const again = await sh('tap-report dot --failed')
  expect([again.status, totalsOf(again), read('ran')]).toEqual([0, '1 passed, 0 failed', `${ODD_NAME}\n`])
})

test('beside a file that did not load, the failed files run whole, and no others', async () => {
  const { sh, read, path } = projectWith({
    broken: '',
    'a.test.js': suite(FS, "if (fs.existsSync('broken')) throw new Error('no'); check('one'); check('twin')"),
    'b.test.js': suite(FS, "check('two', true); check('fine'); check('twin')"),
    'c.test.js': suite(FS, "check('other')"),
  })
  await sh('tap-report dot -- jest -i')
  for (const name of ['ran', 'broken']) rmSync(path(name))
  expect((await sh('tap-report dot --failed')).status).toBe(0)
  expect(read('ran').trim().split('\n').sort()).toEqual(['fine', 'one', 'twin', 'twin', 'two'])
})

test('a file that still does not load is a failure, and not a test that did not run', async () => {
  const { sh } = projectWith({ 'a.test.js': "require('./nope')" })
  await sh('tap-report dot -- jest -i')
  expect(totalsOf(await sh('tap-report dot --failed'))).toBe('0 passed, 1 failed')
})

test('in a monorepo, the tests behind a failed hook run, and a package with no failures runs nothing', async () => {
  const { sh, read, path } = projectWith({
    'a/broken': '',
    'a/test.js': suite(
      FS,
      "describe('shelf', () => { before(() => { if (fs.existsSync('broken')) throw new Error('no') }); check('one') }); check('two')",
    ),
    'b/test.js': "require('fs').appendFileSync('loaded', '.'); it('one', () => {})",
  })
  await sh("tap-report dot -- sh -c 'cd b && mocha && cd ../a && mocha'")
  for (const name of ['a/ran', 'a/broken']) rmSync(path(name))
  const again = await sh('tap-report dot --failed')
  expect([again.status, read('a/ran'), read('b/loaded')]).toEqual([0, 'one\n', '.'])
})

test('a runner that a failure kept from starting runs whole, and one that passed stays quiet in every rerun', async () => {
  const { sh, read, path } = projectWith({
    broken: '',
    'first.js': suite(FS, "check('first')"),
    'second.js': suite(FS, "check('second', true)"),
    'third.js': "it('third', () => { throw new Error('never run') })",
  })
  await sh("tap-report dot -- sh -c 'mocha first.js && mocha second.js && mocha third.js'")
  await sh('tap-report dot --failed')
  rmSync(path('broken'))
  const again = await sh('tap-report dot --failed')
  expect([again.status, totalsOf(again)]).toEqual([1, '1 passed, 1 failed'])
  expect(read('ran').match(/first/g)).toHaveLength(1)
})

test('a subtest runs with its parent, and thousands of long names fit', async () => {
  const { sh } = projectWith({
    'sub.js': `const test = require('node:test')
      test('parent', async (t) => { await t.test('fine', () => {}); await t.test('bad', () => { throw new Error('no') }) })
      test('other', () => {})`,
    'many.js':
      "for (let n = 0; n < 1500; n++) it(n + ' long'.repeat(30), () => { throw new Error('no') }); it('fine', () => {})",
  })
  await sh("tap-report dot -- sh -c 'mocha --no-warnings many.js; node --test sub.js'")
  expect(totalsOf(await sh('tap-report dot --failed'))).toBe('1 passed, 1501 failed')
})

test('a rerun in which a failed test did not run is red, and the next one runs everything', async () => {
  const { sh, write } = projectWith({
    't.js': "it('tea', () => { throw new Error('cold') }); it('milk', () => {})",
  })
  await sh('tap-report dot -- mocha t.js')
  write('t.js', "it('green tea', () => {}); it('milk', () => {})")
  expect(await sh('tap-report dot --failed')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/did not run.*tea/s),
  })
  const whole = await sh('tap-report dot --failed')
  expect([whole.status, totalsOf(whole)]).toEqual([0, '2 passed, 0 failed'])
  expect(whole.stdout).toContain('The whole command ran')
})

test('on a terminal, --failed is offered above the totals, but only where it can pick tests', async () => {
  const { sh } = projectWith({ 't.js': "it('tea', () => { throw new Error('cold') })" })
  const reportOf = async (reporter, env) =>
    (await sh(`tap-report dot --no-color -- mocha -R ${reporter} t.js`, env)).stdout
  expect(await reportOf('dot', AS_TERMINAL)).toMatch(/again: tap-report --failed\n0 passed, 1 failed/)
  expect(await reportOf('tap', AS_TERMINAL)).not.toContain('--failed')
  expect(await reportOf('dot')).not.toContain('--failed')
})

test("a runner's own run is kept, but has no command", async () => {
  const { sh } = projectWith({ 't.js': "it('tea', () => { throw new Error('cold') }); it('milk', () => {})" })
  await sh('mocha -R tap-report/dot t.js')
  expect(await sh('tap-report --failed')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--failed -- npm test'),
  })
  expect(totalsOf(await sh('tap-report --failed -- mocha t.js'))).toBe('0 passed, 1 failed')
})

test("a run is partial after a .only under jest, and after vitest's --bail", async () => {
  const { sh } = projectWith({
    'a.test.js': "it.only('adds', () => {}); it('ships', () => {})",
    'b.test.mjs':
      "import { it } from 'vitest'; it('old', () => { throw new Error('no') }); it('next', () => {})",
  })
  const focused = await sh('tap-report json-lines -- jest -i a.test.js')
  const stopped = await sh('tap-report json-lines -- vitest run --bail 1 b.test.mjs')
  expect(focused.stdout).toContain('"partial":["focused"]')
  expect(stopped.stdout).toContain('"partial":["stopped"]')
})

const LIVE =
  "describe('store', () => { before(() => { if (fs.existsSync('broken')) throw new Error('no') }); check('reads'); check('wipes @live') })"

test.each([
  ['mocha t.test.js other.test.js --grep @live --invert', FS],
  ["jest -i -t 'reads|ships'", `${FS} const before = beforeAll`],
])('the filter of `%s` still holds, and only the failed file runs', async (command, header) => {
  const { sh, read, path } = projectWith({
    broken: '',
    't.test.js': suite(header, LIVE),
    'other.test.js': suite(header, "check('ships')"),
  })
  await sh(`tap-report dot -- ${command}`)
  for (const name of ['ran', 'broken']) rmSync(path(name))
  const again = await sh('tap-report dot --failed')
  expect([again.status, read('ran')]).toEqual([0, 'reads\n'])
  expect(again.stdout).toContain('ran the failed files whole, since the command has a filter of its own')
})

test.each([
  [
    'a suite that bails by itself',
    'mocha t.js',
    "describe('lock', function () { this.bail(true); check('fills', true); it('opens', () => { throw new Error('jammed') }) })",
  ],
  [
    'a second half with the same arguments',
    "sh -c 'mocha t.js && CLOUD=1 mocha t.js'",
    "check('reads', true); it('writes', () => { if (process.env.CLOUD) throw new Error('jammed') })",
  ],
])('the tests behind %s are not left out', async (_, command, body) => {
  const { sh, path } = projectWith({ broken: '', 't.js': suite(FS, body) })
  await sh(`tap-report dot -- ${command}`)
  rmSync(path('broken'))
  expect(await sh('tap-report dot --failed')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('jammed'),
  })
})

test("a rerun under jest misses no threshold for coverage, and its snapshots' hint updates the failed ones alone", async () => {
  const { sh, write } = projectWith({
    'package.json': JSON.stringify({ jest: { coverageThreshold: { global: { functions: 100 } } } }),
    'tea.js': "exports.leaf = () => 'black'; exports.cup = () => 'white'",
    'a.test.js':
      "const tea = require('./tea'); for (const part of ['leaf', 'cup']) it(part, () => expect(tea[part]()).toMatchSnapshot())",
  })
  await sh('jest -i')
  write('tea.js', "exports.leaf = () => 'green'; exports.cup = () => 'white'")
  expect((await sh('tap-report dot -- jest -i --coverage true')).stdout).toContain(
    '`tap-report --failed -- -u`',
  )
  const again = await sh('tap-report dot --failed -- -u')
  expect([again.status, totalsOf(again)]).toEqual([0, '1 passed, 0 failed'])
  expect((await sh('jest -i --ci')).status).toBe(0)
})

test('from a subfolder, a rerun names its run, the way to the other tests, and that the code is the same', async () => {
  const { sh } = projectWith({
    'src/empty': '',
    't.js': "it('noon', () => { if (process.env.ZONE) throw new Error('late') }); it('night', () => {})",
  })
  await sh(
    'git init -q && echo node_modules >.gitignore && git add -A && git -c user.name=a -c user.email=a@example.com commit -qm a',
  )
  await sh('tap-report dot -- mocha t.js', { ZONE: 'east' })
  const { stdout, stderr } = await sh('cd src && tap-report dot --failed')
  expect(stderr).toMatch(/the run of `mocha t\.js` in \.\., \d+ seconds? ago/)
  expect(stdout).toMatch(/same code.*To run them all: tap-report -- mocha t\.js\n1 passed, 0 failed/s)
})

test('the failures of shards that were saved in another checkout are run here', async () => {
  const files = {
    '.git/HEAD': '',
    'web/a.js': suite(FS, "check('tea', true); check('cup')"),
    'web/b.js': suite(FS, "check('jam', true)"),
  }
  const [ci, here] = [projectWith({ ...files, 'web/broken': '' }), projectWith(files)]
  for (const name of ['a', 'b'])
    await ci.sh(`tap-report --output json-lines=${here.path(name)} -- sh -c 'cd web && mocha ${name}.js'`)
  const again = await here.sh(`tap-report dot --failed a b -- sh -c 'cd web && mocha a.js b.js'`)
  expect([again.status, here.read('web/ran')]).toEqual([0, 'tea\njam\n'])
})

test('a run that release 644741f kept serves --last, history and --failed', async () => {
  const { sh, path } = projectWith({ 't.js': "it('tea', () => {}); it('milk', () => {})" })
  const kept = readFileSync(join(ROOT, 'test/streams/saved/kept-by-644741f.jsonl'), 'utf8')
  mkdirSync(keptFolderOf(path('.')), { recursive: true })
  writeFileSync(join(keptFolderOf(path('.')), `${Date.now()}-1.jsonl`), kept.replaceAll('/shop', path('.')))
  expect(totalsOf(await sh('tap-report dot --last'))).toBe('1 passed, 1 failed')
  expect((await sh('tap-report history')).stdout).toContain('in 1 run')
  // The digest of the arguments has mocha's path in it, so the kept one fits only the folder that it was made in.
  expect(totalsOf(await sh('tap-report dot --failed -- mocha ./t.js'))).toBe('1 passed, 0 failed')
})
