import { expect, test } from 'vitest'
import { eventsOf, ofType, openInput, problemsOf, tap } from '../../support/library.js'

const BEFORE_BRACE = ['1..1', 'ok 1 - gate', '  ---', '  timeout: 5', '  ...', '{']

test('a log may stand between a lone brace and its subtest', async () => {
  const events = await eventsOf(tap(...BEFORE_BRACE, '    dialling', '    ok 1 - lifts', '    1..1', '}'))
  expect(ofType(events, 'test')).toMatchObject([{ path: ['gate'], name: 'lifts' }])
  expect(ofType(events, 'output')).toMatchObject([{ text: '    dialling' }])
  expect(events.at(-1).ok).toBe(true)
})

test.each([[['    "a": 1', '}']], [['    "a": 1']]])('a lone brace above %j is a log too', async (lines) => {
  const events = await eventsOf(tap(...BEFORE_BRACE, ...lines))
  expect(ofType(events, 'output').map(({ text }) => text)).toEqual(['{', ...lines])
  expect(events.at(-1).ok).toBe(true)
})

test.each([
  [['not ok 2 - b', 'not ok 5 - e'], undefined],
  [['not ok 1 - a', 'not ok 2 - b'], 'process'],
  [['ok 1 - a', 'not ok 3 - c'], 'process'],
])(
  'only failures with gaps between them have been filtered, and show no crash: %j',
  async (lines, failedIn) => {
    const problems = await problemsOf(tap(...lines))
    expect(problems.map((problem) => [problem.code, problem.failedIn])).toEqual([['no-plan', failedIn]])
  },
)

test.each(['Uncaught error outside test suite', '"after each" hook'])(
  'a plan that came first has not counted %s',
  async (name) => {
    const lines = ['1..2', `not ok 1 ${name}`, 'ok 1 greets', 'ok 2 prints']
    expect(await problemsOf(tap(...lines))).toEqual([])
    expect(await problemsOf(tap(...lines, 'ok done'))).toMatchObject([
      { code: 'too-many', message: expect.stringContaining('"ok done"') },
    ])
  },
)

test('but it has counted one that is todo', async () => {
  const problems = await problemsOf(tap('1..1', 'not ok 1 "after each" hook # TODO', 'ok 2 greets'))
  expect(problems).toMatchObject([{ code: 'too-many' }])
})

test('a result that goes out in a pause has the duration of its unfinished YAML', async () => {
  const { input, events, end } = openInput()
  input.write(tap('1..2', 'ok 1 stew', '  ---', '  duration_ms: 5000'))
  input.pause('short')
  expect(ofType(events, 'test')).toMatchObject([{ duration: 5000 }])
  input.write(tap('  ...', 'ok 2 toast'))
  await end()
  expect(ofType(events, 'test').map(({ duration }) => duration)).toEqual([5000, undefined])
})

test('and not that of a later point, which waits for its brace', () => {
  const { input, events } = openInput()
  input.write(tap('ok 1 stew', 'ok 2 prints {', '  ---', '  duration_ms: 5000'))
  input.pause('short')
  expect(ofType(events, 'test').map(({ duration }) => duration)).toEqual([undefined])
})
