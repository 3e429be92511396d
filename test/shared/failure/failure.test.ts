import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { folderWith } from '../../support/command.js'
import { render, reportOnYaml, tap } from '../../support/library.js'

afterEach(() => vi.unstubAllEnvs())

test.each([
  ['got and expect', ['got: 2', 'expect: 1'], '- 1\n  + 2'],
  ['values under data', ['data:', '  got: 2', '  expected: 1'], '- 1\n  + 2'],
  [
    'big integers',
    ['expected: 12345678901234567890', 'actual: 12345678901234567891'],
    '+ 12345678901234567891',
  ],
  ['tags', ['expected: !!binary aGk=', 'actual: !re /a/g'], '- <Buffer 68 69>\n  + /a/g'],
  ['an alias to another field', ['found: &a { n: 1 }', 'wanted: [ *a ]'], '- [ { n: 1 } ]'],
  ['a cyclic alias', ['found: &a', '  self: *a', 'wanted: 1'], '+ { self: [Circular] }'],
  ['printed objects in block scalars', ['expected: |', '  { a: 1 }', 'actual: |', '  { a: 2 }'], 'at a\n'],
  [
    'a reversed unified diff',
    ['diff: |', '  --- actual', '  +++ expected', '  -got', '  +wanted'],
    '- wanted\n  + got',
  ],
  ['duplicate keys', ['note: first', 'note: second'], 'note: first\n  note (2): second'],
  [
    'unknown keys',
    ['__proto__: { constructor: 1 }', 'retries: [1, 2]'],
    '__proto__: { constructor: 1 }\n  retries: [ 1, 2 ]',
  ],
  ['text that is no YAML', ['@ not: [yaml', '"at all', 'expected: 1', 'actual: 2'], '"at all'],
  ['a field that is no YAML', ['notes:', '  - a', ' b: ['], 'b: ['],
  ['a second block', ['message: one', '...', '---', 'message: two'], 'one\n\n  Also:\n    two'],
  ['ok', ['operator: ok', 'expected: true', 'actual: 0'], 'expected a truthy value, but got 0'],
  ['notEqual', ['operator: notEqual', 'expected: 5', 'actual: 5'], 'expected anything but 5'],
  [
    'throws',
    ['operator: throws', 'expected: /full/', 'actual: undefined'],
    'expected an error like /full/\n  but nothing was thrown',
  ],
  ['match', ['operator: match', 'expected: /^a/', "actual: 'b'"], "expected to match: /^a/\n  actual: 'b'"],
  [
    'another relation',
    ['operator: "<"', 'expected: 1', 'actual: 2'],
    'operator: <\n  expected: 1\n  actual: 2',
  ],
  [
    'identity',
    ['operator: strictEqual', 'expected: { a: 1 }', 'actual: { a: 1 }'],
    'asks for the very same one',
  ],
  [
    'undefined under node:test',
    ["failureType: 'testCodeFailure'", "error: 'own words'", 'expected: 1', "operator: 'strictEqual'"],
    '- 1\n  + undefined',
  ],
  [
    'assert.ok',
    ["failureType: 'testCodeFailure'", "error: 'own words'", 'expected: true', 'actual: 0', "operator: '=='"],
    'expected a truthy value, but got 0',
  ],
  [
    'an error as a value under node:test',
    [
      "failureType: 'testCodeFailure'",
      "error: 'own words'",
      'expected:',
      "  message: 'b'",
      'actual:',
      "error: 'a'",
      "name: 'TypeError'",
      'stack: |-',
      '  f (a.js:1:1)',
      "operator: 'throws'",
    ],
    "like { message: 'b' }\n  but got [TypeError: a]\n\n0 passed",
  ],
  [
    'a pattern under node:test',
    [
      "failureType: 'testCodeFailure'",
      "error: 'no match for /b/'",
      'expected:',
      "actual: 'a'",
      "operator: 'match'",
    ],
    'no match for /b/\n\n0 passed',
  ],
  [
    "escapes in vitest's strings",
    ['error:', '  name: "AssertionError"', String.raw`actual: "[ \"C:\\tmp \\"x\\"\" ]"`, 'expected: "[]"'],
    String.raw`+   'C:\\tmp "x"',`,
  ],
  [
    "chai's subset",
    ['message: expected a to contain subset b', 'expected: { a: 2 }', 'actual: { a: 1, b: 2 }'],
    '+   a: 1,\n    }',
  ],
  [
    'a hole in an array',
    ['operator: deepEqual', 'expected: [ 1, 2, 3 ]', 'actual: [ 1, , 3 ]'],
    '+   <empty>,',
  ],
])('%s', async (_, yaml, shown) => {
  expect(await reportOnYaml(yaml)).toContain(shown)
})

