import { rmSync } from 'node:fs'
import { expect, test } from 'vitest'
import { ofType } from '../support/library.js'
import { notesOf, projectWith, testNamed, totalsOf } from './project.js'

const CHECK = `const fs = require('fs'), check = (name, bad) => it(name, () => {
  fs.appendFileSync('ran', name + '\\n')
  expect(!!bad && fs.existsSync('broken')).toBe(false)
})`

test('every failed expectation is kept, with the errors of hooks and the seed', async () => {
  const { events } = projectWith({
    'pot.js': `describe('pot', () => {
      it('steeps', () => { expect({ tea: 'green' }).toEqual({ tea: 'black' }); expect('a\\\\n').toBe('a to be b') })
      xit('whistles', () => {})
      describe('lid', () => { afterAll(() => { throw new Error('stuck') }); it('fits', () => {}) })
    })
    afterAll(() => { throw new Error('spilt') })`,
  })
  const all = await events('jasmine pot.js --seed=7 --reporter=tap-report/json-lines')
  expect(testNamed(all, 'steeps').failure).toMatchObject({
    expected: 'black',
    actual: 'green',
    valuePath: 'tea',
    location: { line: 2 },
    others: [{ message: "Expected 'a\\n' to be 'a to be b'." }],
  })
  expect(ofType(all, 'group-end')[0]).toMatchObject({
    name: 'lid',
    failedIn: 'hook',
    failure: { message: 'stuck' },
  })
  expect(ofType(all, 'problem')).toMatchObject([{ failure: { message: 'spilt' } }])
  expect([notesOf(all, 'runner'), all.at(-1).counts.skip]).toEqual(['Seed: 7', 1])
})

test.each([
  ["fit('one', () => {}); it('two', () => {})", '1 passed, 0 failed, 1 problem', 'fit() or fdescribe()'],
  ["it('one', () => process.exit(0))", '0 passed, 0 failed, 1 problem', 'exited before the run had ended'],
])('a run that jasmine calls incomplete is red: %s', async (body, totals, words) => {
  const result = await projectWith({ 'pot.js': body }).sh('tap-report dot -- jasmine pot.js')
  expect([result.status, totalsOf(result), result.stdout]).toEqual([
    1,
    totals,
    expect.stringContaining(words),
  ])
})

test("the project's reporters and filter stay, and jasmine's own report is not printed", async () => {
  const { sh, read, path } = projectWith({
    broken: '',
    'spec/support/jasmine.js': `module.exports = {
      spec_files: ['pot.js'],
      env: { specFilter: (spec) => spec.getFullName() !== 'pot steeps' || !require('fs').existsSync('excluded') },
      reporters: [{ jasmineDone: () => require('fs').writeFileSync('own', 'written') }],
    }`,
    'pot.js': `${CHECK}; describe('pot', () => { check('pours'); check('steeps', true); check('brews', true) })`,
  })
  const first = await sh('tap-report spec -- jasmine')
  expect([totalsOf(first), read('own')]).toEqual(['1 passed, 2 failed', 'written'])
  expect(first.stdout).not.toMatch(/Started|3 specs/)
  rmSync(path('ran'))
  await sh('touch excluded; tap-report dot --failed')
  expect(read('ran')).toBe('brews\n')
})

test('a helper that prints TAP is read in place of our reporter, also beside a folder named spec', async () => {
  const { sh } = projectWith({
    'spec/tap.js': `jasmine.getEnv().addReporter({
      jasmineStarted: () => console.log('1..1'),
      specDone: ({ fullName }) => console.log('ok 1 ' + fullName),
    })`,
    'pot.js': "it('pours', () => {})",
  })
  const result = await sh('tap-report spec -- jasmine pot.js --helper=spec/tap.js')
  expect([result.status, totalsOf(result)]).toEqual([0, '1 passed, 0 failed'])
})

test.each([
  ['--parallel=2', ['steeps']],
  ['--fail-fast --random=false', ['pours', 'ships', 'steeps']],
])('a rerun after %s', async (flags, ran) => {
  const { sh, read, path } = projectWith({
    broken: '',
    'pot.js': `${CHECK}; describe('pot', () => { check('steeps', true); check('pours') })`,
    'van.js': `${CHECK}; describe('van', () => check('ships'))`,
  })
  await sh(`tap-report dot -- jasmine pot.js van.js ${flags}`)
  for (const name of ['ran', 'broken']) rmSync(path(name))
  expect((await sh('tap-report dot --failed')).status).toBe(0)
  expect(read('ran').trim().split('\n').sort()).toEqual(ran)
})
