import assert from 'node:assert'
import { describe, expect, test } from 'vitest'
import { failureOf } from '../../../reporters/runners/vitest/failures.js'
import { causesOf } from '../../../shared/causes/causes.js'
import { errorAndLogsOf } from '../../../shared/causes/findings.js'
import { draftFromError, failureFrom } from '../../../shared/failure/from-error.js'
import { readJestFailure } from '../../../shared/failure/messages/jest.js'
import { readFailure } from '../../../shared/producers/read-failure.js'

const failed = (failure, more = {}) => ({
  name: 'it',
  path: [],
  failure,
  outputBefore: [],
  outputAfter: [],
  ...more,
})
const causesAmong = (...failures) =>
  causesOf({ failures: failures.map((each) => failed(each)), problems: [] })
const sizesOf = (...failures) => causesAmong(...failures).map(({ findings }) => findings.length)

const line = (number, file = '/app/a.test.js') => `    at ${file}:${number}:1`
const FARE = line(2, '/app/fare.js')
const jest = (...lines) => failureFrom([readJestFailure(lines.join('\n'))])
const at = (number, values) => ({
  comparison: 'equal',
  location: { file: '/app/a.test.js', line: number },
  ...values,
})

const resolves = (number, error) =>
  jest(
    'expect(received).resolves.toBe()\n\nReceived promise rejected instead of resolved',
    `Rejected to value: [${error}]`,
    line(number),
  )
const toThrow = (number, expected, actual, thrownAt = FARE) =>
  jest(
    `expect(received).toThrow(expected)\n\nExpected substring: "${expected}"\nReceived message:   "${actual}"\n`,
    `      ${thrownAt}`,
    line(number),
  )

describe('one error is one cause', () => {
  test("behind vitest's resolves", () => {
    const cause = { name: 'TypeError', message: 'no km', stack: `TypeError: no km\n${FARE}` }
    const behind = (number) =>
      failureOf([
        { message: 'promise rejected "TypeError: no km" instead of resolving', stack: line(number), cause },
      ])
    const [only, ...others] = causesAmong(behind(5), behind(6), failureOf([cause]))
    expect([only.place.file, only.variants.length, others]).toEqual(['/app/fare.js', 1, []])
  })

  test("behind jest's resolves and toThrow, with the error itself first", () => {
    const thrown = jest('TypeError: no km', FARE, line(7))
    const [only, ...others] = causesAmong(toThrow(4, 'far', 'no km'), resolves(5, 'TypeError: no km'), thrown)
    expect([only.place.file, only.variants[0].failure, others]).toEqual(['/app/fare.js', thrown, []])
    expect(
      sizesOf(resolves(5, 'Error: no km'), resolves(6, 'Error: no km'), resolves(7, 'Error: late')),
    ).toEqual([2, 1])
  })

  test('but a crash at two places joins neither', () => {
    const thrown = [2, 9].map((number) => jest('TypeError: no km', line(number, '/app/fare.js'), line(7)))
    expect(sizesOf(...thrown, resolves(5, 'TypeError: no km'))).toEqual([1, 1, 1])
  })

  test('whatever error has it for a cause', () => {
    const wrapped = (number, root) =>
      jest(
        'Error: cannot load',
        line(number, '/app/load.js'),
        '[cause]: TypeError: no km',
        line(root, '/app/fare.js'),
      )
    expect(sizesOf(wrapped(1, 2), wrapped(8, 2), wrapped(8, 30))).toEqual([2, 1])
  })

  test('if it is a timeout', () => {
    const late = (number, time) => jest(`thrown: "Exceeded timeout of ${time} ms for a test."`, line(number))
    expect(sizesOf(late(1, 100), late(2, 100), late(3, 50))).toEqual([2, 1])
  })

  test("if it is a name that the tests' own lines cannot find", () => {
    const lacking = (error, ...files) => files.map((file, number) => jest(error, line(number + 1, file)))
    expect(sizesOf(...lacking('TypeError: fare is not a function', '/a.test.js', '/b.test.js'))).toEqual([2])
    expect(sizesOf(...lacking('TypeError: done is not a function', '/app/a.js', '/app/a.js'))).toEqual([1, 1])
    const calling = (...names) =>
      names.map((name, at) => jest(`TypeError: ${name} is not a function`, line(at + 1)))
    expect(sizesOf(...calling('trip.fare', 'ride.fare', 'trips.map', 'rides.map'))).toEqual([2, 1, 1])
    const files = ['/a.test.js', '/a.test.js', '/b.test.js']
    expect(sizesOf(...lacking('ReferenceError: fare is not defined', ...files))).toEqual([3])
  })
})

