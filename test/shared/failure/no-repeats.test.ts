import assert from 'node:assert'
import { inspect } from 'node:util'
import { describe, expect, test } from 'vitest'
import { failuresOf, fileFailureOf } from '../../../reporters/runners/jest/failures.js'
import { readFinalError } from '../../../shared/failure/crash-dump.js'
import { isMachinery, parseFrame } from '../../../shared/failure/frames.js'
import { draftFromError, failureFrom } from '../../../shared/failure/from-error.js'
import { withoutImporters } from '../../../shared/failure/messages/import-error.js'
import { readJestFailure } from '../../../shared/failure/messages/jest.js'
import { readPrettyFormat } from '../../../shared/failure/messages/vitest.js'
import { reportOnYaml } from '../../support/library.js'

function thrownBy(act) {
  try {
    act()
  } catch (error) {
    return error
  }
}
const read = (error) => failureFrom([draftFromError(error)])
const block = (key, text) => [`${key}: |-`, ...text.split('\n').map((line) => `  ${line}`)]

describe("Node's assert", () => {
  test.each([
    ['a long ==', () => assert.equal('a\n'.repeat(400), 'b\n'.repeat(400))],
    ['throws', () => assert.throws(() => {}, /cold/)],
    ['match', () => assert.match('hot', /cold/)],
  ])('has values, and no message that repeats them, for %s', (_, act) => {
    const { message, expected } = read(thrownBy(act))
    expect([message, expected === undefined]).toEqual([undefined, false])
  })

  test('is read where only its printed form has left a test file', () => {
    const printed = inspect(thrownBy(() => assert.deepEqual(null, { cone: 6 })))
    const failure = read({ __proto__: null, [inspect.custom]: () => printed })
    expect(failure).toMatchObject({ expected: { cone: 6 }, actual: null, comparison: 'equal' })
    expect(failure.location.file).toContain('no-repeats.test.ts')
  })

  test('does not call a function that was lost on the way undefined', () => {
    const error = thrownBy(() => assert.strictEqual(function fire() {}, 2))
    delete error.actual
    expect(JSON.stringify(read(error).actual)).toContain('fire')
  })
})

describe('node:test', () => {
  test('places a syntax error at the mistake, and not at the import', () => {
    const { failure } = readFinalError([
      ...['/project/kiln.js:9', 'fire(cone {', '          ^', '', "SyntaxError: Unexpected token '{'"],
      ...['    at Object.<anonymous> (/project/index.js:3:1)', '', 'Node.js v22.1.0'],
    ])
    expect(failure.location).toEqual({ file: '/project/kiln.js', line: 9, column: 11 })
  })

  test('shows no frame of Promise.all as a message', async () => {
    const text = await reportOnYaml([
      "failureType: 'testTimeoutFailure'",
      "error: 'test timed out'",
      ...block('stack', 'async Promise.all (index 0)'),
    ])
    expect(text).toContain('test timed out\n\n0 passed')
  })

  test('shows no [Object] for the pattern that its YAML has lost', async () => {
    const text = await reportOnYaml([
      ...["failureType: 'testCodeFailure'", "error: 'Missing expected exception.'"],
      ...['expected:', "operator: 'throws'"],
    ])
    expect(text).toContain('Missing expected exception.\n\n0 passed')
  })
})

