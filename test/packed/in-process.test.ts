import { expect, test } from 'vitest'
import { ofType } from '../support/library.js'
import { AS_TERMINAL, eventsIn, MOCK_FS_LOADS, ownedLogs, projectWith, testNamed } from './project.js'

// mocha and QUnit run their tests in the reporter's own process.

test('no stub sees the reporter, or breaks its report', async () => {
  const project = projectWith({
    'stubs.cjs': `
      const fs = require('node:fs')
      const assert = require('node:assert')
      const wait = ((setTimeout) => (done) => setTimeout(done, 120))(setTimeout)
      const stubbed = [
        [globalThis, 'setTimeout', 'setInterval', 'clearTimeout', 'clearInterval'],
        [process, 'nextTick', 'cwd', 'hrtime'],
        [process.stdout, 'write'],
        [fs, 'writeFileSync', 'writeSync', 'openSync'],
      ]
      const calls = []
      before(() => {
        for (const [owner, ...names] of stubbed) for (const name of names) owner[name] = () => void calls.push(name)
      })
      for (const n of [1, 2]) it('waits ' + n, wait)
      it('has seen nothing', () => assert.deepStrictEqual(calls, []))
      it('fails', () => { throw new Error('on purpose') })`,
  })
  const { status, stdout } = await project.sh(
    'mocha --reporter=tap-report/progress -O junit=run.xml stubs.cjs',
    AS_TERMINAL,
  )
  expect(stdout).toMatch(/stubs\.cjs:\d+.*on purpose.*3 passed.*1 failed/s)
  expect(status).toBe(1)
  expect(project.read('run.xml')).toContain('tests="4" failures="1"')
})

test("mocha's logs go to their test, and a flaky test has its attempts", async () => {
  const events = await projectWith({
    'a.cjs': `
      before(() => console.log('opening'))
      it('preheats', () => void process.stdout.write('oven reads 220'))
      let rings = 0
      it('doorbell', () => { if (++rings < 2) throw new Error('nobody home') }).retries(2)`,
  }).events('mocha --reporter=tap-report/json-lines a.cjs')
  expect(ownedLogs(events)).toEqual([
    'nobody: opening',
    'preheats: oven reads 220',
    'doorbell: retrying "doorbell" after: nobody home',
  ])
  expect(testNamed(events, 'doorbell')).toMatchObject({ status: 'pass', attempts: 2, file: 'a.cjs' })
})

test('a bad option or a file that cannot be written is named, and the tests still run', async () => {
  const { status, stdout } = await projectWith({ 'a.cjs': "it('passes', () => {})" }).sh(
    'mocha --reporter=tap-report/dot -O context=many,junit=a.cjs/run.xml a.cjs',
    { TAP_REPORT_TOTAL: 'lots' },
  )
  expect(status).toBe(0)
  expect(stdout).toMatch(
    /TAP_REPORT_TOTAL takes a whole.*option "context" takes a whole.*cannot write.*^1 passed/ms,
  )
})

test("QUnit's expected undefined is a value, an error has none, and logs go to their test", async () => {
  const events = await projectWith({
    'a.cjs': `
      QUnit.test('is unset', (assert) => { console.log('looking'); assert.strictEqual(null, undefined) })
      QUnit.test('throws', () => { throw new Error('no') })`,
  }).events('qunit --reporter tap-report/json-lines a.cjs')
  const [unset, thrown] = ofType(events, 'test').map(({ failure }) => failure)
  expect(unset).toMatchObject({ expected: { $type: 'undefined' }, actual: null })
  expect(thrown).not.toHaveProperty('expected')
  expect(ownedLogs(events)).toEqual(['is unset: looking'])
})

test.runIf(MOCK_FS_LOADS)(
  'nothing is written to a file while the tests have mocked the file system',
  async () => {
    const project = projectWith({
      'a.cjs': `
      const mock = require('mock-fs')
      beforeEach(() => mock({}))
      afterEach(() => mock.restore())
      it('fails', () => { throw new Error('on purpose') })
      it('passes', () => {})`,
    })
    await project.sh('mocha --reporter=tap-report/failures-only -O json-lines=run.jsonl a.cjs >log 2>&1')
    expect(project.read('log')).toMatch(/^✖ fails.*on purpose.*1 passed, 1 failed/s)
    expect(ofType(eventsIn(project.read('run.jsonl')), 'test')).toHaveLength(2)
  },
)

test("mocha's workers send numbers as text, and they are numbers again", async () => {
  const throwing = (message, actual, expected) =>
    `throw Object.assign(new Error(${JSON.stringify(message)}), ${JSON.stringify({ actual, expected })})`
  const events = await projectWith({
    'a.cjs': `it('numbers', () => { ${throwing('expected 1 to equal 2', 1, 2)} })`,
    'b.cjs': `it('texts', () => { ${throwing("expected '1' to equal '2'", '1', '2')} })`,
  }).events('mocha --parallel --jobs 2 --reporter=tap-report/json-lines a.cjs b.cjs')
  expect(testNamed(events, 'numbers').failure).toMatchObject({ actual: 1, expected: 2 })
  expect(testNamed(events, 'texts').failure).toMatchObject({ actual: '1', expected: '2' })
})

test("an error after QUnit's last test is shown", async () => {
  const { status, stderr } = await projectWith({
    'a.cjs': `QUnit.test('toaster', (assert) => assert.ok(1))
      QUnit.on('runEnd', () => setTimeout(() => { throw new Error('burnt') }))`,
  }).sh('qunit --reporter tap-report/dot a.cjs')
  expect(stderr).toContain('Error: burnt')
  expect(status).toBe(1)
})
