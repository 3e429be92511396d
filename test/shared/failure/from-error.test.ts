import assert from 'node:assert'
import { chai, describe, expect, test } from 'vitest'
import { draftFromError, failureFrom } from '../../../shared/failure/from-error.js'
import { readJestFailure } from '../../../shared/failure/messages/jest.js'
import { readPrettyFormat } from '../../../shared/failure/messages/vitest.js'
import { readFailure } from '../../../shared/producers/read-failure.js'
import { render, tap } from '../../support/library.js'

function thrownBy(action) {
  try {
    action()
  } catch (error) {
    return error
  }
}

const fromError = (error) => failureFrom([draftFromError(error)])
const fromJest = (...lines) => failureFrom([readJestFailure(lines.join('\n'))])
const fromVitest = (message, expected, actual) =>
  failureFrom([readPrettyFormat({ message, expected, actual })])

describe('chai', () => {
  const that = chai.expect
  test.each([
    ['property', () => that({ a: 1 }).to.have.property('a', 2), { valuePath: 'a', expected: 2, actual: 1 }],
    [
      'deep.property',
      () => that({ a: [1] }).to.have.deep.property('a', [2]),
      { valuePath: 'a', expected: [2] },
    ],
    [
      'deep.include',
      () => that({ a: [1], b: 1 }).to.deep.include({ a: [2] }),
      { expected: [2], actual: [1] },
    ],
    ['members', () => that([3, 2, 1]).to.have.members([1, 2, 4]), { expected: [2, 1, 4], actual: [3, 2, 1] }],
    [
      'include.members',
      () => that([3, 1]).to.include.members([4, 1]),
      { expected: [3, 1, 4], actual: [3, 1] },
    ],
    ['keys', () => that({ a: 1, b: 1 }).to.have.keys('a', 'c'), { expected: ['a', 'c'], actual: ['a', 'b'] }],
    ['include.keys', () => that({ a: 1, b: 1 }).to.include.keys('c'), { expected: ['a', 'b', 'c'] }],
    [
      'own words',
      () => that('x to y', 'the route').to.equal('z'),
      { message: 'the route', actual: 'x to y' },
    ],
  ])('%s gets a diff, from its error and from its message alone', (_, action, failure) => {
    const error = thrownBy(action)
    const told = readFailure({ name: 'it' }, { blocks: [], text: [error.message] })
    for (const read of [fromError(error), told])
      expect(read).toMatchObject({ comparison: 'equal', ...failure })
  })

  test('a message that has cut its values short gives none', () => {
    const message = 'expected [ Array(12) ] to deeply equal [ 1, 2, …(10) ]'
    expect(readFailure({ name: 'it' }, { blocks: [], text: [message] })).toEqual({ message })
  })

  test('another relation has no diff, no wrong operator, and does not repeat its values', async () => {
    const error = thrownBy(() => that(1).to.be.above(2))
    expect(fromError(error)).toMatchObject({ comparison: 'other', message: 'expected 1 to be above 2' })
    expect(fromError(error).operator).toBeUndefined()
    const { text } = await render(
      tap(
        '1..1',
        'not ok 1',
        '  ---',
        `  message: ${error.message}`,
        '  expected: 2',
        '  actual: 1',
        '  ...',
      ),
    )
    expect(text).not.toContain('actual')
  })

  test("a sentence of the user's own stays", () => {
    const message = 'expected the total to equal 5'
    expect(fromError({ message, expected: 5, actual: 4 })).toMatchObject({ message, comparison: 'equal' })
  })
})

describe('asymmetric matchers', () => {
  test.each([
    ['Any<Number>', '1', '"1"'],
    ['Anything', '0', 'null'],
    ['StringContaining "o, t"', '"two, three"', '"one"'],
    ['StringMatching /^a\\d/i', '"A1"', '"b1"'],
    ['StringNotMatching /a/', '"b"', '"a"'],
    ['NumberCloseTo 1.2 (1 digit)', '1.21', '1.3'],
    ['ArrayContaining [Any<String>]', '[1, "a"]', '[1]'],
    ['ObjectContaining {"a": Anything}', '{"a": 1, "b": 2}', '{"b": 2}'],
    ['ObjectNotContaining {"a": 1}', '{"a": 2}', '{"a": 1}'],
  ])('%s is no difference against %s, and is one against %s', (matcher, holds, fails) => {
    const read = (value) =>
      fromJest(
        'expect(received).toEqual(expected)',
        '',
        `Expected: [${matcher}, 1]`,
        `Received: [${value}, 2]`,
      )
    expect(read(holds).expected).toEqual([JSON.parse(holds), 1])
    expect(read(fails).expected[0]).not.toEqual(JSON.parse(fails))
  })

  test('a pattern that backtracks without end is given up', () => {
    const { expected } = fromVitest('', '[StringMatching /^(a+)+$/]', `["${'a'.repeat(60)}!"]`)
    expect(expected).toEqual([{ $type: 'text', text: 'StringMatching /^(a+)+$/' }])
  })

  test('in a diff that jest has cut, only what was asked for is marked', () => {
    const { diff } = fromJest(
      ...[
        'expect(received).toEqual(expected)',
        '',
        '- Expected  - 2',
        '+ Received  + 3',
        '',
        '@@ -8,5 +8,6 @@',
        '    "k": 1,',
      ],
      ...[
        '-   "loan": ObjectContaining {',
        '-     "shelf": "B5",',
        '+   "loan": Object {',
        '+     "id": 91,',
        '+     "shelf": "B4",',
        '    },',
        '  }',
      ],
    )
    expect(diff.filter((line) => line[0] !== ' ')).toEqual(['-    "shelf": "B5",', '+    "shelf": "B4",'])
  })

  test.each(['ObjectContaining {"id": 2}', 'ObjectContaining{…}'])(
    "vitest's message names a nested %s",
    (matcher) => {
      const message = `expected [ …(1) ] to deeply equal [ ${matcher} ]`
      expect(fromVitest(message, '[{"id": 2}]', '[{"id": 1, "z": 1}]').expected).toEqual([{ id: 2, z: 1 }])
    },
  )

  test("the arguments of a spy's only call get a diff", () => {
    const jest = fromJest(
      'expect(jest.fn()).toHaveBeenCalledWith(...expected)',
      '',
      'Expected: Any<Number>, "a"',
      'Received: 1, "b"',
      '',
      'Number of calls: 1',
    )
    const message =
      'expected "spy" to be called with arguments: [ …(2) ]\n\nReceived:\n\n  1st spy call:\n\n  [\n-   Any<Number>,\n-   "a",\n+   1,\n+   "b",\n  ]\n\n\nNumber of calls: 1\n'
    for (const read of [jest, fromError({ message })])
      expect(read).toMatchObject({ expected: [1, 'a'], actual: [1, 'b'] })
  })
})