describe('jest', () => {
  test('lines up the arguments of a call, whichever way each was printed', () => {
    const lines = ['- "id",', '- {"cone": 6}', '+ Kiln {', '+   "cone": 6,', '+ },']
    const text = `expect(jest.fn()).toHaveBeenCalledWith(...expected)\n\n- Expected\n+ Received\n\n${lines.join('\n')}\n\nNumber of calls: 1`
    const { expected, actual } = failureFrom([readJestFailure(text)])
    expect([expected, actual]).toEqual([['id', { cone: 6 }], [{ cone: 6 }]])
  })

  test('loses its page of advice above a syntax error', () => {
    const stack = 'Jest encountered an unexpected token\n\nOut of the box\n\nDetails:\n\nSyntaxError: no'
    expect(fileFailureOf({ testExecError: { stack } }).message).toBe('SyntaxError: no')
  })

  test('places a missing module at its import', () => {
    const message = "Cannot find module './clay' from 'kiln.js'"
    const failureMessage = `  ● Test suite failed to run\n\n    ${message}\n\n      at Object.require (kiln.js:11:28)`
    const { location } = fileFailureOf({ testExecError: { message, stack: '' }, failureMessage })
    expect(location).toEqual({ file: 'kiln.js', line: 11, column: 28 })
  })

  test('tells a timeout once, at its test', () => {
    const message = 'thrown: "Exceeded timeout of 100 ms for a test."'
    const cause = { message, stack: `Error: ${message}\n    at test (/project/a.js:18:1)` }
    const [failure] = failuresOf({
      testResults: [{ failureMessages: [`Error: ${message}`], failureDetails: [{ cause }] }],
    })
    expect([failure.message, failure.location.line, failure.cause]).toEqual([
      'Exceeded timeout of 100 ms for a test.',
      18,
      undefined,
    ])
  })
})

test.each([
  ['expected [Function] to throw an error', 'null', 'undefined'],
  ['promise resolved "1" instead of rejecting', 'Error {\n  "message": "rejected promise",\n}', '1'],
])('vitest makes up no values for: %s', (message, expected, actual) => {
  expect(failureFrom([readPrettyFormat({ message, expected, actual })])).toEqual({ message })
})

test('tape tells a wrong error once', async () => {
  const text = await reportOnYaml([
    ...['operator: throws', 'expected: [RangeError: cold]', 'actual: [TypeError: hot]'],
    ...block('stack', 'TypeError: hot\n    at /project/kiln.js:9:8'),
  ])
  expect(text.match(/TypeError: hot/g)).toHaveLength(1)
})

test('a code that repeats its message is left out, and any other is kept', () => {
  const extraOf = (code) => read({ message: 'no', code }).extra
  expect(['ERR_MOCHA_TIMEOUT', 'ERR_MODULE_NOT_FOUND', 'EACCES'].map(extraOf)).toEqual([
    undefined,
    undefined,
    { code: 'EACCES' },
  ])
})

test("vite's frames are hidden", () => {
  expect(isMachinery(parseFrame('load (/project/node_modules/vite/dist/node.js:7:1)'))).toBe(true)
})

test("a missing module's require stack is given once, without the runner's files", () => {
  const requireStack = ['/project/a.js', '/project/node_modules/mocha/bin/mocha.js']
  const message = [
    "Cannot find module './clay'",
    'Require stack:',
    ...requireStack.map((file) => `- ${file}`),
  ].join('\n')
  expect(read({ message, requireStack }).extra).toBeUndefined()
  expect(withoutImporters(message, () => false)).toMatch(/Require stack:\n- \/project\/a\.js$/)
})

test("ava 5's diff and its place are read", async () => {
  const text = await reportOnYaml([
    ...[
      'name: AssertionError',
      'assertion: deepEqual',
      'values:',
      "  'Difference (- actual, + expected):': |2-",
    ],
    ...['      [', "    -   'plum',", "    +   'pear',", '      ]', "at: 'file://test/a.mjs:3:5'"],
  ])
  expect(text).toMatch(/^ {2}test\/a\.mjs:3:5\n\n.*at \[0\]\n\n.*\n {2}- +'pear',\n {2}\+ +'plum'/m)
})

test('an assertion that killed Node does not repeat its values', () => {
  const dump = `${inspect(thrownBy(() => assert.strictEqual(1, 2)))}\n\nNode.js v22.1.0`
  expect(readFinalError(dump.split('\n')).failure.message).toMatch(/\n1 !== 2$/)
})

test("a mock's coloured message in vitest's TAP is read", async () => {
  const text = await reportOnYaml([
    ...['error:', '    name: "AssertionError"'],
    '    message: "expected \\"send\\" to return with: 1 at least once\x1b[90m\n\nNumber of calls: \x1b[1m0\x1b[22m\n\x1b[39m"',
  ])
  expect(text).toContain('"send" was never called')
})
