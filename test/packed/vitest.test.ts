import { expect, test } from 'vitest'
import { ofType } from '../support/library.js'
import { notesOf, ownedLogs, projectWith, testNamed } from './project.js'

const RUN = 'vitest run --reporter=tap-report/json-lines'
const configOf = (source) => ({
  'vitest.config.mjs': `export default { test: { globals: true, ${source} } }`,
})

test('logs, retries, soft failures and concurrent suites each stay with their test', async () => {
  const events = await projectWith({
    ...configOf("name: 'shop', onConsoleLog: (text) => !text.includes('noise')"),
    'a.test.mjs': `
      console.log('loading')
      const after = (ms) => () => new Promise((done) => setTimeout(done, ms))
      describe.concurrent('east', () => { test('a1', after(0)); test('a2', after(60)) })
      describe.concurrent('west', () => { test('b1', after(30)); test('b2', after(90)) })
      describe('kitchen', () => {
        beforeAll(() => console.log('opening'))
        test('preheats', () => console.log('oven reads 220'))
        test('hums', () => console.log('noise'))
        let [rings, tries] = [0, 0]
        test('doorbell', { retry: 2 }, () => expect(++rings).toBe(2))
        test('soft', { retry: 1 }, () => {
          expect.soft(++tries).toBe(0)
          expect.soft('a').toBe('b')
        })
      })`,
  }).events(RUN)
  const [file, ...suites] = ofType(events, 'group-start')
  expect(file).toMatchObject({ name: '[shop] a.test.mjs', startedAt: expect.stringMatching(/^\d{4}-/) })
  expect(suites.map(({ name }) => name)).toEqual(['east', 'west', 'kitchen'])
  expect(ownedLogs(events)).toEqual([
    '[shop] a.test.mjs: loading',
    'kitchen: opening',
    'preheats: oven reads 220',
  ])
  expect(testNamed(events, 'doorbell')).toMatchObject({ status: 'pass', attempts: 2, file: 'a.test.mjs' })
  expect(testNamed(events, 'soft').failure).toMatchObject({ actual: 2, others: [{ actual: 'a' }] })
})

test("vitest's own choices hold: silence, ignored errors, a seed, and our options in its config", async () => {
  const project = projectWith({
    ...configOf(`
      silent: 'passed-only',
      dangerouslyIgnoreUnhandledErrors: true,
      sequence: { shuffle: true, seed: 7 },
      reporters: [['tap-report/json-lines', { junit: 'run.xml' }]]`),
    'a.test.mjs': `
      test('passes', async () => {
        console.log('unseen')
        Promise.reject(new Error('stray'))
        await new Promise((done) => setTimeout(done, 20))
      })
      test('fails', () => { console.log('seen'); throw new Error('no') })`,
  })
  const events = await project.events('vitest run')
  expect(ownedLogs(events)).toEqual(['fails: seen'])
  expect(ofType(events, 'problem')).toEqual([])
  expect(notesOf(events, 'runner')).toBe('An unhandled error was ignored: stray\nSeed: 7')
  expect(project.read('run.xml')).toContain('tests="2" failures="1"')
})

test('a run with no test files says so, whether or not that fails it', async () => {
  const project = projectWith({})
  expect(ofType(await project.events(`${RUN} kettle`), 'problem')).toMatchObject([
    { message: 'no test files were found', hint: expect.stringMatching(/^filter: kettle\ninclude: /) },
  ])
  expect(notesOf(await project.events(`${RUN} --passWithNoTests`), 'runner')).toContain('No test files')
})

test('snapshots are named, with the way to update them', async () => {
  const events = await projectWith({
    ...configOf(''),
    '__snapshots__/a.test.mjs.snap': 'exports[`tea 1`] = `1`;\nexports[`coffee 1`] = `1`;\n',
    'a.test.mjs': "for (const name of ['tea', 'milk']) test(name, () => expect(2).toMatchSnapshot())",
  }).events(RUN)
  expect(notesOf(events, 'snapshots').split('\n')).toEqual([
    '1 snapshot written.',
    '1 snapshot failed. To update it, run vitest with `-u`.',
    '1 snapshot obsolete. To remove it, run vitest with `-u`.',
    '  a.test.mjs: coffee 1',
  ])
})

