import { describe, expect, test } from 'vitest'
import { eventsOf, ofType, problemsOf, tap } from '../../support/library.js'
import { DUMP, GREEN } from '../wrappers/samples.js'

const V = 'TAP version 13'
const yaml = (...fields) => ['  ---', ...fields.map((field) => `  ${field}`), '  ...']
const subtest = (name, point = `ok 1 - ${name}`) => [`# Subtest: ${name}`, '    ok 1 - a', '    1..1', point]

describe('what a group is', () => {
  test.each([
    ['a comment in a flat stream', GREEN, ['heading']],
    ['a file of the tap command', [V, '1..1', ...subtest('test/cart.js')], ['file']],
    ['a file of prove', ['t/cart.t .. ', '1..1', 'ok 1', 'ok'], ['file']],
    ['a file of Node 18', [V, ...subtest('/project/cart.js'), '1..1'], ['file']],
    ['a suite that is named after a file', [V, ...subtest('cart.js'), '1..1'], [undefined]],
    [
      "vitest's file and suite",
      [
        V,
        '1..1',
        'ok 1 - a.test.ts # time=1ms {',
        '    1..1',
        '    ok 1 - cart {',
        '        ok 1',
        '        1..1',
        '    }',
        '}',
      ],
      ['file', 'suite'],
    ],
  ])('%s', async (_, lines, kinds) => {
    const starts = ofType(await eventsOf(tap(...lines)), 'group-start')
    expect(starts.map(({ kind }) => kind)).toEqual(kinds)
  })
})

describe('what has failed', () => {
  const file = (...fields) => ['# Subtest: a.test.js', 'not ok 1 - a.test.js', ...yaml(...fields)]

  test.each([
    ['a hook of mocha', ['not ok 1 db "before all" hook for "reads"'], 'hook'],
    ['a hook of bats', ['not ok 1 setup_file failed'], 'hook'],
    ['a hook of ava', ['not ok 1 - cart › beforeEach hook for adds'], 'hook'],
    [
      'a hook of node:test',
      [...subtest('db', 'not ok 1 - db'), ...yaml("failureType: 'hookFailed'")],
      'hook',
    ],
    ['an uncaught error in mocha', ['not ok 1 Uncaught error outside test suite'], 'process'],
    ['a file that did not load', file('exitCode: 1', 'signal: ~'), 'file'],
    ['a file that was killed', file('exitCode: ~', "signal: 'SIGKILL'"), 'process'],
    ['a test that is named after a file', file("error: 'no'"), undefined],
    ['a test of an exit code', ['not ok 1 - exits', ...yaml('exitCode: 1')], undefined],
    [
      'a file in which a test failed',
      [
        '# Subtest: a.js',
        '    not ok 1',
        '    1..1',
        'not ok 1 - a.js',
        ...yaml('externalID: a.js', 'exitCode: 1'),
      ],
      undefined,
    ],
  ])('%s', async (_, lines, failedIn) => {
    const events = await eventsOf(tap(...lines, '1..1'))
    expect(events.findLast(({ status }) => status === 'fail').failedIn).toBe(failedIn)
  })

  test.each([
    ['no plan', ['ok 1'], 'process'],
    ['a plan that is cut short', ['1..2', 'ok 1'], 'process'],
    ['a subtest left open', ['# Subtest: a', '    ok 1'], 'process'],
    ['a crash before any TAP', DUMP, 'process'],
    ['a crash after it', [...GREEN, ...DUMP], 'process'],
    ['a test too many', ['1..1', 'ok 1', 'ok 2'], undefined],
    ['text that is no TAP', ['hello'], undefined],
  ])('the problem of %s', async (_, lines, failedIn) => {
    expect((await problemsOf(tap(...lines))).map((problem) => problem.failedIn)).toEqual([failedIn])
  })
})

describe('a todo passes', () => {
  test.each([
    ['if it is ok and has a reason', ['ok 1 - a # TODO no bell'], true],
    ['as a subtest', subtest('a', 'ok 1 - a # TODO no bell'), true],
    ['under tape, with no reason', [V, 'ok 1 a # TODO'], true],
    ['under pytest', ['# TAP results for a.py', 'ok 1 a # TODO unexpected success'], true],
    ['not if it fails', ['not ok 1 - a # TODO no bell'], undefined],
    ['not if a test in it fails', ['    not ok 1', '    1..1', 'ok 1 - a # TODO no bell'], undefined],
    ['not as a bare placeholder', [V, '# Subtest: a', 'ok 1 - a # TODO'], undefined],
    ['not under node-tap', [V, 'ok 1 - a # time=1ms', 'ok 2 - b # TODO no bell'], undefined],
    ["not as lab's placeholder", [V, 'ok 1 # TODO (1) a'], undefined],
    [
      "not as pytest's expected failure",
      ['# TAP results for a.py', 'ok 1 a # TODO expected failure'],
      undefined,
    ],
    ["not as KTAP's", ['KTAP version 1', '1..1', 'ok 1 a # XFAIL no bell'], undefined],
    ["not as rspec's pending example", [V, '# test: cart {', '  ok 1 - a # TODO: no bell', '}'], undefined],
  ])('%s', async (_, lines, passes) => {
    const events = await eventsOf(tap(...lines))
    expect(events.findLast(({ status }) => status === 'todo').passes).toBe(passes)
  })
})
