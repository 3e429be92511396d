import { describe, expect, test, vi } from 'vitest'
import { failureOf } from '../../../reporters/runners/vitest/failures.js'
import { failureFrom } from '../../../shared/failure/from-error.js'
import { readJestFailure } from '../../../shared/failure/messages/jest.js'
import { vitestFailureBy } from '../../support/vitest-failure.js'

const called = (...calls) => {
  const send = vi.fn((value) => value).mockName('send')
  for (const call of calls) send(...call)
  return send
}
const crate = (last) => ({
  ...Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`k${at + 10}`, at])),
  ...last,
})
const changed = ({ diff }) => diff.filter((line) => line[0] !== ' ').map((line) => line.replace(/ +/, ''))

describe('vitest', () => {
  test('compares the closest of several calls, and lists the others', () => {
    const send = called(['x', 5], ['fig', { n: 1, u: undefined }], [])
    expect(vitestFailureBy(() => expect(send).toHaveBeenCalledWith(expect.any(String), { n: 2 }))).toEqual({
      message: 'expected "send" to be called with other arguments\nThe closest of 3 calls is the 2nd.',
      comparison: 'equal',
      expected: ['fig', { n: 2 }],
      actual: ['fig', { n: 1 }],
      extra: { '1st call': "[ 'x', 5 ]", '3rd call': '[]' },
    })
  })

  test.each([
    ['a string', '3', '4'],
    ['a number', 3, 4],
    ['two types', '3', 3],
    ['a falsy value', 0, { n: 1 }],
    ['an object', { n: 2 }, { n: 1 }],
  ])('reads a result that should be %s', (_, expected, actual) => {
    expect(vitestFailureBy(() => expect(called([actual])).toHaveReturnedWith(expected))).toMatchObject({
      expected,
      actual,
    })
  })

  test('marks the lines that it left out, and no matcher that held', () => {
    const send = called(['to', crate({ y: 7, z: 'figs' }), 1])
    const failure = vitestFailureBy(() =>
      expect(send).toHaveBeenCalledWith('to', crate({ y: expect.any(Number), z: 'plums' }), 1),
    )
    expect([failure.diff[0], failure.valuePath]).toEqual([' ...', '[1].z'])
    expect(changed(failure)).toEqual(['-"z": "plums",', '+"z": "figs",'])
  })

  test('gives the path in a diff that has lost its end', () => {
    const failure = vitestFailureBy(() =>
      expect(called([{ to: ['a', 'b'] }, crate()])).toHaveBeenCalledExactlyOnceWith(
        { to: ['a', 'c'] },
        crate(),
      ),
    )
    expect([failure.valuePath, failure.diff.at(-1)]).toEqual(['[0].to[1]', ' ...'])
  })

  test("fills one call's gaps from another call", () => {
    const send = called([1], [crate({ z: 'figs' })])
    const { actual } = vitestFailureBy(() => expect(send).toHaveBeenCalledWith(crate({ z: 'plums' })))
    expect(actual).toEqual([crate({ z: 'figs' })])
  })

  test.each([
    [/^"send" was never called$/, () => expect(called()).toHaveBeenCalledWith(1)],
    [/^"send" has no 3rd call: it was called once$/, () => expect(called([1])).toHaveBeenNthCalledWith(3, 1)],
    [/but it was called 2 times$/, () => expect(called([1], [1])).toHaveBeenCalledExactlyOnceWith(1)],
    [/as in the 2nd of 2 calls$/, () => expect(called([2], [1])).not.toHaveBeenCalledWith(1)],
  ])('has no diff where the number of calls is what is wrong: %s', (pattern, assertion) => {
    const { message, actual, diff } = vitestFailureBy(assertion)
    expect([message, actual, diff]).toEqual([expect.stringMatching(pattern), undefined, undefined])
  })

  test.each(['last', '2nd'])('compares the %s call', (which) => {
    const message = `expected ${which} "send" call to have been called with [ 3 ]`
    const failure = failureOf([{ message, expected: '[\n  3,\n]', actual: '[\n  2,\n]' }])
    expect(failure).toMatchObject({ comparison: 'equal', expected: [3], actual: [2] })
  })
})