test.each([
  [
    "trailing space in Perl's values",
    ["# Failed test 'it'", "#      got: 'a ", "# b'", "# expected: 'a", "# b'"],
    '- a\n  + a·\n',
  ],
  [
    "a log after mocha's stack",
    ['  Expected values to be strictly equal:', '', '  1 !== 2', '      at t (a.js:1:1)', '  a log'],
    'a log\n\n  - expected  + actual\n\n  - 2\n  + 1\n\n0 passed',
  ],
  [
    'a stack trace that is logged after a bare failure',
    ['Error: boom', '    at t (a.js:1:1)'],
    '│ Error: boom\n  │     at t (a.js:1:1)',
  ],
])('%s', async (_, lines, shown) => {
  expect((await render(tap('1..1', 'not ok 1 - it', ...lines), { reporter: 'dot' })).text).toContain(shown)
})

test("node:test's word for a repeated object is not taken for a difference", async () => {
  const error = [
    'error: |-',
    '  Expected values to be strictly deep-equal:',
    '  + actual - expected',
    '',
    '  ...',
    '  +   c: 1',
    '  -   c: 2',
  ]
  const values = [
    'expected:',
    '  b:',
    '    z: 1',
    '  c: 2',
    'actual:',
    '  b: <Circular>',
    '  c: 1',
    "operator: 'deepStrictEqual'",
  ]
  expect(await reportOnYaml(["failureType: 'testCodeFailure'", ...error, ...values])).not.toContain(
    'Circular',
  )
})

test('aliases cannot blow a value up', async () => {
  const levels = Array.from({ length: 12 }, (_, at) => `  - &a${at + 1} [${Array(9).fill(`*a${at}`)}]`)
  const text = await reportOnYaml(['laughs:', '  - &a0 x', ...levels], { reporter: 'json-lines' })
  expect(text).toContain('"$type":"cut"')
  expect(text.length).toBeLessThan(1_000_000)
})

test.each(['[', '{ a: ', '- '])('a value that nests %j without end is shown as text', async (opening) => {
  const text = await reportOnYaml(['notes:', `  ${opening.repeat(50_000)}x`], { reporter: 'json-lines' })
  expect(text).toContain(`"notes":"${opening.repeat(1000)}`)
})

describe('stacks', () => {
  const stack = [
    'stack: |',
    '  Error: boom',
    '      at run (/project/node_modules/tape/lib/test.js:1:1)',
    '      at post (/project/lib/a.js:4:2)',
    '      at query (/project/node_modules/pg/index.js:9:1)',
    '      at node:internal/timers:5:1',
  ]

  test("start in the user's code, and drop Node's and the runner's frames", async () => {
    expect(await reportOnYaml(stack)).toBe(
      '✖ it\n  lib/a.js:4:2\n\n  Error: boom\n\n  at query (node_modules/pg/index.js:9:1)\n\n0 passed, 1 failed\n',
    )
  })

  test('keep every frame when asked', async () => {
    expect(await reportOnYaml(stack, { fullStack: true })).toMatch(
      /node_modules\/tape.*lib\/a.js.*pg.*node:internal/s,
    )
  })
})