describe('equal failures from different lines', () => {
  const lines = (count, values) => Array.from({ length: count }, (_, index) => at(index + 1, values))
  const saying = (message) => ({ message, comparison: undefined })

  test.each([
    saying('expected 403 "Forbidden", got 401 "Unauthorized"'),
    saying("TypeError: Cannot read properties of undefined (reading 'id')"),
    saying('在庫がありません'),
    { expected: 42, actual: 41 },
    { expected: ['fig'], actual: null },
    { expected: true, actual: false, message: 'the gate is open' },
    { comparison: 'match', expected: 'fig', actual: 'plum' },
  ])('are one cause: %j', (values) => expect(sizesOf(...lines(2, values))).toEqual([2]))

  test.each([
    { expected: true, actual: false },
    { expected: 1, actual: 0 },
    { expected: 0, actual: { $type: 'undefined', text: 'undefined' } },
    {
      comparison: 'truthy',
      actual: false,
      message: 'The expression evaluated to a falsy value:\n\n  assert(done)',
    },
    saying('expected undefined to be defined'),
    saying('expect(received).toBeTruthy()\n\nReceived: false'),
    saying(
      'expect(jest.fn()).toHaveBeenCalled()\n\nExpected number of calls: >= 1\nReceived number of calls: 0',
    ),
    saying('Missing expected exception.'),
    saying('`[ "$status" -eq 0 ]\' failed'),
  ])('join nothing where any test might say it: %j', (values) =>
    expect(sizesOf(...lines(3, values))).toEqual([1, 1, 1]),
  )

  test.each([
    { expected: 2, actual: 3 },
    { expected: [1], actual: [] },
  ])('take three lines for %j', (values) => {
    expect([sizesOf(...lines(2, values)), sizesOf(...lines(3, values))]).toEqual([[1, 1], [3]])
  })

  test('need the same values, whatever the message', () => {
    const told = (number, message, actual) => at(number, { message, expected: 42, actual })
    expect(sizesOf(told(1, 'the sum', 41), told(2, 'the tax', 41), told(3, 'the sum', 40))).toEqual([2, 1])
  })

  test('keep the tests that caught their error', () => {
    const thrown = [2, 9].map((number) => jest('Error: no km', line(number, '/app/fare.js'), line(7)))
    expect(sizesOf(...thrown, resolves(5, 'Error: no km'))).toEqual([3])
  })
})