test("a coverage provider's report is part of the run, and so is a threshold that it finds unmet", async () => {
  const events = await projectWith({
    ...configOf("coverage: { enabled: true, provider: 'custom', customProviderModule: './provider.mjs' }"),
    'provider.mjs': `
      let vitest
      const provider = {
        initialize(given) { vitest = given },
        resolveOptions: () => vitest.config.coverage,
        clean() {},
        onAfterSuiteRun() {},
        generateCoverage: () => ({}),
        reportCoverage() {
          process.stdout.write('lamp.js | 50\\n')
          vitest.logger.error('ERROR: Coverage for lines (50%) does not meet global threshold (90%)')
          process.exitCode = 1
        },
      }
      export default { getProvider: () => provider }`,
    'a.test.mjs': "test('lights', () => {})",
  }).events(RUN)
  expect(notesOf(events, 'coverage')).toBe('lamp.js | 50')
  expect(ofType(events, 'problem')).toMatchObject([{ message: expect.stringMatching(/^Coverage for lines/) }])
})

test('a vitest that is too old gets a line that names the version needed', async () => {
  const { stderr } = await projectWith({
    'old.mjs': `
      import Reporter from 'tap-report/spec'
      const reporter = new Reporter({})
      reporter.onInit({ version: '2.1.9', config: {} })
      reporter.onFinished([], [])`,
  }).sh('node old.mjs')
  expect(stderr).toMatch(/^tap-report needs vitest 3 or later, and this is 2\.1\.9\..*\n$/)
})

test('a file that got no events, as when vitest 3 cannot load it, is still reported', async () => {
  const events = await projectWith({
    'silent.mjs': `
      import Reporter from 'tap-report/json-lines'
      export default class extends Reporter {
        onTestModuleStart() {}
        onTestModuleEnd() {}
      }`,
    'a.test.mjs': "throw new Error('no till')",
  }).events('vitest run --reporter=./silent.mjs')
  expect(ofType(events, 'group-end')).toMatchObject([{ name: 'a.test.mjs', failure: { message: 'no till' } }])
})

test('an unhandled error says which file and test it came from', async () => {
  const events = await projectWith({
    'a.test.mjs': `import { test } from 'vitest'
      test('culprit', async () => {
        Promise.reject(new Error('stray'))
        await new Promise((done) => setTimeout(done, 20))
      })`,
  }).events(RUN)
  expect(ofType(events, 'problem')).toMatchObject([
    {
      message: 'an unhandled rejection in a.test.mjs',
      hint: 'The last test to start before it was "culprit".',
    },
  ])
})

test("an error outside the tests keeps its words and its kind, also from vitest's main process", async () => {
  const events = await projectWith({
    ...configOf(''),
    'a.test.mjs': "test('dies', () => process.kill(process.pid, 'SIGKILL'))",
    'b.test.mjs':
      "test('rings', () => { Promise.reject(new Error('no clapper')); return new Promise((done) => setTimeout(done, 20)) })",
  }).events(RUN)
  expect(ofType(events, 'problem').sort((a, b) => a.message.localeCompare(b.message))).toMatchObject([
    { message: 'an unhandled error', failure: { cause: { message: 'Worker exited unexpectedly' } } },
    { message: 'an unhandled rejection in b.test.mjs', failure: { message: 'no clapper' } },
  ])
  expect(notesOf(events, 'runner')).toBe('a.test.mjs did not finish.')
})

test('a global setup that fails is not taken for a lack of test files', async () => {
  const events = await projectWith({
    ...configOf("globalSetup: './setup.mjs'"),
    'setup.mjs': "export default () => { throw new Error('no database') }",
    'a.test.mjs': "test('toaster', () => {})",
  }).events(RUN)
  expect(ofType(events, 'problem')).toMatchObject([{ message: 'vitest stopped before it ran any test file' }])
})
