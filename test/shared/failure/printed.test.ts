import { inspect } from 'node:util'
import objectInspect from 'object-inspect'
import { expect, test } from 'vitest'
import { printInline } from '../../../shared/diff/print.js'
import { readPrinted } from '../../../shared/failure/printed/read.js'

const reprint = (text, syntax) => {
  const value = readPrinted(text, syntax)
  return value && printInline(value, 500)
}
const cyclic = { a: 1 }
cyclic.self = cyclic

test.each([
  [cyclic, '{ a: 1, self: [Circular] }'],
  [[new TypeError('a ] b')], '[ [TypeError: a ] b] ]'],
  [Object.assign(new RangeError('far'), { code: 7 }), "RangeError { message: 'far', code: 7 }"],
  [
    { f: function round() {}, [Symbol('s')]: Symbol('t') },
    '{ f: [Function: round], [Symbol(s)]: Symbol(t) }',
  ],
  [new Uint8Array([1, 2]), 'Uint8Array [ 1, 2 ]'],
  [Object.assign([1], { extra: 2 }), '[ 1, extra: 2 ]'],
  [Object.assign(Object.create(null), { a: 1 }), '[Object: null prototype] { a: 1 }'],
  [{ a: { b: { c: { d: 1 } } } }, '{ a: { b: { c: [Object] } } }'],
  [new Date(Number.NaN), 'Invalid Date'],
])('%o reads back from both inspectors', (value, expected) => {
  expect(reprint(inspect(value))).toBe(expected)
  expect(reprint(objectInspect(value, { depth: 3 }))).toBe(expected)
})

test('a big integer keeps its digits', () => {
  expect(reprint('{"id": 12345678901234567890123}')).toBe('{ id: 12345678901234567890123 }')
})

test("vitest's strings have no escapes", () => {
  expect(reprint('Object {\n  "a": "C:\\new "x" y",\n}', { rawStrings: true })).toBe(
    `{ a: 'C:\\\\new "x" y' }`,
  )
})

test.each(['process.exit(1)', '{ a: 1', '{ a: 1 } and more', 'plain words', '['.repeat(100_000)])(
  '%#: text that is no value is not one',
  (text) => {
    expect(readPrinted(text)).toBeUndefined()
  },
)