describe('the code frame', () => {
  const at = (place, cwd, options) => reportOnYaml([`at: ${place}`], { cwd, ...options })

  test('has a caret under the column, whatever stands before it', async () => {
    const cwd = folderWith({ 'a.js': "first()\n\tt('領', x)\n" })
    expect(await at(`file://${cwd}/a.js:2:9`, cwd)).toContain(
      "a.js:2:9\n\n     1 │ first()\n  >  2 │   t('領', x)\n       │           ^\n",
    )
  })

  test('reads only modest source files that really are in the project', async () => {
    const outside = folderWith({ 'secret.js': 'SECRET' })
    const cwd = folderWith({
      '.env': 'SECRET',
      'large.js': 'SECRET\n'.repeat(200_000),
      'folder.js/x': '',
      'own.js': 'SECRET',
    })
    symlinkSync(join(outside, 'secret.js'), join(cwd, 'link.js'))
    symlinkSync(join(cwd, '.env'), join(cwd, 'env.js'))
    for (const file of [join(outside, 'secret.js'), 'link.js', '.env', 'env.js', 'large.js', 'folder.js']) {
      expect(await at(`${file}:1:1`, cwd), file).not.toContain('SECRET')
    }
    expect(await at('own.js:1:1', cwd)).toContain('SECRET')
  })

  test('has a link above it where the terminal has links', async () => {
    vi.stubEnv('FORCE_HYPERLINK', '1')
    const cwd = folderWith({ 'a b.js': 'x' })
    expect(await at('a b.js:1:1', cwd, { color: true })).toContain(
      `\x1b]8;;file://${cwd}/a%20b.js\x07a b.js:1:1\x1b]8;;\x07`,
    )
  })
})

test('quiet reporters print the logs near a failure, once, and no others', async () => {
  const source = tap(
    'far',
    'ok 1',
    'ok 2',
    'ok 3',
    'before',
    'not ok 4',
    'after',
    'ok 5',
    'later',
    'ok 6',
    '1..6',
  )
  for (const reporter of ['dot', 'summary', 'failures-only', 'progress']) {
    expect((await render(source, { reporter })).text.match(/│ \w+/g)).toEqual(['│ before', '│ after'])
  }
})

test.each(['native.test.js', 'native/a.js', 'internal/cart.test.js', 'index 2.js'])(
  "%s is the user's own file, though Node's frames have names like it",
  async (file) => {
    const stack = ['stack: |', '  Error: no', '      at load (internal/modules/cjs/loader.js:9:1)']
    const report = await reportOnYaml([...stack, `      at run (${file}:3:1)`])
    expect(report).toContain(`${file}:3:1`)
    expect(report).not.toContain('loader.js')
  },
)

test('a long text that was searched keeps its lines', async () => {
  const lines = Array.from({ length: 50 }, (_, at) => `  this is line ${at}`)
  const text = await reportOnYaml(['operator: match', 'expected: zebra', 'actual: |-', ...lines])
  expect(text).toMatch(/^ +this is line 48\n +this is line 49$/m)
})

test("a producer's diff that starts at its first line and ends early says only that the end was left out", async () => {
  const same = ['b', 'c', 'd', 'e', 'f'].map((line) => `   ${line}`)
  const text = await reportOnYaml(['diff: |', '  @@ -1,6 +1,6 @@', '  -x', '  +y', ...same])
  expect(text).toContain('actual\n\n  - x\n  + y\n    b\n    c\n    d\n    … lines left out\n')
})

test('members are not counted where the producer has cut the list', async () => {
  const list = (first) => `[ ${first}, 1, 2, 3, 4, 5, ... 400 more items ]`
  const text = await reportOnYaml([`expected: ${list(8)}`, `actual: ${list(9)}`])
  expect(text).toMatch(/3,\n +… lines left out\n/)
})

test("a producer's diff is shown with the path to its changes", async () => {
  const same = ['b', 'c', 'd', 'e', 'f'].map((key) => `    "${key}": 0,`)
  const diff = ['@@ -1,7 +1,7 @@', '  Object {', '-   "a": 1,', '+   "a": 2,', ...same]
  const message = ['expect(received).toEqual(expected)', '', '- Expected', '+ Received', '', ...diff]
  const text = await reportOnYaml(['message: |-', ...message.map((line) => `  ${line}`)])
  expect(text).toContain('- expected  + actual   at a\n')
})
