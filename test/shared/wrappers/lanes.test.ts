import { describe, expect, test } from 'vitest'
import { markedLines } from '../../../shared/run/hand-over/protocol.js'
import { eventsOf, ofType, openInput, problemsOf, tap } from '../../support/library.js'
import { behind, DUMP, GREEN, NPM_ERROR, RED } from './samples.js'

const SEGFAULT = 'Segmentation fault'

const eventsIn = (...parts) => eventsOf(tap(...parts.flat()))
const messagesOf = async (parts) => (await problemsOf(tap(...parts.flat()))).map(({ message }) => message)

test.each([
  ['a failure before red tests', [NPM_ERROR, RED], [/^a program failed outside any test \(npm error/]],
  ['a death after a failure', [RED, NPM_ERROR, SEGFAULT], [/Segmentation/]],
  [
    'a death after a failure that a todo excuses',
    ['        not ok 1', '        1..1', '    ok 1', '    1..1', 'ok 1 # TODO', '1..1', SEGFAULT],
    [/says it is ok/, /Segmentation/],
  ],
  [
    'two programs that fail',
    [GREEN, '> a@1 test', NPM_ERROR, '> b@1 test', NPM_ERROR],
    [/^a@1 test/, /^b@1 test/],
  ],
  ['a script that fails after a red one', [behind('a test: ', [...RED, 'Failed', 'Failed'])], [/\(Failed\)/]],
  [
    'a program that crashes twice',
    ['> a@1 test', DUMP, GREEN, DUMP],
    [/^a@1 test crashed/, /^a@1 test crashed/],
  ],
  ['a failed run', [GREEN, 'Result: FAIL', GREEN, NPM_ERROR], [/^no test failed, but the run did: Result/]],
  ['a death in a red run', [RED, '# No tests run!'], [/^a program died outside any test: No tests run!$/]],
  ['a package that is only blamed', [GREEN, '> a@1 test', 'npm error workspace b@1'], [/^b failed/]],
  [
    'an outer make that repeats an inner one',
    [RED, 'make[1]: *** [a] Error 1', GREEN, 'make: *** [b] Error 2'],
    [],
  ],
  ['a wrapper that fails after its summary', [RED, '> a@1 test', GREEN, 'Result: FAIL', NPM_ERROR], []],
  ["a message in one of prove's documents", ['t/a.t .. ', GREEN.toSpliced(1, 0, SEGFAULT), 'ok'], []],
  [
    'a file that fails after a red one with no verdict',
    ['t/a.t .. ', RED, 't/b.t .. ', 'No subtests run'],
    [/No subtests/],
  ],
  ['a file that prove calls ok, with no TAP', ['t/a.t .. ', 'ok'], [/^no TAP/]],
  ['a crash under Node 16, with its caret indented', [GREEN, DUMP.slice(0, -1).with(2, '  ^')], [/crashed/]],
  [
    'a workspace that fails after another had a red package',
    ['> a@1 test', '> b@1 test', behind('x: ', RED), '> c@1 test', NPM_ERROR],
    [/^c@1/],
  ],
  ['only a skipped file', ['t/a.t .. skipped: no db'], []],
])('the problems of %s', async (_, parts, messages) => {
  expect(await messagesOf(parts)).toEqual(messages.map((message) => expect.stringMatching(message)))
})

test('in a pipe, a death is reported as soon as its program has ended', async () => {
  const events = await eventsIn('> a@1 test', DUMP, '> b@1 test', GREEN)
  const order = events.filter(({ type }) => type === 'problem' || type === 'test')
  expect(order).toMatchObject([{ type: 'problem', hint: expect.stringContaining(' -- ') }, { type: 'test' }])
})

test('a death at the end of a pipe says how to settle it too', async () => {
  expect(await problemsOf(tap(...GREEN, NPM_ERROR))).toMatchObject([
    { hint: expect.stringContaining(' -- ') },
  ])
})

test('with no TAP, an error that has been reported is not reported again', async () => {
  const problems = await problemsOf(tap('> a@1 test', ...DUMP, '> b@1 test'))
  expect(problems.map(({ code, failure }) => [code, !!failure])).toEqual([
    ['exit', true],
    ['no-tap', false],
  ])
})

test("a file's error is the one above prove's line for it, and prove's verdict is no log", async () => {
  const events = await eventsIn(
    GREEN,
    'no_till at t/a.t',
    't/a.t .. ',
    'Dubious, test returned 2',
    'No subtests run',
  )
  expect(ofType(events, 'problem')).toMatchObject([
    { path: ['t/a.t'], failure: { message: 'no_till at t/a.t' } },
  ])
  expect(ofType(events, 'output').map(({ text }) => text)).toEqual(['no_till at t/a.t'])
})

test('a package is one group, and gives way once its wrapper says that it has ended', () => {
  const { input, events } = openInput()
  const [a, b] = [behind('a test: ', [...GREEN, ...GREEN, 'Done']), behind('b test: ', GREEN)]
  input.write(tap(...a.slice(0, 4), ...b, ...a.slice(4)))
  input.pause('short')
  expect(ofType(events, 'test').map(({ path }) => path[0])).toEqual(['a', 'a', 'b'])
  expect(ofType(events, 'output')).toEqual([])
})

test('a death before a saved run is not lost', async () => {
  const saved = (await eventsIn(GREEN)).map((event) => JSON.stringify(event))
  expect((await eventsIn(GREEN, NPM_ERROR, saved)).at(-1).ok).toBe(false)
  expect((await eventsIn(['1..1', 'ok 1', 'ok 2'], saved)).at(-1).ok).toBe(false)
})

describe('when watching', () => {
  const handedOver = (...events) =>
    events.flatMap((event) => markedLines(process.pid, event)).map((line) => line.trim())
  const counts = { pass: 0, fail: 1, skip: 0, todo: 0 }

  test.each([
    [
      'a run goes on while a runner hands one over',
      [
        [...behind('a: ', GREEN), ...handedOver({ type: 'run-start', version: 1 })],
        handedOver(
          { type: 'test', name: 'rounds', path: [], status: 'fail' },
          { type: 'run-end', ok: false, counts },
        ),
      ],
      [false],
    ],
    ['a late word on a death is no run', [behind('a test: ', [...GREEN, 'Failed']), [NPM_ERROR]], [false]],
    [
      'a failure in the run after a red one counts',
      [RED, behind('a: ', GREEN).concat(NPM_ERROR)],
      [false, false],
    ],
    [
      'so does one after its TAP',
      [behind('a test: ', RED), behind('a test: ', [...GREEN, 'Failed'])],
      [false, false],
    ],
    ['a late word on a crash does not', [DUMP, [NPM_ERROR, 'npm error workspace a@1']], [false]],
    [
      'a run goes on while any package is in a document',
      [
        [...behind('a: ', GREEN), 'b: TAP version 13'],
        ['b: not ok 1', 'b: 1..1'],
      ],
      [false],
    ],
    ['a plan that is not met ends its run red', [behind('a: ', ['TAP version 13', 'ok 1', '1..2'])], [false]],
    [
      'a failure in YAML that is never closed is read',
      [['1..2', 'ok 1', '  ---', 'not ok 2'], GREEN],
      [false, true],
    ],
    [
      'a word after a green run that only logged one counts',
      [[...behind('x: ', [NPM_ERROR]), ...GREEN], [NPM_ERROR]],
      [true, false],
    ],
    ['a failure before the first run counts', [[NPM_ERROR], GREEN], [false]],
    ['a death after a red run is no late word', [RED, [SEGFAULT], GREEN], [false, false]],
    [
      'a late word does not hide the next failure',
      [RED, [NPM_ERROR], [...behind('a: ', GREEN), NPM_ERROR]],
      [false, false],
    ],
    ["prove's skipped files are a run", [['t/a.t .. skipped: no db'], RED], [true, false]],
  ])('%s', async (_, bursts, verdicts) => {
    const { input, events, end } = openInput({ watch: true })
    for (const lines of bursts) {
      input.write(tap(...lines))
      input.pause('long')
    }
    await end()
    expect(ofType(events, 'run-end').map(({ ok }) => ok)).toEqual(verdicts)
  })
})

test.each([
  ['ok', true],
  ['ok - database ready', true],
  ['not ok', false],
])('while a runner hands its run over, the line "%s" leaves it green: %s', async (line, ok) => {
  const counts = { pass: 0, fail: 0, skip: 0, todo: 0 }
  const [start, end] = [
    { type: 'run-start', version: 1 },
    { type: 'run-end', ok: true, counts },
  ].map((event) => markedLines(1, event).join('').trim())
  expect((await eventsIn(start, line, end)).at(-1)).toMatchObject({ ok, counts: { pass: 0 } })
})
