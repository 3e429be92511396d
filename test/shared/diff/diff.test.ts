import { describe, expect, test } from 'vitest'
import { diff, diffLines } from '../../../shared/diff/index.js'

const body = (expected, actual, options) => {
  const lines = diffLines(expected, actual, options)
  return lines.slice(lines.indexOf('') + 1)
}
const range = (length, make = (at) => at) => Array.from({ length }, (_, at) => make(at))

describe('as data', () => {
  test('the order of keys and members does not matter', () => {
    expect(diff({ a: 1, b: new Set([1, 2]) }, { b: new Set([2, 1]), a: 1 })).toEqual([])
  })

  test('one insertion is one change', () => {
    expect(diff(range(5000), range(5000).toSpliced(7, 0, 'new'))).toEqual([
      { kind: 'added', path: [7], actual: 'new' },
    ])
  })

  test('a changed element is diffed inside, even beside an insertion', () => {
    expect(
      diff(
        [{ id: 1, n: 1 }],
        [
          { id: 0, n: 0 },
          { id: 1, n: 2 },
        ],
      ),
    ).toEqual([
      { kind: 'added', path: [0], actual: { id: 0, n: 0 } },
      { kind: 'changed', path: [1, 'n'], expected: 1, actual: 2 },
    ])
  })

  test('a subset match does not mark extra keys', () => {
    expect(diff({ a: { b: 1 } }, { a: { b: 2, c: 3 }, d: 4 }, { subset: true })).toEqual([
      { kind: 'changed', path: ['a', 'b'], expected: 1, actual: 2 },
    ])
  })

  test('cycles, throwing getters and __proto__ are ordinary', () => {
    const make = (n) => {
      const value = JSON.parse(`{"__proto__": ${n}}`)
      return Object.defineProperty(Object.assign(value, { self: value }), 'bad', {
        enumerable: true,
        get: () => JSON.parse('{'),
      })
    }
    expect(diff(make(1), make(2))).toEqual([{ kind: 'changed', path: ['__proto__'], expected: 1, actual: 2 }])
  })
})

describe('as lines', () => {
  test('unchanged parts fold to the context that is asked for', () => {
    const [expected, actual] = [range(20), range(20).with(10, 'x')]
    expect(body(expected, actual, { context: 1 })).toEqual([
      '  [',
      '    … 9 unchanged',
      '    9,',
      '-   10,  (number)',
      "+   'x',  (string)",
      '    11,',
      '    … 8 unchanged',
      '  ]',
    ])
    expect(body(expected, actual, { expand: true })).toHaveLength(23)
  })

  test('changed paths are named', () => {
    expect(diffLines({ a: [{ 'b c': 1 }], gone: 1 }, { a: [{ 'b c': 2 }], fresh: 1 }).slice(0, 4)).toEqual([
      '- expected  + actual',
      "at a[0]['b c']",
      'missing gone',
      'unexpected fresh',
    ])
  })

  test.each([
    [8080, '8080', ['- 8080  (number)', "+ '8080'  (string)"]],
    [
      new Date(0),
      '1970-01-01T00:00:00.000Z',
      ['- 1970-01-01T00:00:00.000Z  (Date)', "+ '1970-01-01T00:00:00.000Z'  (string)"],
    ],
    [0, -0, ['- 0', '+ -0']],
    ['a b', 'a  b', ["- 'a b'", "+ 'a ·b'"]],
    ['a b', 'a\u00a0b', ["- 'a·b'", "+ 'a\\xA0b'"]],
    ['ab', 'a\u200bb', ["- 'ab'", "+ 'a\\u200Bb'"]],
    ['\u00e9', 'e\u0301', ["- '\\xE9'", "+ 'e\\u0301'"]],
    ['a\nb \nc', 'a\nb\nc', ['  a', '- b·', '+ b', '  c']],
    ['a\nred one\nc', 'a\ntan one \nc', ['  a', '- red one', '+ tan one·', '  c']],
    ['a\nb\n', 'a\nb', ['  a', '- b↵', '+ b']],
    ['a\r\nb', 'a\nb', ['- a\\r', '+ a', '  b']],
    ['a\n\nb', 'a\nb', ['  a', '- ↵', '  b']],
    [new TypeError('a'), new TypeError('b'), ['- [TypeError: a]', '+ [TypeError: b]']],
    [
      Symbol('s'),
      Symbol('s'),
      ['- Symbol(s)', '+ Symbol(s)', '  … these print the same, but are not the same one'],
    ],
  ])('%o against %o', (expected, actual, lines) => {
    expect(body(expected, actual)).toEqual(lines)
  })

  test('changed words are highlighted, in cyan and yellow', () => {
    expect(body('the red fox', 'the tan fox', { color: true })).toEqual([
      "\x1b[36m- 'the \x1b[7mred\x1b[27m fox'\x1b[39m",
      "\x1b[33m+ 'the \x1b[7mtan\x1b[27m fox'\x1b[39m",
    ])
  })

  test('a long line is windowed around its change, and no grapheme is split', () => {
    const family = '👩‍👩‍👧'
    const around = (middle) => family.repeat(500) + middle + family.repeat(500)
    const lines = body(around('👍🏽'), around('👍🏿'))
    expect(lines.map((line) => line.replaceAll(family, ''))).toEqual(["- '…👍🏽…'", "+ '…👍🏿…'"])
    expect(lines[0].length).toBeLessThan(100)
  })

  test.each([
    ['arrays', range(10_000), range(10_000, (at) => -at - 1), /9940 more changes left out/],
    [
      'texts',
      range(90_000, (at) => `old ${at}`).join('\n'),
      range(90_000, (at) => `new ${at}`).join('\n'),
      /more changed lines left out/,
    ],
    ['lines', 'a'.repeat(1e6), 'b'.repeat(1e6), /more characters/],
  ])('two large, unrelated %s give bounded output and a notice', (_, expected, actual, notice) => {
    const text = diffLines(expected, actual).join('\n')
    expect(text.length).toBeLessThan(5000)
    expect(text).toMatch(notice)
  })
})
