import { describe, expect, test } from 'vitest'
import { failed, log, result, runOf } from '../../support/events.js'
import { render } from '../../support/library.js'

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1))
const textOf = async (events, options) =>
  (await render(runOf(...events), { reporter: 'dot', ...options })).text
const at = (line) => ({ file: 'lamp.js', line })
const thrown = (n) =>
  failed(`lamp ${n}`, { message: 'TypeError: no wick', location: at(1), stack: 'light (lamp.js:1:3)' })
const unequal = (n, expected, actual, line = n) =>
  failed(`lamp ${n}`, { comparison: 'equal', expected, actual, location: at(line) })
const namesIn = (text) => text.match(/(?<=✖ lamp )\d+/g).map(Number)

describe.each(['dot', 'failures-only'])('with many tests of one cause, %s', (reporter) => {
  test('opens with the error, lists ten, and counts the rest', async () => {
    const text = await textOf(times(40, thrown), { reporter })
    expect(text.split('\n', 6).join()).toContain('no wick')
    expect(namesIn(text)).toHaveLength(10)
    expect(text).toMatch(/… 30 more failures.*, which --expand lists/)
  })

  test('lists all under --expand', async () => {
    expect(namesIn(await textOf(times(40, thrown), { reporter, expand: true }))).toHaveLength(40)
  })

  test('lists the one that is new', async () => {
    const baseline = runOf(times(40, (n) => (n === 25 ? result('lamp 25', 'pass') : thrown(n))))
    expect(await textOf(times(40, thrown), { reporter, baseline })).toContain('lamp 25 (new)')
  })

  test('lists the one with a further difference among those with the same change', async () => {
    const lamp = (n, state, fuel) => ({ state, n, fuel, padding: 'x'.repeat(40) })
    const events = times(40, (n) =>
      unequal(n, lamp(n, 'lit', 'oil'), lamp(n, 'dark', n === 25 ? 'gas' : 'oil')),
    )
    const text = await textOf(events, { reporter })
    expect(namesIn(text).length).toBeLessThan(12)
    expect(text).toMatch(/lamp 25.*\+ +fuel: 'gas'/s)
  })

  test('keeps the values of a table of fifteen cases', async () => {
    expect(
      namesIn(
        await textOf(
          times(15, (n) => unequal(n, n, n * 7, 1)),
          { reporter },
        ),
      ),
    ).toHaveLength(15)
  })
})

test('failures-only gives the full name of a failure once its subtests have theirs', async () => {
  const text = await textOf(
    [
      { type: 'group-start', name: '(subtest)', path: [] },
      failed('rounds', undefined, { path: ['(subtest)'] }),
      { type: 'group-end', name: 'cart', path: [], status: 'fail' },
    ],
    { reporter: 'failures-only' },
  )
  expect(text).toContain('The full name of the failure above:\n  ✖ cart › rounds\n')
})

describe('a log', () => {
  const frames = [
    '    at light (lamp.js:1:3)',
    ...times(9, (n) => `    at hop (/a/node_modules/relay/i.js:${n}:1)`),
  ]
  const logged = (...lines) => [log(lines.join('\n'), { owner: 'test' }), thrown(1)]

  test('that only repeats the error, or is blank, is left out', async () => {
    expect(await textOf(logged('TypeError: no wick', ...frames))).not.toContain('Output')
    expect(await textOf(logged('', ' '))).not.toContain('Output')
  })

  test('keeps what it says around the error', async () => {
    const text = await textOf(
      logged('gave up: TypeError: no wick', `${frames.join('\n')} {`, '  tries: 3', '}'),
    )
    expect(text).toContain('│ gave up: [the error above] {\n  │   tries: 3\n')
  })

  test("of another error has its library's frames folded, unless the full stack is asked for", async () => {
    const events = logged('Error: no oil', ...frames)
    expect(await textOf(events)).toContain('│     at light (lamp.js:1:3)\n  │     … 9 frames in relay\n')
    expect((await textOf(events, { fullStack: true })).match(/at hop/g)).toHaveLength(9)
  })

  test('of the same words from another file is kept', async () => {
    expect(await textOf(logged('TypeError: no wick', '    at trim (candle.js:4:1)'))).toContain('candle.js:4')
  })
})

