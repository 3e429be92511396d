import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { openFailuresIn } from '../../../shared/run/rerun/open-failures.js'
import { planFor } from '../../../shared/run/rerun/plan.js'
import { RerunCheck } from '../../../shared/run/rerun/rerun-check.js'
import { folderWith } from '../../support/command.js'
import { tap } from '../../support/library.js'

const runner = { name: 'mocha', cwd: process.cwd(), launch: 'aa' }
const pass = (name, more) => ({ type: 'test', name, path: [], status: 'pass', file: 'a.js', ...more })
const fail = (name, more) => pass(name, { status: 'fail', runner, ...more })
const partial = (reason) => ({
  type: 'output',
  path: [],
  kind: 'comment',
  topic: 'runner',
  text: reason,
  partial: reason,
})
const problem = (code, more) => ({ type: 'problem', path: [], code, message: code, ...more })

function keptRun(command, events, { runners = [{ ...runner, finished: true }], isCutOff = false } = {}) {
  const count = (test) => events.filter(test).length
  const counts = {
    pass: count(({ status }) => status === 'pass'),
    fail: count(({ status }) => status === 'fail'),
    skip: 0,
    todo: 0,
  }
  const problems = count(({ type }) => type === 'problem')
  const reasons = events.flatMap((event) => event.partial ?? [])
  const end = {
    type: 'run-end',
    ok: counts.fail + problems === 0,
    counts,
    problems,
    runners,
    partial: reasons[0] && reasons,
  }
  const all = [
    { type: 'run-start', version: 1, command: command?.split(' ') },
    ...events,
    ...(isCutOff ? [] : [end]),
  ]
  return tap(...all.map((event) => JSON.stringify(event)))
}

/** `command: the names that it is asked for`, or why all of it runs. */
function rerunAfter(runs, typed) {
  const folder = folderWith({ ...runs })
  const kept = runs.map((_, time) => ({ file: join(folder, String(time)), time }))
  const open = openFailuresIn(kept, typed?.split(' '))
  const plan = planFor(open.failures, open.runs, open.runs[0]?.runners ?? [])
  const names = plan.selections?.flatMap(({ wanted }) =>
    wanted.map(({ names }) => names.join(' ') || 'its file'),
  )
  return `${open.command?.join(' ')}: ${plan.whyWhole ?? names.join(', ')}`
}

const RED = keptRun('all', [fail('tea'), fail('jam'), pass('cup')])

describe('a failure stays open until it passes', () => {
  test.each([
    ['another command passes other tests', [keptRun('one', [pass('milk')])], 'all: tea, jam'],
    ['another command passes one of them', [keptRun('one', [pass('tea')])], 'all: jam'],
    ['a namesake in another file passes', [keptRun('one', [pass('tea', { file: 'b.js' })])], 'all: tea, jam'],
    [
      'another command passes both',
      [keptRun('one', [pass('tea'), pass('jam')])],
      'one: no failure is left from earlier runs',
    ],
    ['a newer command fails', [keptRun('one', [fail('milk')])], 'one: milk'],
    ['a .only leaves them out', [keptRun('all', [partial('focused'), pass('cup')])], 'all: tea, jam'],
    ['a rerun of other failures passes', [keptRun('all', [partial('rerun'), pass('cup')])], 'all: tea, jam'],
    ['a rerun mends one', [keptRun('all', [partial('rerun'), pass('tea'), fail('jam')])], 'all: jam'],
    [
      'a whole run no longer has them',
      [keptRun('all', [pass('cup')])],
      'all: no failure is left from earlier runs',
    ],
    ['a whole run has only another failure', [keptRun('all', [fail('cup')])], 'all: cup'],
    ['a .only adds a failure', [keptRun('all', [partial('focused'), fail('cup')])], 'all: cup, tea, jam'],
    ['a newer command crashes', [keptRun('one', [problem('exit')])], 'one: the last run had a problem: exit'],
    ['a piped run is red', [keptRun(undefined, [fail('milk')])], 'undefined: milk'],
    [
      'a piped run was red, and another command came since',
      [keptRun(undefined, [fail('milk')]), keptRun('one', [pass('pot')])],
      'all: tea, jam',
    ],
    ['a piped run is green', [keptRun(undefined, [pass('milk')])], 'all: tea, jam'],
  ])('after %s', (_, later, expected) => expect(rerunAfter([RED, ...later])).toBe(expected))

  test.each([
    ['is gone', 'gone.js', 'all: no failure is left from earlier runs'],
    ['is still there', 'package.json', 'one: the last run had a problem: exit'],
  ])('if its command no longer starts, and its file %s', (_, file, expected) => {
    const runs = [
      keptRun('one', [fail('tea', { file })]),
      keptRun('one', [problem('exit')]),
      keptRun('all', [pass('cup')]),
    ]
    expect(rerunAfter(runs)).toBe(expected)
  })

  test.each([
    ['was green, but left failures open', [partial('rerun'), pass('tea')], 'all: jam'],
    ['crashed', [pass('tea'), pass('jam'), problem('exit')], 'all: the last run had a problem: exit'],
  ])('a typed command whose last run %s comes before a newer one', (_, events, expected) =>
    expect(rerunAfter([RED, keptRun('all', events), keptRun('one', [fail('milk')])], 'all')).toBe(expected),
  )

  test('a command that is typed gets its own failures, or else newer ones', () => {
    const runs = [
      keptRun('green', [pass('milk')]),
      RED,
      keptRun('one', [fail('milk')]),
      keptRun('late', [pass('pot')]),
    ]
    expect(['all', 'green', 'late'].map((typed) => rerunAfter(runs, typed))).toEqual([
      'all: tea, jam',
      'one: milk',
      'late: no failure is left from earlier runs',
    ])
  })
})

