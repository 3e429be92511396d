import { existsSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { ofType } from '../support/library.js'
import { eventsIn, MOCK_FS_LOADS, projectWith } from './project.js'

const BODY = "test('milk', () => {})\ntest('tea', () => { throw new Error('no water') })"
const MOCHA = 'mocha --reporter=tap-report/spec a.cjs'
const MOCHA_FILE = { 'a.cjs': `const test = it\n${BODY}` }
const NODE_FILE = { 'a.mjs': `import test from 'node:test'\n${BODY}` }
const scripted = (test) => JSON.stringify({ private: true, scripts: { test } })
const totalsIn = (text) => text.match(/\d+ passed, \d+ failed/g)

const RUNNERS = {
  'node:test': ['node --test --test-reporter=tap-report/spec a.mjs', NODE_FILE],
  mocha: [MOCHA, MOCHA_FILE],
  vitest: ['vitest run --globals --reporter=tap-report/spec', { 'a.test.mjs': BODY }],
  jest: ['jest --reporters=tap-report/spec --reporters=tap-report/dot', { 'a.test.js': BODY }],
  qunit: [
    'qunit --reporter tap-report/spec a.cjs',
    { 'a.cjs': `const test = (name, body) => QUnit.test(name, (assert) => assert.true(!body()))\n${BODY}` },
  ],
  tap: [
    'tap --disable-coverage --allow-empty-coverage --reporter=tap-report/spec a.cjs',
    { 'a.cjs': "const t = require('tap')\nt.pass('milk')\nt.fail('no water')" },
  ],
}

test.each(Object.entries(RUNNERS))('%s hands its run over through npm test', async (_, [command, files]) => {
  const project = projectWith({ 'package.json': scripted(command), ...files })
  const env = {
    GITHUB_ACTIONS: 'true',
    GITHUB_STEP_SUMMARY: 'summary.md',
    TAP_REPORT_OUTPUT: 'json-lines=run.jsonl',
  }
  const { status, stdout, stderr } = await project.sh('tap-report spec -- npm test', env)
  expect(totalsIn(stdout + stderr)).toEqual(['1 passed, 1 failed'])
  expect((stdout + stderr).match(/::error .*no water/g)).toHaveLength(1)
  expect(totalsIn(project.read('summary.md'))).toHaveLength(1)
  expect(ofType(eventsIn(project.read('run.jsonl')), 'test')).toHaveLength(2)
  expect(status).toBe(1)
})

test("known failures are allowed, and a file in the runner's own options is still written", async () => {
  const project = projectWith(MOCHA_FILE)
  await project.sh(MOCHA, { TAP_REPORT_OUTPUT: 'json-lines=main.jsonl' })
  const { status, stdout } = await project.sh(
    `tap-report dot --baseline main.jsonl --allow-known -- ${MOCHA} --reporter-option junit=run.xml`,
  )
  expect(stdout).toContain('1 known')
  expect(project.read('run.xml')).toContain('no water')
  expect(status).toBe(0)
})

test('runners side by side on one pipe each get a group, and their places are found', async () => {
  const project = projectWith({ 'east/a.cjs': MOCHA_FILE['a.cjs'], 'west/a.cjs': MOCHA_FILE['a.cjs'] })
  const { stdout } = await project.sh(
    `tap-report json-lines -- sh -c '(cd east && ${MOCHA}) & (cd west && ${MOCHA}); wait'`,
    { TAP_REPORT_OUTPUT: 'junit=run.xml' },
  )
  const failed = ofType(eventsIn(stdout), 'test').filter(({ status }) => status === 'fail')
  expect(failed.map(({ path, file }) => [...path, file]).sort()).toEqual([
    ['east', 'east/a.cjs'],
    ['west', 'west/a.cjs'],
  ])
  expect(existsSync(project.path('east/run.xml'))).toBe(false)
})

test('a report that node:test sends to a file is written too, and TAP beside it counts once', async () => {
  const project = projectWith(NODE_FILE)
  const toFile = 'node --test --test-reporter=tap-report/dot --test-reporter-destination=report.txt'
  for (const more of ['', '--test-reporter=tap --test-reporter-destination=stdout']) {
    const { stdout } = await project.sh(`tap-report dot -- ${toFile} ${more} a.mjs`)
    expect(totalsIn(stdout + project.read('report.txt'))).toEqual([
      '1 passed, 1 failed',
      '1 passed, 1 failed',
    ])
  }
})

test('a runner that is killed is red, whatever the exit code', async () => {
  const { status, stdout } = await projectWith({
    'a.cjs': "it('milk', () => {})\nit('tea', () => process.kill(process.pid, 'SIGKILL'))",
  }).sh(`tap-report dot -- sh -c '${MOCHA} || true'`)
  expect(stdout).toContain("the runner's output is cut off after 1 test")
  expect(status).toBe(1)
})

test('a full pipe holds up no test, and loses no result when the runner exits', async () => {
  const project = projectWith({
    'a.cjs': `it('logs', () => { for (let n = 0; n < 100; n++) console.log('x'.repeat(20000)) })
      it('exits', () => { require('node:fs').writeFileSync('done', ''); process.exit(0) })`,
  })
  const { stdout } = await project.sh(
    `tap-report spec -- ${MOCHA} --timeout 0 | (until [ -e done ]; do sleep 0.1; done; tail -4)`,
  )
  expect(stdout).toMatch(/the process exited before the run had ended.*^1 passed, 0 failed, 1 problem/ms)
})

test.runIf(MOCK_FS_LOADS)('a file system that stays mocked loses no result', async () => {
  const project = projectWith({ 'a.cjs': "const mock = require('mock-fs')\nit('mocks', () => mock({}))" })
  expect(await project.sh(`tap-report dot -- ${MOCHA}`)).toMatchObject({ status: 0 })
})

test('a runner that watches gets a report for each run, with no flag', async () => {
  const project = projectWith(MOCHA_FILE)
  const { nextReport, child, done } = project.watch(`tap-report dot -- ${MOCHA} --watch`)
  expect(await nextReport()).toMatch(/^1 passed, 1 failed/m)
  await sleep(400)
  project.write('a.cjs', "it('milk', () => {})")
  expect(await nextReport()).toMatch(/^1 passed, 0 failed/m)
  child.kill('SIGTERM')
  await done
})

describe('a runner keeps its report', () => {
  const readsReport = `require('node:assert').match(
    require('node:child_process').spawnSync('${MOCHA}', { shell: true, encoding: 'utf8' }).stdout,
    /^[^@]*^1 passed, 1 failed[^@]*$/m)`

  test.each([
    [
      'a test under tape reads it',
      'node b.cjs',
      `require('tape')('reads', (t) => { ${readsReport}; t.pass(); t.end() })`,
    ],
    [
      'a test under our reporter starts it on the same output',
      'mocha --reporter=tap-report/dot b.cjs',
      `it('runs', () => void require('node:child_process').spawnSync('${MOCHA}', { shell: true, stdio: 'inherit' })).timeout(0)`,
    ],
    ['a pipe takes it', `sh -c '${MOCHA} | grep -q "^1 passed" && node b.cjs'`, "console.log('1..1\\nok 1')"],
  ])('if %s', async (_, command, source) => {
    const { status, stdout } = await projectWith({ ...MOCHA_FILE, 'b.cjs': source }).sh(
      `tap-report dot -- ${command}`,
    )
    expect(stdout).toMatch(/^1 passed, 0 failed/m)
    expect(status).toBe(0)
  })

  test('if the command is of another version, which then gives a line that works', async () => {
    const project = projectWith(MOCHA_FILE)
    const ofVersion2 = `TAP_REPORT_HAND_OVER=$(echo "$TAP_REPORT_HAND_OVER" | sed s/:1,/:2,/)`
    const first = await project.sh(`tap-report dot -- sh -c '${ofVersion2} ${MOCHA}'`)
    const [line] = /mocha --reporter=tap-report\/json-lines/.exec(first.stdout)
    const second = await project.sh(`tap-report dot -- sh -c '${ofVersion2} ${line} a.cjs'`)
    expect(totalsIn(second.stdout)).toEqual(['1 passed, 1 failed'])
  })
})
