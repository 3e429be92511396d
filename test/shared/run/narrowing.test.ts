import { expect, test } from 'vitest'
import { mayUpdateSnapshots, narrowingOf } from '../../../shared/run/rerun/narrowing.js'
import { namePattern, selectionFor } from '../../../shared/run/rerun/selection.js'

const TEST = { file: '/a.js', names: ['cart', 'adds'] }
const FILE = { file: '/b.js', names: [], whole: true }
const NO_FILE = { names: ['adds'] }

test.each([
  ['nothing is in doubt', [TEST], {}, 'names files'],
  ['the command has a filter', [TEST], { hasOwnFilter: true }, 'files'],
  ['the last run had a filter', [TEST], { wasFiltered: true }, 'files'],
  ['snapshots are updated', [TEST], { prunesSnapshots: true }, 'files'],
  ['a file did not load', [TEST, FILE], {}, 'files'],
  ['the names are too long', [TEST], { maxLength: 8 }, 'files'],
  ['the files are too long too', [TEST], { maxLength: 3 }, ''],
  ['it is one shard', [TEST], { isSharded: true }, 'names'],
  ['it is one shard, with a file that did not load', [FILE], { isSharded: true }, ''],
  ['the runner knows an obstacle', [TEST], { obstacle: 'a set-up failed' }, ''],
  ['a test has no file', [TEST, NO_FILE], {}, 'names'],
  ['the runner picks no files', [TEST], { picksFiles: false }, 'names'],
  ['the runner picks no files, and has a filter', [TEST], { picksFiles: false, hasOwnFilter: true }, ''],
])('when %s', (_, wanted, { wasFiltered, ...circumstances }, picks) => {
  const { why, ...lists } = narrowingOf(
    { wanted, wasFiltered },
    { hasOwnFilter: false, picksFiles: true, ...circumstances },
  )
  expect([Object.keys(lists).join(' '), !why]).toEqual([picks, picks.includes('names')])
})

test.each([
  [['--test-update-snapshots'], {}, true],
  [['--snapshot'], {}, true],
  [[], { TAP_SNAPSHOT: '1' }, true],
  [[], { UPDATE_SNAPSHOTS: 'true' }, true],
  [[], { UPDATE: '1' }, true],
  [[], { npm_lifecycle_event: 'snap' }, true],
  [
    ['snapshots.test.js'],
    {
      TAP_SNAPSHOT: '0',
      UPDATE: 'false',
      UPDATE_ALL: '',
      SNAP_NAME: 'code',
      npm_package_scripts_snapshot: 'tap',
    },
    false,
  ],
])('whether %j with %j may update snapshots', (args, env, may) => {
  expect(mayUpdateSnapshots([...args, 'cart.js'], { ...env, LANG: 'C' })).toBe(may)
})

test.each([
  ['the one that failed', 'aa', true, 1],
  ['a second one with the same arguments, which never started', 'aa-2', true, 'all'],
  ['one with other arguments in the same command', 'bb', true, 'all'],
  ['one with other arguments in another command', 'bb', false, 1],
  ['a second one in another command', 'bb-2', false, 'all'],
])('what %s is asked for', (_, launch, isSameCommand, asked) => {
  const runner = { name: 'mocha', cwd: '/shop' }
  const plan = {
    runners: [{ ...runner, launch: 'aa' }],
    selections: [{ runner: 'mocha', cwd: '/shop', wanted: [TEST] }],
    isSameCommand,
  }
  expect(selectionFor(plan, { ...runner, launch })?.wanted.length ?? 'all').toBe(asked)
})

test('a name with a space at its end is found, whether or not the runner trims it', () => {
  const pattern = new RegExp(namePattern([{ names: ['cart ', 'adds '] }], ' '))
  expect(['cart  adds ', 'cart  adds', 'cart adds up'].map((name) => pattern.test(name))).toEqual([
    true,
    true,
    false,
  ])
})
