import { createSecretKey } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { diff, diffLines } from '../../../shared/diff/index.js'
import { SEEDED } from '../../support/streams.js'

class Gone extends TypeError {}
class Denied extends TypeError {}
class Day extends Date {}
class Glob extends RegExp {}
class Index extends Map {}
class Row extends Array {}
const [Money, Namesake] = [0, 1].map(() => class Money {})
const [PARENT, OTHER_PARENT, TAG] = [{}, {}, Symbol('tag')]

const MAKERS = [
  ...[Gone, Denied, TypeError, Error].map((Kind) => (n) => new Kind(String(n))),
  (n) => new Error('0', { cause: n }),
  (n) => Object.assign(new Error('0'), { cause: n }),
  (n) => Object.assign(new Error('0'), { name: n ? 'Error' : 'Gone' }),
  (n) => new AggregateError([n], '0'),
  ...[Date, Day, Number, Boolean, String, ArrayBuffer, Money, Namesake, Array, Row].map(
    (Kind) => (n) => new Kind(n),
  ),
  ...[RegExp, Glob].map((Kind) => (n) => new Kind(String(n))),
  (n) => Object.assign(/0/, { lastIndex: n }),
  ...[Map, Index].map((Kind) => (n) => new Kind(n ? [['tag', 1]] : [])),
  ...[Set, Uint8Array, Float64Array].map((Kind) => (n) => new Kind([n])),
  (n) => Buffer.from([n]),
  (n) => new DataView(Uint8Array.of(n).buffer),
  (n) => Object(BigInt(n)),
  (n) => new URL(`file:///${n}`),
  (n) => createSecretKey(Buffer.from([n])),
  (n) => Array(n).fill(undefined),
  (n) => Object.assign([], { [40 + n]: 1 }),
  // Newer versions of Node take these two for equal. We tell them apart on every version, as Node 20 does.
  ...(isDeepStrictEqual(Object.create(PARENT), {}) ? [] : [(n) => Object.create(n ? PARENT : OTHER_PARENT)]),
  (n) => (n ? {} : Object.create(null)),
]

const recipe = fc.record({
  maker: fc.nat(MAKERS.length - 1),
  content: fc.nat(1),
  key: fc.constantFrom(undefined, 'tag', 'value', '01', TAG),
  property: fc.nat(1),
})
const make = ({ maker, content, key, property }) =>
  Object.assign(MAKERS[maker](content), key && { [key]: property })

test('values of every kind are equal exactly when util.isDeepStrictEqual says so', () =>
  fc.assert(
    fc.property(
      recipe,
      recipe,
      fc.subarray(['maker', 'content', 'key', 'property'], { maxLength: 2 }),
      (one, other, varied) => {
        const [expected, actual] = [
          make(one),
          make({ ...one, ...Object.fromEntries(varied.map((key) => [key, other[key]])) }),
        ]
        expect(diff(expected, actual).length === 0).toBe(isDeepStrictEqual(expected, actual))
      },
    ),
    { ...SEEDED, numRuns: 4000 },
  ))

test('any two kinds are told apart', () => {
  const values = () => MAKERS.flatMap((maker) => [maker(0), maker(1)])
  for (const expected of values()) {
    for (const actual of values())
      expect(diff(expected, actual).length === 0, diffLines(expected, actual).join('\n')).toBe(
        isDeepStrictEqual(expected, actual),
      )
  }
})

test('a sparse array costs only its members, and a change in it has its real index', () => {
  const far = (value) => Object.assign([], { 4000000000: value })
  expect(diff(far(1), far(2))).toEqual([{ kind: 'changed', path: [4_000_000_000], expected: 1, actual: 2 }])
  expect(diffLines(far(1), far(2))).toContain('    <4000000000 empty items>,')
})

test("a Map's property is no entry", () => {
  const [expected, actual] = [1, 2].map((tag) => Object.assign(new Map([['tag', 0]]), { tag }))
  expect(diff(expected, actual)).toEqual([{ kind: 'changed', path: ['tag'], expected: 1, actual: 2 }])
  expect(diffLines(expected, actual).join('\n')).toContain("    'tag' => 0,\n-   tag: 1,\n+   tag: 2,")
})

test('two classes of one name are numbered, but built-ins from another realm are alike', () => {
  expect(diffLines(new Money(), new Namesake()).slice(2)).toEqual(['- Money {}', '+ Money (2) {}'])
  expect(diff({ a: [new Date(0)] }, runInNewContext('({ a: [new Date(0)] })'))).toEqual([])
})

test('a key is not taken for a word of the legend', () => {
  expect(diffLines({ at: 1, gaps: [1] }, { at: 2, gaps: [2] })[1]).toBe('at .at, gaps[0]')
})