describe('a change', () => {
  test("of an error's text is shared, and is placed at the assertion", () => {
    const [only, ...others] = causesAmong(
      ...['fig', 'plum'].map((fruit, at) =>
        toThrow(at + 4, `${fruit} is out of stock`, `${fruit} is sold out`),
      ),
    )
    expect([only.change, others]).toMatchObject([[{ expected: 'out of stock', actual: 'sold out' }], []])
    expect(only.variants[0].failure.location).toMatchObject({ file: '/app/a.test.js', line: 4 })
  })

  test('is not the text around what toThrow looks for', () => {
    const failures = [
      toThrow(4, 'the fig is ripe', 'shop: the fig is sour'),
      toThrow(5, 'the till is open', 'shop: the till is shut', line(9, '/app/till.js')),
    ]
    expect(sizesOf(...failures)).toEqual([1, 1])
  })

  test.each([
    ['of type', (key, number) => ({ expected: { [key]: number }, actual: { [key]: `${number}` } })],
    ['to nothing', (key) => ({ expected: { [key]: 'text/html' }, actual: { [key]: null } })],
  ])('%s under different keys takes three places', (_, valuesOf) => {
    const failures = ['port', 'id', 'age'].map((key, number) => at(number + 1, valuesOf(key, number)))
    expect([sizesOf(...failures.slice(1)), sizesOf(...failures)]).toEqual([[1, 1], [3]])
  })

  test('is not shared by values that were cut short', () => {
    const tape = (number, inner) =>
      readFailure(
        { name: 'it' },
        {
          text: [],
          blocks: [
            [
              'operator: deepEqual',
              `expected: { a: 'open', b: ${inner} }`,
              `actual: { a: 'shut', b: ${inner} }`,
              `at: /a.js:${number}:1`,
            ],
          ],
        },
      )
    expect([sizesOf(tape(1, 5), tape(2, 5)), sizesOf(tape(1, '[Object]'), tape(2, '[Object]'))]).toEqual([
      [2],
      [1, 1],
    ])
  })

  test('is what assert.throws compared of an error', () => {
    const buy = () => {
      throw Object.assign(new Error('sold out'), { code: 7, shelf: 'B4' })
    }
    expect.assertions(1)
    try {
      assert.throws(buy, { message: 'out of stock', code: 7 })
    } catch (error) {
      const { comparison, actual } = failureFrom([draftFromError(error)])
      expect([comparison, actual]).toEqual(['equal', { message: 'sold out', code: 7 }])
    }
  })
})

describe('ava', () => {
  const ava = (...details) =>
    readFailure(
      { name: 'it' },
      { text: [], blocks: [['name: AssertionError', 'details:', ...details, "message: ''"]] },
    )
  const ERROR = ['    TypeError {', '      code: 7,', '      message: `no␊', '      paper`,', '    }']

  test("has the error's own words for a rejection", () => {
    const failure = ava("  'Rejected promise returned by test. Reason:': |-", ...ERROR)
    expect(failure).toEqual({ message: 'TypeError: no\npaper', extra: { code: 7 } })
  })

  test('has a diff for another message', () => {
    const failure = ava(
      "  'Function threw unexpected exception:': |-",
      ...ERROR,
      "  'Expected message to equal:': '''no ink'''",
    )
    expect(failure).toMatchObject({ comparison: 'equal', expected: 'no ink', actual: 'no\npaper' })
  })

  test('has no one cause for all that is not true', () => {
    const notTrue = () => ava("  'Value is not `true`:': 'false'")
    expect(sizesOf(notTrue(), notTrue())).toEqual([1, 1])
  })
})

describe('what failed', () => {
  const runner = { name: 'jest', cwd: '/app' }
  test.each([
    [{ name: 'cart', failedIn: 'file' }, true],
    [{ name: 'cart.js', failedIn: 'hook' }, false],
    [{ name: 'loads cart.js', runner }, false],
    [{ name: 'cart.js' }, true],
  ])('%j stopped a whole file: %s', (facts, fatal) => {
    expect(errorAndLogsOf(failed({ message: 'no km' }, facts)).fatal).toBe(fatal)
  })

  test("a death's hint gives way to its error, whatever its words", () => {
    const outputBefore = ['Error: no km', FARE, '', 'Node.js v22.1.0']
    const hintOf = (facts) =>
      errorAndLogsOf({ message: 'stopped', hint: 'A guess.', outputBefore, ...facts }).hint
    expect(
      [{ code: 'error', failedIn: 'process' }, { code: 'no-plan' }, { code: 'bad-id' }].map(hintOf),
    ).toEqual([undefined, undefined, 'A guess.'])
  })
})
