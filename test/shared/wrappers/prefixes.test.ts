import { describe, expect, test } from 'vitest'
import { eventsOf, ofType, tap, testsOf } from '../../support/library.js'
import { behind, GREEN } from './samples.js'

const times = (count, line) => Array.from({ length: count }, (_, at) => line(at + 1))
const endOf = async (...parts) => (await eventsOf(tap(...parts.flat()))).at(-1)

describe('beside other TAP, lines behind a prefix of no known wrapper', () => {
  test.each([
    ['a version', ['TAP version 13']],
    ['a plan and a point', ['1..2', 'ok 1']],
    ['a failure and another point', ['ok 1', 'not ok 2']],
    ['the same with no numbers', ['not ok - a', 'ok - b']],
    ['five numbered points', times(5, (id) => `ok ${id}`)],
    ['a hundred others', times(100, () => 'ok - ready')],
    ['a failure and too many logs to hold', ['not ok 1', ...times(1000, () => '.')]],
    ['a numbered point and too many', ['ok 1', ...times(1000, () => '.')]],
  ])('are TAP if they have %s', async (_, lines) => {
    expect((await endOf(GREEN, behind('[a] ', lines))).ok).toBe(false)
  })

  test.each([
    ['an indented version', ['  TAP version 13']],
    ['one failure', ['not ok 1']],
    ['four numbered points', times(4, (id) => `ok ${id}`)],
    ['points out of order', times(9, (id) => `ok ${id * 2}`)],
    ['points with no number and no dash', ['not ok', 'ok then']],
    ['points that are not aligned', ['  not ok 1', '  ok 2']],
    ['a range', ['ok 1', '2..5']],
    [
      'a point and too many logs, time and again',
      times(2, () => ['ok - up', ...times(1000, () => '.')]).flat(),
    ],
  ])('are logs if they have only %s', async (_, lines) => {
    expect(await endOf(GREEN, behind('[a] ', lines))).toMatchObject({ ok: true, counts: { pass: 1 } })
  })
})

test.each(['not ok 1', 'not ok - a', 'ok 1', '1..2', 'Bail out!'])(
  '%j alone is TAP behind a wrapper that a later package proves',
  async (line) => {
    expect((await endOf(`[a] ${line}`, behind('[b] ', GREEN))).ok).toBe(false)
  },
)

test('a heading before the first point waits with it', async () => {
  expect(await testsOf(tap(...behind('[a] ', ['# cart', 'ok 1 adds', '1..1'])))).toMatchObject([
    { path: ['a', 'cart'] },
  ])
})

test('held lines are given up when TAP with no labels begins, unless other labels have had TAP', async () => {
  const lines = ['[a] not ok 1', ...GREEN, '[a] 1..1']
  expect((await endOf(lines)).ok).toBe(true)
  expect((await endOf(behind('web: ', GREEN), lines)).ok).toBe(false)
})

test('two points behind a prefix are logs if the input has even an empty document', async () => {
  expect((await endOf('1..0', behind('[a] ', ['ok 1', 'ok 2']))).ok).toBe(true)
})

test('a line after a carriage return keeps a label of its own', async () => {
  const tests = await testsOf(tap('[a] 1..1', '[b] 1..1', '[a] ok 1 x\r[b] ok 1 y'))
  expect(tests.map(({ path }) => path)).toEqual([['a'], ['b']])
})

test('a package that has died is not forgotten among many kinds of log', async () => {
  const dead = ['[a] > a@1.0.0 test', '[a] npm test exited with code 1']
  expect(
    (
      await endOf(
        dead,
        times(501, (id) => `f${id}: built`),
      )
    ).ok,
  ).toBe(false)
  expect(
    (
      await endOf(
        GREEN,
        dead,
        times(501, (id) => `f${id}: built`),
      )
    ).ok,
  ).toBe(false)
})

test.each(['', '10:00:01 '])(
  "lage's second copy of a failure is skipped, and no more, behind %j",
  async (stamp) => {
    const red = ['1..1', 'not ok 1']
    const lines = [
      ...behind('a test :  ', red),
      '[a test] ERROR DETECTED',
      ...red,
      'Took a total of 1s',
      ...red,
    ]
    expect((await endOf(behind(stamp, lines))).counts.fail).toBe(2)
  },
)

test("lage's words in a document are a log, and hide nothing", async () => {
  const lines = [
    'TAP version 13',
    '[a test] ERROR DETECTED',
    'not ok 1',
    'Took a total of 1s',
    'ok 1',
    '1..1',
  ]
  expect((await endOf(behind('a test :  ', GREEN), lines)).ok).toBe(false)
})

test('the banner of a package with no TAP is a banner, with its blank lines', async () => {
  const events = await eventsOf(tap(...behind('docs: ', ['', '> docs@1.0.0 test', '', 'no tests']), ...GREEN))
  expect(ofType(events, 'output').map(({ kind }) => kind)).toEqual(['log', 'banner', 'banner', 'log'])
})
