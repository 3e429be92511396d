import { expect, test } from 'vitest'
import { ofType } from '../support/library.js'
import { projectWith } from './project.js'

const eventsOf = (...lines) =>
  projectWith({ 'test.mjs': ["import test from 'ava'", ...lines].join('\n') }).events(
    'tap-report json-lines -- ava',
  )

test('what is no test is a problem, and a failed assertion has its line', async () => {
  const events = await eventsOf(
    "test('pours', (t) => t.pass())",
    "test('saves', (t) => { Promise.reject(new TypeError('disk full')); Promise.reject(7); t.is(1, 2) })",
    "test('before hook', (t) => t.fail())",
    "test.after.always('tidy up', () => { throw new Error('still wet') })",
  )
  expect(events.at(-1).counts).toMatchObject({ pass: 1, fail: 2 })
  expect(events.find(({ name }) => name === 'saves').failure.location).toEqual({
    file: expect.stringMatching(/test\.mjs$/),
    line: 3,
  })
  const problems = ofType(events, 'problem').filter(({ redundant }) => !redundant)
  expect(problems.map(({ message, failure }) => failure?.message ?? message).sort()).toEqual([
    'Non-native error',
    'TypeError: disk full',
    'still wet',
    'test.mjs exited with a non-zero exit code: 1',
  ])
})

test('tests that a hook kept from running make the run partial', async () => {
  const events = await eventsOf(
    "test.before(() => { throw new Error('no tap') })",
    "test('pours', (t) => t.pass())",
  )
  expect(events.at(-1)).toMatchObject({
    ok: false,
    counts: { pass: 0, fail: 0 },
    problems: 1,
    partial: ['stopped'],
  })
})
