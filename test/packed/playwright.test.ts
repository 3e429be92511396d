import { rmSync } from 'node:fs'
import { expect, test } from 'vitest'
import { ofType } from '../support/library.js'
import { projectWith, testNamed, totalsOf } from './project.js'

// None of these tests asks for a page, so no browser is needed.

const config = (settings) => `module.exports = { workers: 1, ...${JSON.stringify(settings)} }`
const spec = (body) => `const { test, expect } = require('@playwright/test'), fs = require('fs')
  const check = (name, failsIn) => test(name, () => {
    const project = test.info().project.name
    fs.appendFileSync('ran', (project + ' ' + name).trim() + '\\n')
    if (failsIn === project && fs.existsSync('broken')) throw new Error('off by one')
  })
  ${body}`

test('its counts, retries, steps, values and files are kept', async () => {
  const { events } = projectWith({
    'playwright.config.js': config({ retries: 1, reporter: [['tap-report/json-lines']] }),
    'pot.spec.js': spec(`
      test('steeps', async ({}, info) => {
        console.log('boiling')
        if (info.retry) info.attachments.push({ name: 'trace', path: 'trace.zip', contentType: 'application/zip' })
        await test.step('pour', () => expect({ tea: 'green' }, 'the pot').toEqual({ tea: 'black' }))
      })
      test('hangs', async () => { test.setTimeout(500); await test.step('wait', () => new Promise(() => {})) })
      test.describe.serial('tray', () => {
        test('wobbles', ({}, info) => expect(info.retry).toBe(1))
        test('follows', () => {})
      })
      test.fail('leaks', () => expect(1).toBe(2))
      test.fixme('whistles', () => {})`),
  })
  const all = await events('playwright test')
  expect(all.at(-1)).toMatchObject({ counts: { pass: 3, fail: 2, skip: 1 }, problems: 0 })
  expect(all.at(-1).partial).toBeUndefined()
  expect(testNamed(all, 'steeps').failure).toMatchObject({
    message: 'the pot',
    expected: { tea: 'black' },
    actual: { tea: 'green' },
    extra: { step: 'pour' },
    attachments: expect.arrayContaining([
      { name: 'trace', path: 'trace.zip', opener: 'npx playwright show-trace' },
    ]),
  })
  expect(testNamed(all, 'hangs').failure).toMatchObject({ extra: { step: 'wait' }, location: { line: 13 } })
  expect(testNamed(all, 'wobbles')).toMatchObject({
    status: 'pass',
    attempts: 2,
    path: ['pot.spec.js', 'tray'],
  })
  expect(ofType(all, 'output')).toContainEqual(expect.objectContaining({ text: 'boiling', owner: 'test' }))
})

test("the config's files are written as without us, its list is not printed, and a rerun keeps to project and filter", async () => {
  const { sh, read, path } = projectWith({
    broken: '',
    'playwright.config.js': config({
      reporter: [['list'], ['json', { outputFile: 'own.json' }]],
      projects: [
        { name: 'login', testMatch: 'login.js' },
        { name: 'phone', dependencies: ['login'] },
        { name: 'desk' },
      ],
    }),
    'login.js': spec("check('logs in')"),
    'pot.spec.js': spec(`check('pours'); check('steeps', 'phone'); check('steeps again')
      test.describe.serial('tray', () => { check('fills'); check('tips', 'desk') })`),
  })
  const first = await sh('tap-report spec -- playwright test')
  expect(totalsOf(first)).toBe('9 passed, 2 failed')
  expect(first.stdout).not.toMatch(/Running \d+ tests|✓/)
  expect(JSON.parse(read('own.json')).stats.unexpected).toBe(2)
  expect(read('own.json')).not.toContain('attached')

  // That a test passes in another project does not mend it.
  await sh("tap-report dot -- playwright test --project=desk --grep='steeps$'")
  for (const name of ['ran', 'broken']) rmSync(path(name))
  expect((await sh('tap-report dot --failed')).status).toBe(0)
  expect(read('ran').trim().split('\n').sort()).toEqual([
    'desk fills',
    'desk tips',
    'login logs in',
    'phone steeps',
  ])
})

test.each([
  ['-x', "check('first', ''); check('second', '')"],
  [
    '',
    "test.describe.serial('all', () => { check('first', '') }); test.describe('more', () => { test.beforeAll(() => expect(fs.existsSync('broken')).toBe(false)); check('other'); check('second') })",
  ],
])('a rerun has the tests that did not get to run: %s', async (flag, body) => {
  const { sh, read, path } = projectWith({ broken: '', 'pot.spec.js': spec(body) })
  await sh(`tap-report dot -- playwright test -j1 ${flag}`)
  for (const name of ['ran', 'broken']) rmSync(path(name))
  await sh('tap-report dot --failed')
  expect(read('ran')).toContain('second')
})

test('a file that does not load is a problem with its place, and --list is left to Playwright', async () => {
  const { sh, events, write } = projectWith({ 'pot.spec.js': "\nthrow new Error('no kettle')" })
  const [problem] = ofType(await events('tap-report json-lines -- playwright test'), 'problem')
  expect(problem.failure).toMatchObject({ message: 'no kettle', location: { line: 2 } })
  write('pot.spec.js', spec("check('pours')"))
  expect((await sh('playwright test --list --reporter=tap-report/spec')).stdout).toContain('Total: 1 test')
})
