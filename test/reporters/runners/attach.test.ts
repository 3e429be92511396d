import { expect, test } from 'vitest'
import { takeFlag, withFlags, withoutSwitches } from '../../../reporters/runners/attach/flags.js'
import { withoutPreload, withPreload } from '../../../reporters/runners/attach/node-options.js'
import { isOurs, printsTap } from '../../../reporters/runners/attach/reporter-names.js'
import { withoutCacheWrites } from '../../../reporters/runners/attach/to-task-runner.js'
import { reportNoFiles } from '../../../reporters/runners/vitest/run-summary.js'
import { namePattern } from '../../../shared/run/rerun/selection.js'
import { render, tap } from '../../support/library.js'

test.each([undefined, '', '--no-deprecation', '--require "a b.js"  ', '--require /shop/.pnp.cjs'])(
  'NODE_OPTIONS of %j comes back as it was',
  (own) => {
    expect(withPreload(own)).toContain('preload.cjs')
    expect(withoutPreload(withPreload(withPreload(own)))).toBe(own)
  },
)

test("the preload comes after Yarn's", () => {
  expect(withPreload('--require /shop/.pnp.cjs')).toMatch(/^--require \S+pnp.cjs \S+preload.cjs"$/)
})

test('a flag is found in each spelling, and never after --', () => {
  const args = ['-R', 'dot', 'a.js', '--reporter=min', '--reporter-option', 'x', '--', '-R']
  expect(takeFlag(args, ['--reporter', '-R'])).toEqual({
    values: ['dot', 'min'],
    rest: ['a.js', '--reporter-option', 'x', '--', '-R'],
  })
  expect(
    takeFlag(['--reporters', 'a', 'b', '-i', 'c'], ['--reporters'], { takesSeveral: true }).values,
  ).toEqual(['a', 'b'])
  expect(withFlags(['a', '--', 'b'], ['-x'])).toEqual(['a', '-x', '--', 'b'])
})

test.each([
  ['tap-report/spec', true, false],
  ['/shop/node_modules/tap-report/dist/reporters/runners/entries/dot.js', true, false],
  ['tap-flat', false, true],
  ['/shop/node_modules/jest-tap-reporter/index.js', false, true],
  ['/work/tap-report-demo/count.js', false, false],
  ['/work/tap/node_modules/jest-junit/index.js', false, false],
])('whether the reporter %s is ours, and prints TAP', (name, ...expected) => {
  expect([isOurs(name), printsTap(name)]).toEqual(expected)
})

test("a rerun's pattern takes names as text, and a whole group by its start", () => {
  const wanted = [{ names: ['cart', 'a|b.*\n/'] }, { names: ['van'], whole: true }]
  const pattern = new RegExp(namePattern(wanted, ' '))
  const names = ['cart a|b.*\n/', 'van ships', 'cart a', 'cart a|b.*\n/ too', 'vanilla', 'big van ships']
  expect(names.filter((name) => pattern.test(name))).toEqual(names.slice(0, 2))
})

test("vitest's --lastFailed with nothing left does not blame the config", () => {
  const errors = []
  const config = { include: ['**/*.test.js'], cliOptions: { lastFailed: true } }
  reportNoFiles({ error: (...args) => errors.push(args) }, { config }, true)
  expect(errors).toEqual([['vitest found no test that failed last time']])
})

test.each([
  ['a red one after the TAP', ['1..1', 'ok 1', '0 passed, 1 failed  (9 ms)'], false],
  ['one with a problem before it', ['web: 2 passed, 0 failed, 1 problem  (1.2 s)', '1..1', 'ok 1'], false],
  ['a green one', ['1..1', 'ok 1', '3 passed, 0 failed  (9 ms)'], true],
  ['one that a test logs', ['1..1', '0 passed, 1 failed  (9 ms)', 'ok 1'], true],
])('the totals of a report of ours: %s', async (_, lines, ok) => {
  expect((await render(tap(...lines))).ok).toBe(ok)
})

test('a switch is dropped with its value, and a file beside it stays', () => {
  const args = [
    '--coverage',
    'false',
    'a.js',
    '--coverage=true',
    '--coverage',
    'b.js',
    '--coverageDirectory',
    'true',
  ]
  expect(withoutSwitches(args, ['--coverage'])).toEqual(['a.js', 'b.js', '--coverageDirectory', 'true'])
})

test.each([
  ['2.11.0', 'run test -- -u', 'run test --cache=local:r,remote:r -- -u'],
  ['2.11.0', 'run test --cache=local:rw,remote:w', 'run test --cache=local:r,remote:'],
  ['2.11.0', 'run test --no-cache', 'run test --no-cache'],
  ['2.11.0', 'run test --remote-only', 'run test --remote-only --no-cache'],
  ['1.13.4', 'run test', 'run test --no-cache'],
])('turbo %s stores nothing of `%s`', (version, given, expected) => {
  expect(withoutCacheWrites(given.split(' '), version).join(' ')).toBe(expected)
})
