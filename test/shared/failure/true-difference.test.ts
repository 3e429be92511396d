import { describe, expect, test } from 'vitest'
import { failureOf } from '../../../reporters/runners/vitest/failures.js'
import { failureFrom } from '../../../shared/failure/from-error.js'
import { readJestFailure } from '../../../shared/failure/messages/jest.js'
import { readFailure } from '../../../shared/producers/read-failure.js'
import { reportOnYaml } from '../../support/library.js'

const jest = (...lines) => failureFrom([readJestFailure(lines.join('\n'))])
const call = (expected, actual) =>
  jest(
    'expect(jest.fn()).toHaveBeenCalledWith(...expected)\n',
    `Expected: ${expected}\nReceived: ${actual}\n\nNumber of calls: 1`,
  )
const changed = ({ diff }) => diff.filter((line) => line[0] !== ' ').map((line) => line.replace(/ +/, ''))

describe("vitest 3's diff outranks its values", () => {
  const legend = ['- Expected', '+ Received', '']

  test("which lack an error's fields", () => {
    const diff = [...legend, '- ObjectContaining {', '+ Refusal {', '+   "message": "no",', '    "kg": 31,']
    const failure = failureOf([
      {
        message: 'expected Error: no { …(2) } to deeply equal ObjectContaining{…}',
        expected: 'ObjectContaining {\n  "kg": 31,\n  "why": "wide",\n}',
        actual: '[Error: no]',
        diff: [...diff, '-   "why": "wide",', '+   "why": "heavy",', '  }'].join('\n'),
      },
    ])
    const fields = (why) => ({
      members: [
        ['message', 'no'],
        ['kg', 31],
        ['why', why],
      ],
    })
    expect(failure).toMatchObject({ expected: fields('wide'), actual: fields('heavy') })
  })

  test('which lack the objects of a large value', () => {
    const cut = `Array [\n${'  [Object],\n'.repeat(150)}]`
    const hunk = [
      '@@ -721,4 +721,4 @@',
      '    {',
      '-     "shelf": "north",',
      '+     "shelf": "cellar",',
      '    },',
      '  ]',
    ]
    const message = 'expected [ …(150) ] to deeply equal [ …(150) ]'
    const failure = failureOf([
      { message, expected: cut, actual: cut, diff: [...legend, ...hunk].join('\n') },
    ])
    expect([failure.message, ...changed(failure)]).toEqual([
      undefined,
      '-"shelf": "north",',
      '+"shelf": "cellar",',
    ])
  })
})

test("an error's class is no difference from the plain object that toMatchObject was given", () => {
  const message = 'expected TypeError: no { …(2) } to match object { code: 7, kg: 31 }'
  const failure = failureOf([
    { message, expected: '{ "code": 7, "kg": 31 }', actual: 'TypeError { "code": 8, "kg": 31 }' },
  ])
  expect(failure.actual).toEqual({ code: 8, kg: 31 })
})

describe('a matcher that the printed value cannot settle', () => {
  const ANY_GUEST = { $type: 'text', text: 'Any<Guest>' }

  test('is named apart where something else is surely wrong', () => {
    expect(call('Any<Guest>, "b"', '{"id": 1}, "a"')).toMatchObject({
      expected: [{ id: 1 }, 'b'],
      extra: { '[0] may not match': ANY_GUEST },
    })
  })

  test('is the difference where nothing else is', () => {
    expect(call('Any<Guest>, "a"', '{"id": 1}, "a"').expected).toEqual([ANY_GUEST, 'a'])
    expect(call('ObjectContaining {"b": 2}', '{"a": 1}').expected).toEqual([{ a: 1, b: 2 }])
  })

  test('does not call the fields of an error missing, which jest does not print', () => {
    const failure = jest(
      'expect(received).toEqual(expected)\n\n- Expected  - 3\n+ Received  + 1\n',
      '- ObjectContaining {\n-   "kg": 31,\n- }\n+ [Error: no]',
    )
    expect([failure.unsure, changed(failure).at(-1)]).toEqual([true, '+[Error:no]'])
  })
})

describe('details', () => {
  const fromBlock = (...block) => readFailure({ name: 'it' }, { blocks: [block], text: [] })

  test('two sides that print the same are said to', async () => {
    const diff = ["  'Difference (- actual, + expected):': |-", "    - 'Low tide'", "    + 'Low tide'"]
    expect(await reportOnYaml(['name: AssertionError', 'details:', ...diff, "message: ''"])).toContain(
      'print the same',
    )
  })

  test('a binary field is text, unless it has real bytes', () => {
    const read = (text) => fromBlock('log: !!binary |-', `  ${btoa(text)}`).extra.log
    expect([read('\x1b[33mno header\x1b[m'), read('\0\x01').name]).toEqual(['no header', 'Buffer'])
  })

  test('a block that is a bare stack is read as one', () => {
    expect(fromBlock('Error: cold oven', '  at bake (/app/oven.js:1:42)')).toMatchObject({
      message: 'Error: cold oven',
      location: { file: '/app/oven.js' },
    })
  })

  test("Node 14's own files are no place, unless all paths are relative", () => {
    const placeBefore = (file) =>
      fromBlock('stack: |', '  at listen (net.js:1331:16)', `  at start (${file}:9:5)`).location.file
    expect([placeBefore('/app/server.js'), placeBefore('server.js')]).toEqual(['/app/server.js', 'net.js'])
  })

  test('the text that toContain looks for stays a text', () => {
    const message = "expected 'boot' to contain '[level:warn]'"
    expect(failureOf([{ message, expected: '[level:warn]', actual: 'boot' }]).expected).toBe('[level:warn]')
  })
})

describe('toMatchObject marks no key that it did not ask about', () => {
  const [emma, kim] = [{ book: 'Emma' }, { book: 'Kim' }]
  const shelved = (loan) => ({ ...loan, shelf: 12 })
  function underVitest(actual, pattern) {
    try {
      expect(actual).toMatchObject(pattern)
    } catch (error) {
      const [expected, got] = [error.expected, error.actual].map((side) => JSON.stringify(side, null, 2))
      return failureOf([{ message: error.message, expected, actual: got }])
    }
  }

  test.each([
    ['in a shorter array', [shelved(emma)], [emma, kim], [shelved(emma), kim]],
    ['in an array that lacks its first', [shelved(kim)], [emma, kim], [emma, shelved(kim)]],
    ['in a longer array', [emma, kim].map(shelved), [kim], [shelved(kim)]],
    ['in an object with none of its keys', { shelf: 12 }, emma, shelved(emma)],
  ])('%s', (_, actual, pattern, expected) => {
    expect(underVitest(actual, pattern)).toEqual(expect.objectContaining({ expected, actual }))
  })

  test("in jest's diff", () => {
    const diff = [
      '  Array [',
      '    Object {',
      '      "book": "Emma",',
      '+     "shelf": 12,',
      '    },',
      '-   5,',
      '  ]',
    ]
    const failure = jest(
      'expect(received).toMatchObject(expected)\n\n- Expected  - 1\n+ Received  + 1\n',
      ...diff,
    )
    expect(failure.expected).toEqual([shelved(emma), 5])
  })

  test('and nor does a pattern in TAP', async () => {
    const text = await reportOnYaml([
      'operator: like',
      'expected: [{ id: 1 }]',
      'actual: [{ id: 1, shelf: 12 }, 5]',
    ])
    expect(text).toMatch(/^ *\+ +5/m)
    expect(text).not.toMatch(/^ *\+.*shelf/m)
  })
})