describe('jest', () => {
  const read = (matcher, ...lines) =>
    failureFrom([
      readJestFailure([`Error: expect(jest.fn()).${matcher}(...expected)`, '', ...lines].join('\n')),
    ])

  test('compares the closest of the calls that it lists', () => {
    const failure = read(
      'toHaveBeenCalledWith',
      ...['Expected: "post", {"n": 2}', 'Received', '       1: "x"', '       2', '          "put",'],
      ...[
        '          Object {',
        '        -   "n": 2,',
        '        +   "n": 1,',
        '          },',
        '       3: called with 0 arguments',
      ],
      ...['', 'Number of calls: 5'],
    )
    expect(failure).toMatchObject({ expected: ['post', { n: 2 }], extra: { '1st call': "[ 'x' ]" } })
    expect(failure.message).toContain('Of 5 calls, the runner lists 3.')
  })

  test.each([
    ['toHaveBeenLastCalledWith', []],
    ['lastCalledWith', []],
    ['toHaveBeenNthCalledWith', ['n: 2']],
  ])('compares the call that %s asks about, though another is closer', (matcher, nth) => {
    const lines = [
      'Expected: "fig"',
      'Received',
      '       1: "fig"',
      '->     2: <a href="/">x</a>',
      '',
      'Number of calls: 2',
    ]
    expect(read(matcher, ...nth, ...lines).actual).toEqual([{ $type: 'text', text: '<a href="/">x</a>' }])
  })

  test('passes over a call that threw', () => {
    const failure = read(
      'toHaveReturnedWith',
      ...['Expected: {"n": 3}', 'Received', '       1: function call threw an error', '       2: {"n": 2}'],
      ...['', 'Number of returns: 1', 'Number of calls:   2'],
    )
    expect(failure).toMatchObject({ actual: { n: 2 }, extra: { '1st call': 'threw an error' } })
  })

  test('names the argument whose diff it has cut', () => {
    const failure = read(
      'toHaveBeenCalledWith',
      ...[
        '- Expected',
        '+ Received',
        '',
        '  "a\nb",',
        '@@ -1,7 +1,7 @@',
        '  Object {',
        '-   "a": 1,',
        '+   "a": 2,',
      ],
      ...['b', 'c', 'd', 'e'].map((key) => `    "${key}": 0,`),
      ...['    "f": 0,,', '  7,', '', 'Number of calls: 1'],
    )
    expect([failure.valuePath, ...failure.diff.slice(-2)]).toEqual(['[1].a', ' ...', ' 7,'])
  })

  test('takes no frame from a stack inside an argument', () => {
    const failure = read(
      'toBeCalledWith',
      ...[
        'Expected: 1',
        'Received: "',
        '    at Tab (/project/tab.js:1:1)',
        '    at div"',
        '',
        'Number of calls: 1',
      ],
      '    at Object.<anonymous> (/project/a.test.js:9:1)',
    )
    expect([failure.location.line, failure.actual]).toEqual([9, [expect.stringContaining('at Tab')]])
  })

  test('says that a mock was never called', () => {
    const failure = read('toBeCalledWith', 'Expected: 1', '', 'Number of calls: 0')
    expect(failure).toMatchObject({ message: 'jest.fn() was never called', expected: [1] })
  })

  describe('a large value', () => {
    const context = [35, 36, 37, 38, 39].map((key) => `      "k${key}": ${key - 10},`)
    const text = [
      ...[
        'expect(received).toEqual(expected) // deep equality',
        '',
        '- Expected  - 1',
        '+ Received  + 1',
        '',
      ],
      ...['@@ -28,8 +28,8 @@', ...context, '-     "z": "plums",', '+     "z": "figs",', '    },', '  }'],
    ].join('\n')
    const [expected, actual] = ['plums', 'figs'].map((z) => ({ load: crate({ z }) }))

    test('is whole where a live side agrees with the diff', () => {
      expect(failureFrom([readJestFailure(text, { expected, actual: {} })])).toMatchObject({
        expected,
        actual,
      })
    })

    test('stays a diff where both sides have changed since', () => {
      const later = { first: 1, load: crate({ z: 'figs' }) }
      const failure = failureFrom([readJestFailure(text, { expected: later, actual: later })])
      expect([failure.actual, failure.valuePath, failure.diff[0]]).toEqual([undefined, undefined, ' ...'])
    })
  })

  test("keeps testing-library's page out of the diff, and has it once", () => {
    const page = (markup) => `\nIgnored nodes: comments, script, style\n${markup}`
    const waited = read(
      'toBeCalledWith',
      'Expected: 1',
      'Received: 2',
      '',
      'Number of calls: 1',
      page('<p />'),
    )
    expect(waited).toMatchObject({ actual: [2], extra: { page: '<p />' } })
    const said = `Unable to find it\n${page('<p />')}`
    expect(failureFrom([readJestFailure(`${said}\n${page('<p />')}Error: ${said}`)])).toEqual({
      message: 'Unable to find it',
      extra: { page: '<p />' },
    })
  })
})
