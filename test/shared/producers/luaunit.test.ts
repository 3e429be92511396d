import { expect, test } from 'vitest'
import { tap, testsOf } from '../../support/library.js'

const text = (lines) => ({ $type: 'text', text: lines })

test.each([
  ['numbers', ['expected: 2, actual: 1'], { expected: text('2'), actual: text('1') }],
  [
    'its own words',
    ['too hot', 'expected: "y"', 'actual: "x"'],
    { message: 'too hot', expected: 'y', actual: 'x' },
  ],
  [
    'strings of two lines',
    ['expected: ', '"a', 'c"', 'actual: ', '"a', 'b"'],
    { expected: 'a\nc', actual: 'a\nb' },
  ],
  [
    'tables',
    ['expected: ', '{', '    a=1', '}', 'actual: ', '{', '    a=2', '}', 'They differ.'],
    { expected: text('{\n    a=1\n}'), actual: text('{\n    a=2\n}'), message: 'They differ.' },
  ],
  [
    'an error',
    ['boom', 'stack traceback:', "\tlib.lua:8: in function 'fire'"],
    { message: 'boom', stack: 'fire (lib.lua:8)' },
  ],
])('a failure of luaunit with %s', async (_, [first, ...rest], failure) => {
  const details = [`kiln.lua:4: ${first}`, ...rest].map((line) => `#   ${line}`)
  const opening = ['1..1', '# Started on Monday', '# Starting class: Kiln', 'not ok 1\tKiln.heats']
  const [result] = await testsOf(tap(...opening, ...details, '# Ran 1 tests in 0.001 seconds, 1 failure'))
  expect(result).toMatchObject({
    path: ['Kiln'],
    failure: { location: { file: 'kiln.lua', line: 4 }, ...failure },
  })
  expect(result.failure.message).toBe(failure.message)
})