describe('the whole command runs', () => {
  test.each([
    ['stopped early', [fail('tea'), partial('stopped')], {}, /stopped early/],
    ['had an error outside any test', [fail('tea', { failedIn: 'process' })], {}, /outside any test/],
    ['was cut off', [fail('tea')], { isCutOff: true }, /cut off/],
    ['had a problem', [fail('tea'), problem('exit')], {}, /had a problem: exit/],
    ['was plain TAP', [fail('tea', { runner: undefined })], {}, /only prints TAP/],
    [
      'was interrupted in its tests',
      [fail('tea'), problem('interrupted')],
      { runners: [runner] },
      /was interrupted/,
    ],
  ])('if the last run %s', (_, events, options, why) =>
    expect(rerunAfter([keptRun('all', events, options)])).toMatch(why),
  )

  test.each([
    ['was interrupted after its tests', problem('interrupted'), 'all: tea'],
    ['was forbidden by a flag', problem('forbidden'), 'all: tea'],
    ['had an error in a known file', problem('error', { file: 'b.js', runner }), 'all: tea, its file'],
  ])('but not if it %s', (_, event, expected) =>
    expect(rerunAfter([keptRun('all', [fail('tea'), event])])).toBe(expected),
  )
})

describe('whether a wanted test has run', () => {
  const start = (name, kind) => ({ type: 'group-start', name, path: [], kind })
  const end = (name, more) => ({ type: 'group-end', name, path: [], status: 'pass', file: 'a.js', ...more })
  test.each([
    ['it passes', [pass('tea')], true],
    ['it is skipped', [pass('tea', { status: 'skip' })], false],
    ['a namesake in another file passes', [pass('tea', { file: 'b.js' })], false],
    ['a namesake in a file of the same name passes', [pass('tea', { file: 'other/a.js' })], false],
    ['it has gained subtests', [start('tea'), pass('steeps'), end('tea')], true],
    ['its file does not load', [fail('a.js', { failedIn: 'file' })], true],
    ['another file does not load', [fail('b.js', { failedIn: 'file', file: 'b.js' })], false],
    [
      'a hook of another suite fails',
      [start('pot', 'suite'), fail('hook', { failedIn: 'hook' }), end('pot')],
      false,
    ],
  ])('%s', (_, events, isMet) => {
    const check = new RerunCheck(
      [{ cwd: '/shop', wanted: [{ file: '/shop/a.js', names: ['tea'] }] }],
      '/shop',
    )
    for (const event of events) check.follow(event)
    expect(check.conclude({ problems: [] })).toHaveLength(isMet ? 0 : 1)
  })
})
