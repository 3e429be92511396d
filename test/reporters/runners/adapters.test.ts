import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { failuresOf } from '../../../reporters/runners/jest/failures.js'
import { testSpans } from '../../../reporters/runners/jest/test-lines.js'
import { coverageTable } from '../../../reporters/runners/node-test/coverage.js'
import { nodeTestSetup } from '../../../reporters/runners/node-test/destination.js'
import { STDERR } from '../../../reporters/runners/process/real-process.js'
import { runnerSettings } from '../../../reporters/runners/reporter/runner-settings.js'
import { ReportQueue } from '../../../reporters/runners/results/report-queue.js'
import { lastAttemptOf } from '../../../reporters/runners/vitest/failures.js'
import { folderWith } from '../../support/command.js'

test('queue are read one at a time, at any depth, and one that never ends holds up nothing for good', () => {
  const queue = new ReportQueue()
  const taken = []
  const add = (ids, name, last) => queue.add(ids.split(' '), () => taken.push(name), last)
  add('a east', 'a1')
  add('b', 'other file')
  add('a west', 'b1')
  add('a east', 'a2', true)
  expect(taken).toEqual(['a1', 'a2', 'b1'])
  add('a', 'end of a', true)
  add('c', 'last file')
  expect(taken.slice(3)).toEqual(['end of a', 'other file'])
  queue.drain()
  expect(taken.slice(5)).toEqual(['last file'])
})

describe("a runner's options", () => {
  test('outrank the environment, in either spelling', () => {
    const env = { TAP_REPORT_CONTEXT: '1', TAP_REPORT_TOTAL: '9', GITHUB_ACTIONS: 'true' }
    const options = { context: 5, 'full-stack': 'true', expand: true, github: false, color: undefined }
    expect(runnerSettings(env, options)).toMatchObject({
      settings: { context: 5, total: 9, fullStack: true, expand: true, github: false },
      warnings: [],
    })
  })

  test.each([
    { output: 'junit=a.xml' },
    { output: ['junit=a.xml'] },
    { output: { junit: 'a.xml' } },
    { junit: 'a.xml' },
  ])('name an output as %j', (options) =>
    expect(runnerSettings({}, options).settings.outputs).toEqual([{ reporter: 'junit', path: 'a.xml' }]),
  )

  test.each([
    [{ contxt: 1 }, 'unknown reporter option "contxt". Did you mean context?'],
    [{ context: -1 }, 'the reporter option "context" takes a whole number, not "-1"'],
    [{ output: 'juint=a.xml' }, 'the reporter option "output": unknown reporter "juint"'],
    [{ junit: true }, 'the reporter option "junit" takes a reporter and a path'],
  ])('are left out if bad, as %j is', (options, complaint) => {
    expect(runnerSettings({ TAP_REPORT_CONTEXT: '1' }, { ...options, expand: true })).toMatchObject({
      settings: { context: 1, expand: true, outputs: [] },
      warnings: [expect.stringContaining(complaint)],
    })
  })
})

test.each([
  ['the same places each time', 'a1 b1 a2 b2', 'a2 b2'],
  ['one error each time', 'a1 b1', 'b1'],
  ['more errors in the last', 'a1 a2 b2', 'a2 b2'],
  ['a loop that fails more often', 'a1 a2 a3 a4', 'a2 a3 a4'],
  ['a loop that fails alike', 'a1 a2 a1 a2', 'a1 a2'],
])("vitest's last attempt of two is found, with %s", (_, all, last) => {
  const errors = all
    .split(' ')
    .map((message) => ({ message, stack: `${message}\n    at ${message[0]}.js:1:1` }))
  expect(lastAttemptOf(errors, 2).map(({ message }) => message)).toEqual(last.split(' '))
})

test("jest's tests are found in their source, but for those in doubt", () => {
  const source = `describe('a', () => {
  it("isn't", () => {

    work()
  })
  afterEach(() => {
    tidy()
  })
  // test('twice', () => {})
  test.only(
    'twice',
    () => {},
  )
})
test('twice', () => {})
test('x', () => {}); test('y', () => {})
for (const n of [1, 2]) test('looped', () => {})`
  const tests = ["isn't", 'twice', 'twice', 'x', 'y', 'looped', 'looped'].map((title) => ({ title }))
  const spans = (shuffled) =>
    testSpans(source.split('\n'), tests, shuffled).map(({ test, first, last }) => [
      tests.indexOf(test),
      first,
      last,
    ])
  expect(spans(false)).toEqual([
    [0, 2, 4],
    [1, 10, 12],
    [2, 15, 15],
  ])
  expect(spans(true)).toEqual([[0, 2, 4]])
})

test.each([
  ['the error', { failureDetails: [{ cause: new Error('card expired') }] }, undefined],
  [
    "jest's report",
    { failureDetails: [{}] },
    '  ● lends\n\n    cannot lend\n\n      at a.js:5:1\n\n    Cause:\n    card expired\n\n    > 1 | fail()\n        | ^\n\n      at a.js:1:1\n',
  ],
])("jest 29's cause is read from %s", (_, details, failureMessage) => {
  const testResults = [{ failureMessages: ['Error: cannot lend\n    at a.js:5:1'], ...details }]
  expect(failuresOf({ testResults, failureMessage })).toMatchObject([
    { message: 'cannot lend', cause: { message: 'card expired' } },
  ])
})

test("node:test's coverage table has ranges of lines, and the thresholds that are set", () => {
  const totals = { coveredLinePercent: 40, coveredBranchPercent: 100, coveredFunctionPercent: 50 }
  const lines = [1, 0, 0, 1, 0].map((count, at) => ({ line: at + 1, count }))
  const coverage = {
    files: [{ path: 'lamp.js', lines, ...totals }],
    totals,
    thresholds: { line: 90, branch: 0, function: 0 },
  }
  expect(coverageTable(coverage, String).split('\n')).toEqual([
    'Coverage   lines %  branches %  functions %  uncovered lines',
    'lamp.js      40.00      100.00        50.00  2-3 5',
    'all files    40.00      100.00        50.00',
    'threshold    90.00',
  ])
})

test.each([
  ['nodeOptions', 'report.txt', undefined],
  ['test', ['report.txt'], undefined],
  ['test', 'stderr', STDERR],
])("a destination under %s in Node's config file is known: %j", (section, destination, stream) => {
  const options = { 'test-reporter': 'tap-report/spec', 'test-reporter-destination': destination }
  const folder = folderWith({ 'node.json': JSON.stringify({ [section]: options }) })
  process.execArgv.push(`--experimental-config-file=${join(folder, 'node.json')}`)
  onTestFinished(() => void process.execArgv.pop())
  expect(nodeTestSetup('spec').output).toBe(stream)
})
