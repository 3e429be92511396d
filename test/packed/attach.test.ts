import { describe, expect, test } from 'vitest'
import { eventsIn, projectWith, testNamed } from './project.js'

const manifest = (script, more) => JSON.stringify({ private: true, scripts: { test: script }, ...more })
const totalsOf = ({ stdout }) => stdout.match(/^\d+ passed, \d+ failed(?:, [^(\n]*\w)?/gm)

describe('nothing but the report changes', () => {
  test("tests see the user's options and arguments, and a runner that they start prints its own report", async () => {
    const { sh } = projectWith({
      'fixture.js': "it('fixture', () => {})",
      't.js': `const assert = require('assert')
        it('options', () => assert.equal(process.env.NODE_OPTIONS, '--no-deprecation'))
        it('arguments', () => assert.deepEqual(process.argv.slice(2), ['-t', '30000', 't.js']))
        it('runner', () => assert.match(String(require('child_process').execSync('mocha fixture.js')), /1 passing/))`,
    })
    const result = await sh('tap-report dot -- mocha -t 30000 t.js', { NODE_OPTIONS: '--no-deprecation' })
    expect(totalsOf(result)).toEqual(['3 passed, 0 failed'])
  })

  test("a reporter in jest's config writes its file, and can fail the run", async () => {
    const { sh, read } = projectWith({
      'package.json': manifest('jest', {
        jest: { reporters: ['default', ['<rootDir>/count.js', { to: 'count' }]] },
      }),
      'count.js': `module.exports = class {
        constructor(_, { to }) { this.to = to }
        onTestResult(_, { numPassingTests }) { require('fs').writeFileSync(this.to, 'passed ' + numPassingTests) }
        getLastError() { return new Error('too few') }
      }`,
      'a.test.js': "test('tea', () => {})",
    })
    const result = await sh('tap-report -- jest')
    expect([result.status, read('count')]).toEqual([1, 'passed 1'])
    expect(result.stdout).not.toContain('Test Suites:')
  })

  test("the reporter in mocha's config writes its file", async () => {
    const { sh, read } = projectWith({
      '.mocharc.json': JSON.stringify({ reporter: 'xunit', 'reporter-option': ['output=out.xml'] }),
      't.js': "it('tea', () => {})",
    })
    const result = await sh('tap-report dot -- mocha t.js')
    expect(result.stdout).toMatch(/^\.\n\n1 passed, 0 failed/)
    expect(read('out.xml')).toContain('name="tea"')
  })

  test('a runner that prints TAP, or whose output goes elsewhere, is left alone', async () => {
    const { sh, read } = projectWith({ 't.js': "describe('pot', () => it('pours', () => {}))" })
    const { stdout } = await sh("tap-report json-lines -- sh -c 'mocha t.js | cat > own; mocha -R tap t.js'")
    expect(testNamed(eventsIn(stdout), 'pot pours')).toMatchObject({ status: 'pass' })
    expect(read('own')).toContain('1 passing')
  })

  test.each([
    ['qunit t.js', "QUnit.module('pot', () => QUnit.test('pours', (t) => t.equal(1, 2)))"],
    [
      'node --test t.js',
      "const t = require('node:test'); t.describe('pot', () => t.it('pours', () => { throw new Error('no') }))",
    ],
  ])('a run that was saved from the TAP of %s still serves as its baseline', async (command, source) => {
    const { sh } = projectWith({ 't.js': source })
    await sh(
      `${command.replace('--test', '--test --test-reporter=tap')} | tap-report json-lines > main.jsonl`,
    )
    const gate = await sh(
      `tap-report dot --baseline main.jsonl --allow-known --fail-on-missing -- ${command}`,
    )
    expect(gate).toMatchObject({ status: 0, stdout: expect.stringContaining('0 new, 1 known') })
  })
})

test.each([
  ['--no-attach', {}],
  ['', { TAP_REPORT_ATTACH: '0' }],
])('with %j and %j nothing is attached, and the runner keeps its own report', async (flag, env) => {
  const { sh } = projectWith({ 't.js': "it('tea', () => {})" })
  const { status, stdout } = await sh(`tap-report dot ${flag} -- mocha t.js`, env)
  expect([status, stdout]).toEqual([0, expect.stringMatching(/1 passing.*attaching is turned off/s)])
})

test("a file that keeps mocha from starting is told once, in mocha's words, and with its place in a file", async () => {
  const { sh, read } = projectWith({ 't.js': "require('./nope')" })
  const { stdout, stderr } = await sh('tap-report dot -- mocha t.js')
  expect((stdout + stderr).match(/Cannot find module|TAP/g)).toEqual(['Cannot find module'])
  expect(totalsOf({ stdout })).toEqual(['0 passed, 0 failed, 1 problem'])
  await sh('tap-report dot --output dot=report -- mocha t.js')
  expect(read('report')).toMatch(/t\.js:1:1\n\n {2}Error: Cannot find module '.\/nope'/)
})

test('a fault in attaching leaves the runner as it was', async () => {
  const { sh } = projectWith({ 't.js': "it('tea', () => {})" })
  const spoil = `TAP_REPORT_HAND_OVER=$(echo "$TAP_REPORT_HAND_OVER" | sed s/tap-report-/gone-/)`
  const { stdout } = await sh(`tap-report -- sh -c '${spoil} mocha t.js; echo exit $?'`)
  expect(stdout).toMatch(/1 passing.*exit 0/s)
})

test('the failures of a runner that prints through tee are not lost beside one that hands over', async () => {
  const { sh } = projectWith({
    'a.js': "require('node:test')('unit', () => {})",
    'b.js': "it('checkout', () => { throw new Error('till is ' + 'shut') })",
  })
  const result = await sh(
    "tap-report dot -- sh -c 'node --test a.js && mocha -R tap-report/spec b.js | tee log'",
  )
  expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining('till is shut') })
})

test('the events say what ran and what failed', async () => {
  const { sh } = projectWith({
    't.js': `describe('shelf', () => { before(() => { throw new Error('loose') }); it('holds', () => {}) })
      it('left out', () => {})`,
  })
  const events = eventsIn((await sh('tap-report json-lines -- mocha -g holds t.js')).stdout)
  expect(events.find(({ type }) => type === 'group-start')).toMatchObject({ name: 'shelf', kind: 'suite' })
  expect(events.find(({ type }) => type === 'test')).toMatchObject({
    failedIn: 'hook',
    runner: { name: 'mocha', version: expect.stringMatching(/^\d+\./), cwd: events[0].cwd },
  })
  expect(events.at(-1).partial).toEqual(['filtered'])
  expect(JSON.stringify(events)).not.toContain('-g holds')
})

test.each([
  ['mocha -t 0 t.js', ''],
  ['node --test t.js', "const { describe, it } = require('node:test')"],
])('an interrupted %s names the test that it was stuck in', async (command, header) => {
  const { sh } = projectWith({
    't.js': `${header}
      describe('ferry', () => {
        it('leaves', () => {})
        it('waits', () => new Promise(() => setInterval(() => process.kill(Number(process.env.COMMAND)), 400)))
      })`,
  })
  const { stdout } = await sh(`COMMAND=$$ exec tap-report dot -- ${command}`)
  expect(stdout).toMatch(/interrupted.*ferry [›>] waits/s)
})
