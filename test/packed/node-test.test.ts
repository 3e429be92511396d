import { expect, test } from 'vitest'
import { until } from '../support/command.js'
import { ofType } from '../support/library.js'
import { eventsIn, notesOf, ownedLogs, projectWith } from './project.js'

const RUN = 'node --test --test-reporter=tap-report/json-lines'
const GREEN = "import test from 'node:test'\ntest('toaster', () => {})"

test('the coverage table is part of the run', async () => {
  const events = await projectWith({
    'lamp.mjs': 'export const on = () => 1\nexport function off() {\n  return 0\n}\n',
    'a.test.mjs': `import { on } from './lamp.mjs'\non()\n${GREEN}`,
  }).events(`${RUN} --experimental-test-coverage a.test.mjs`)
  expect(notesOf(events, 'coverage')).toMatch(/^lamp\.mjs +50\.00 +100\.00 +50\.00 +3-4\nall files /m)
})

test.each([
  ['an error', 'till.mjs', "\nthrow new TypeError('no drawer')", /^TypeError: no drawer$/],
  ['a syntax error', 'till.mjs', '\nconst = 1', /^SyntaxError: /],
  ['a missing module', 'till.cjs', "\nrequire('./no-drawer.cjs')", /^Cannot find module '.\/no-drawer.cjs'$/],
])('files that %s stops have that as their one failure', async (_, name, source, message) => {
  const importing = `import './${name}'\n${GREEN}`
  const project = projectWith({ [name]: source, 'a.test.mjs': importing, 'b.test.mjs': importing })
  const events = await project.events(`${RUN} a.test.mjs b.test.mjs`)
  const failure = {
    message: expect.stringMatching(message),
    location: { file: expect.stringContaining(name), line: 2 },
  }
  expect(ofType(events, 'test')).toMatchObject([{ failure }, { failure }])
  expect(ownedLogs(events)).toEqual([])
})

test('a line that only looks like the start of a crash is still a log', async () => {
  const project = projectWith({ 'a.test.mjs': `console.error('/var/till.js:3\\nstill here')\n${GREEN}` })
  expect(ownedLogs(await project.events(`${RUN} a.test.mjs`))).toEqual([
    'nobody: /var/till.js:3',
    'nobody: still here',
  ])
})

test('two of our reporters write the extra outputs once', async () => {
  const project = projectWith({ 'a.test.mjs': GREEN })
  const reporters = ['dot', 'spec'].map(
    (name) => `--test-reporter=tap-report/${name} --test-reporter-destination=${name}.txt`,
  )
  await project.sh(`node --test ${reporters.join(' ')} a.test.mjs`, {
    GITHUB_ACTIONS: 'true',
    GITHUB_STEP_SUMMARY: 'summary.md',
    TAP_REPORT_OUTPUT: 'json-lines=run.jsonl',
  })
  expect(project.read('summary.md').match(/^## /gm)).toHaveLength(1)
  expect(ofType(eventsIn(project.read('run.jsonl')), 'test')).toHaveLength(1)
  for (const name of ['dot.txt', 'spec.txt']) expect(project.read(name)).toContain('1 passed')
})

test('Ctrl-C still gets a report, and a red one', async () => {
  const project = projectWith({
    'a.test.mjs': `${GREEN}\ntest('slow', () => new Promise((done) => setTimeout(done, 9000)))`,
  })
  const { child, seen, done } = project.watch('node --test --test-reporter=tap-report/spec a.test.mjs')
  await until(() => expect(seen.stdout).toContain('toaster'))
  child.kill('SIGINT')
  expect((await done).stdout).toMatch(/^1 passed, (?:1 failed|0 failed, 1 problem)/m)
})

test('run() composes with our reporter, called or not, as with its own', async () => {
  const project = projectWith({ 'a.test.mjs': GREEN })
  for (const reporter of ['jsonLines', 'jsonLines()', 'new jsonLines()']) {
    project.write(
      'run.mjs',
      `import { run } from 'node:test'
      import jsonLines from 'tap-report/json-lines'
      run({ files: ['a.test.mjs'] }).compose(${reporter}).pipe(process.stdout)`,
    )
    expect((await project.events('node run.mjs')).at(-1).counts.pass).toBe(1)
  }
})

test("the logs of tests that share the reporter's process become events", async () => {
  const events = await projectWith({
    'a.test.mjs': "import test from 'node:test'\ntest('toaster', () => console.log('warm'))",
  }).events('node --test-reporter=tap-report/json-lines a.test.mjs')
  expect(ownedLogs(events)).toEqual(['nobody: warm'])
})
