import { expect, test } from 'vitest'
import { ofType } from '../support/library.js'
import { AS_TERMINAL, eventsIn, notesOf, ownedLogs, projectWith, testNamed } from './project.js'

const JSON_LINES = '--reporters=tap-report/json-lines'
const IN_WORKERS = '--maxWorkers=2 --no-cache'
const configOf = (config) => ({ 'jest.config.json': JSON.stringify(config) })
const GREEN = "test('toaster', () => {})"
const LOGGING = {
  'scale.js': "exports.weigh = () => console.warn('scale reads', 400)",
  'a.test.js': `console.log('loading')
describe('kitchen', () => {
  test('preheats', () => console.log('oven reads\\n\\n220'))
  test('weighs', async () => {
    await null
    require('./scale.js').weigh()
    throw new Error('cannot weigh', { cause: new Error('no flour') })
  })
})`,
  'b.test.js': GREEN,
}

test.each([
  ['in one file, where jest prints them', 'a.test.js'],
  ['in workers, where jest hands them over', IN_WORKERS],
])('logs go to their test, and a cause is kept, %s', async (_, args) => {
  const events = await projectWith(LOGGING).events(`jest ${args} ${JSON_LINES}`)
  expect(ownedLogs(events)).toEqual([
    'a.test.js: loading',
    'preheats: oven reads',
    'preheats: 220',
    'weighs: scale reads 400',
  ])
  expect(testNamed(events, 'weighs')).toMatchObject({
    file: 'a.test.js',
    failure: { message: 'cannot weigh', cause: { message: 'no flour', location: { line: 7 } } },
  })
})

test('a test names its project, and a flaky one its attempts', async () => {
  const events = await projectWith({
    ...configOf({ projects: [1, 2].map((N) => ({ displayName: `till ${N}`, globals: { N } })) }),
    'a.test.js': "jest.retryTimes(2); let n = 0; test('rings', () => expect(++n).toBe(N))",
  }).events(`jest -i ${JSON_LINES}`)
  const tests = ofType(events, 'test').map(({ path, attempts }) => [path[0], attempts])
  expect(tests.sort()).toEqual([
    ['[till 1] a.test.js', undefined],
    ['[till 2] a.test.js', 2],
  ])
  expect(Date.parse(ofType(events, 'group-start')[0].startedAt)).toBeGreaterThan(0)
})

test('snapshots are named, with the way to update them, and obsolete ones explain a red run', async () => {
  const snapshots = (keys) =>
    keys.map((key) => `test('${key}', () => expect(N).toMatchSnapshot())`).join('\n')
  const project = projectWith({
    'package.json': '{ "scripts": { "check": "jest" } }',
    'a.test.js': `const N = 1\n${snapshots(['tea', 'coffee'])}`,
  })
  const news = async (command) => notesOf(await project.events(`${command} ${JSON_LINES}`), 'snapshots')
  expect(await news('jest')).toBe('2 snapshots written.\n  a.test.js: 2')

  project.write('a.test.js', `const N = 1\n${snapshots(['tea'])}`)
  const events = await project.events(`jest ${JSON_LINES}`)
  expect(notesOf(events, 'snapshots')).toBe(
    '1 snapshot obsolete. To remove it, run jest with `-u`.\n  a.test.js: coffee 1',
  )
  expect(ofType(events, 'problem')).toMatchObject([
    { message: expect.stringContaining('obsolete snapshots') },
  ])

  project.write('a.test.js', `const N = 2\n${snapshots(['tea'])}`)
  expect(await news('npm run -s check --')).toContain(
    '1 snapshot failed. To update it, run `npm run check -- -u`.',
  )
  expect(await news('jest -u')).toMatch(/^1 snapshot updated\..*^1 snapshot removed\./ms)
})

test('coverage is part of the run, and so is a threshold that it misses', async () => {
  const events = await projectWith({
    ...configOf({ coverageReporters: ['text'], coverageThreshold: { global: { functions: 90 } } }),
    'lamp.js': 'exports.on = () => 1\nexports.off = () => 0',
    'a.test.js': "test('lights', () => void require('./lamp.js').on())",
  }).events(`jest --coverage --randomize --seed=7 ${JSON_LINES}`)
  expect(notesOf(events, 'coverage')).toMatch(/lamp\.js.* 50 /)
  expect(ofType(events, 'problem')).toMatchObject([{ message: expect.stringMatching(/threshold.*90%/) }])
  expect(notesOf(events, 'runner')).toBe('Seed: 7')
})

test('files that one missing module stops have one failure', async () => {
  const requiring = `require('./till.js'); ${GREEN}`
  const events = await projectWith({
    'till.js': "require('./no-such-drawer.js')",
    'a.test.js': requiring,
    'b.test.js': requiring,
  }).events(`jest -i ${JSON_LINES}`)
  const [first, second] = ofType(events, 'group-end').map(({ failure: { message, location } }) => ({
    message,
    location,
  }))
  expect(first.message).toContain('no-such-drawer')
  expect(second).toEqual(first)
})

test("options come from jest's config, and two of our reporters write the extras once", async () => {
  const reporters = [
    ['tap-report/dot', { output: { 'json-lines': 'run.jsonl' }, colour: true }],
    ['tap-report/spec', { color: true }],
  ]
  const project = projectWith({
    ...configOf({ reporters }),
    'a.test.js': "test('toaster', () => console.log('hot'))",
  })
  const { status, stdout, stderr } = await project.sh('jest --json', {
    GITHUB_ACTIONS: 'true',
    GITHUB_STEP_SUMMARY: 'summary.md',
  })
  expect([status, JSON.parse(stdout).success]).toEqual([0, true])
  expect(stderr).toContain('unknown reporter option "colour". Did you mean color?')
  expect(stderr).toMatch(/hot.*\x1b\[32m1 passed/s)
  expect(ownedLogs(eventsIn(project.read('run.jsonl')))).toContain('toaster: hot')
  expect(project.read('summary.md').match(/^## /gm)).toHaveLength(1)
})

test("a file's own error does not take a test's cause", async () => {
  const events = await projectWith({
    'a.test.js': `
      test('first', () => { throw new Error('outer', { cause: new Error('root') }) })
      afterAll(() => { throw new Error('teardown broke') })`,
  }).events(`jest ${JSON_LINES}`)
  expect(testNamed(events, 'first').failure.cause.message).toBe('root')
  const { message, cause } = ofType(events, 'group-end').at(-1).failure
  expect([message, cause]).toEqual(['teardown broke', undefined])
})

test('the line with which jest starts is erased on a terminal', async () => {
  const { stdout } = await projectWith({ 'a.test.js': GREEN }).sh(
    'jest --reporters=tap-report/dot',
    AS_TERMINAL,
  )
  expect(stdout).toMatch(/^(?:[^\n]*Determining[^\n\r]*)?\r\x1b\[K/)
})

test('a log after its file has ended makes the run red, as it does for jest', async () => {
  const events = await projectWith({
    'a.test.js':
      "test('leaves a log', () => { require('node:fs').watchFile('done', { interval: 10, persistent: false }, () => console.log('late')); require('node:fs').writeFileSync('done', '') })",
    'b.test.js':
      "test('outlasts it', (done) => { require('node:fs').writeFileSync('done', 'yes'); setTimeout(done, 300) })",
    'order.js':
      'module.exports = class { sort(all) { return all.sort((a, b) => a.path.localeCompare(b.path)) } cacheResults() {} }',
  }).events(`jest -i --testSequencer=./order.js ${JSON_LINES}`)
  expect(ofType(events, 'problem')).toMatchObject([{ message: 'jest failed the run outside any test' }])
})