describe("a compiler's error", () => {
  const INSIDE = '\n    at parse (/app/node_modules/compiler/index.js:9:1)'
  test.each([
    [
      'TypeScript',
      'a.ts:3:5 - error TS2551: No such property.\n\n  types.ts:2:3\n    2   grams: number\n        ~~~~~',
      '',
    ],
    ['plain TypeScript', 'a.ts(3,5): error TS2551: No such property.', ''],
    ['Babel', 'SyntaxError: a.ts: Unexpected token (3:4)\n\n> 3 | f(2;\n    |     ^', INSIDE],
    ['esbuild', 'Transform failed with 1 error:\na.ts:3:4: ERROR: Expected ")"', INSIDE],
    ['Rollup', 'RollupError: Parse failure: Expression expected\nAt file: a.ts:3:4', INSIDE],
    ['oxc', 'Transform failed with 1 error:\n\n[PARSE_ERROR] Expected `)`\n   ╭─[ a.ts:3:5 ]\n   │', INSIDE],
  ])('from %s has its place and its whole text', (_, message, frames) => {
    for (const read of [fromJest(message + frames), fromError({ message, stack: message + frames })])
      expect(read).toEqual({ message, location: { file: 'a.ts', line: 3, column: 5 } })
  })

  test('from Node has the place that opens its stack', () => {
    const stack = `/app/a.js:3\nf(2;\n  ^\n\nSyntaxError: missing )${INSIDE}`
    expect(fromError({ name: 'SyntaxError', message: 'missing )', stack })).toMatchObject({
      message: 'SyntaxError: missing )',
      location: { file: '/app/a.js', line: 3, column: 3 },
    })
  })

  test("from Vite has its place, and none of the runner's fields", () => {
    const details = { plugin: 'vite:import-analysis', id: '/a.js', loc: { line: 2, column: 0 } }
    expect(fromError({ message: 'No parse', stack: INSIDE, __vitest_rollup_error__: details })).toEqual({
      message: 'No parse',
      location: { file: '/a.js', line: 2, column: 1 },
    })
  })

  test("that the user's own code quotes stays where it was thrown", () => {
    const message = 'a.ts(3,5): error TS1: No.'
    expect(fromError({ message, stack: `${message}\n    at f (/b.js:1:2)` }).location.file).toBe('/b.js')
  })
})

test.each([
  ['equal', () => assert.equal('pea', 'leek')],
  ['notEqual', () => assert.notEqual(1, 1)],
  ['notDeepStrictEqual', () => assert.notDeepStrictEqual({ a: 1 }, { a: 1 })],
  ['strictEqual', () => assert.strictEqual({ a: 1 }, { a: 1 })],
])("the message that assert's %s generates is not repeated", (_, action) => {
  const failure = fromError(thrownBy(action))
  expect(failure.actual).toBeDefined()
  expect(failure.message).toBeUndefined()
})

describe("jest's short values", () => {
  test('of a snapshot are read, with nothing unescaped', () => {
    const heading = 'expect(received).toMatchSnapshot()\n\nSnapshot name: `row 1`'
    expect(fromJest(`${heading}\n\nSnapshot: "a "shelf""\nReceived: "a\\n"`)).toEqual({
      message: heading,
      comparison: 'equal',
      expected: 'a "shelf"',
      actual: 'a\\n',
    })
  })

  test('of a property are read, with its path', () => {
    const text =
      'expect(received).toHaveProperty(path, value)\n\nExpected path: "a.b"\n\nExpected value: 2\nReceived value: 1'
    expect(fromJest(text)).toEqual({ comparison: 'equal', expected: 2, actual: 1, valuePath: 'a.b' })
  })
})