test('a stack names a line once, though two callbacks stand on it', async () => {
  const stack = 'light (lamp.js:1:3)\na.test.js:4:30\nTest.<anonymous> (a.test.js:4:9)'
  expect(
    (await textOf([failed('lamp', { message: 'no wick', stack })])).match(/a\.test\.js:4/g),
  ).toHaveLength(1)
})

test('summary has no list of the slowest if nothing is slow', async () => {
  const summaryOf = (duration) => textOf([result('a', 'pass', { duration })], { reporter: 'summary' })
  expect(await summaryOf(20)).not.toContain('Slowest')
  expect(await summaryOf(200)).toContain('Slowest')
})

test.each([
  ['expected 1, got 2', { comparison: 'equal', expected: 1, actual: 2 }],
  ['expected 1, got 2', { message: 'lamp', comparison: 'equal', expected: 1, actual: 2 }],
  ['expected and actual print the same', { diff: ['-a', '+a'] }],
  ['TypeError: no wick', { message: 'lamp.js:3\n  wick.trim()\n       ^^^^\n\nTypeError: no wick' }],
  [
    'KeyError: 7',
    { message: 'Traceback (most recent call last):\n  File "a.py", line 3\n    lamps[7]\nKeyError: 7' },
  ],
  [
    'Error: no oil',
    { message: "Rejected promise returned by test. Reason:\n  Error {\n    message: 'no oil',\n  }" },
  ],
  [
    'false failed',
    { message: "(from function `a' in file b.bash, line 2,\n in test file c.bats, line 4)\n  false failed" },
  ],
  ['expected lit, got dark', { message: '-- output differs --\nexpected : lit\nactual   : dark\n--' }],
  [
    'differs at [2]: expected 4, got 3',
    { message: '| PATH | GOT | OP | CHECK |\n| [2]  | 3   | eq | 4     |' },
  ],
  ['Expected top == 9, but top == 4', { message: 'Expected top == 9, but\ntop == 4' }],
  [
    'rejected with Error: no oil',
    {
      message:
        'expect(received).resolves.toBe()\n\nReceived promise rejected instead of resolved\nRejected to value: [Error: no oil]',
    },
  ],
  [
    'expected no error, but got bang',
    { message: 'expect(received).not.toThrow()\n\nError name:    Error\nError message: bang' },
  ],
  [
    'expected /lit/, got 0',
    { message: 'assert.match(received, expected)\n\nExpected value match to:\n  /lit/\nReceived:\n  0' },
  ],
  ['no oil', { cause: { message: 'no oil' } }],
  ['exited with code 3', { message: 'test failed', extra: { exitCode: 3 } }],
  ['failed with no message', {}],
])("JUnit's message is %s", async (words, failure) => {
  const xml = await textOf([failed('lamp', failure)], { reporter: 'junit' })
  expect(/<failure message="(.*?)"/.exec(xml)?.[1]).toBe(words)
})

test.each([
  { message: `expected the lamp to throw an error that says "${'no wick '.repeat(9)}" but got "no oil"` },
  { comparison: 'throws', expected: 'no wick '.repeat(20), actual: 'no oil' },
])("a recap's row that is cut keeps what came", async (failure) => {
  const events = [failed('lamp', { ...failure, location: at(99) }), times(6, (n) => unequal(n, n, 0))]
  const text = await textOf(events, { screen: { isTTY: true, columns: 80, rows: 24 } })
  expect(text).toMatch(/ 1 {2}lamp: expected .*….* but got .no oil. +lamp\.js:99/)
})
