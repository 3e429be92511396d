import { expect, test } from 'vitest'
import { readFailure } from '../../../shared/producers/read-failure.js'
import { reportOnYaml } from '../../support/library.js'

const fromText = (text) => readFailure({ name: 'it' }, { blocks: [], text: text.split('\n') })
const fromBlock = (block, point = {}) =>
  readFailure({ name: 'it', ...point }, { blocks: [block.split('\n')], text: [] })
const bare = (text) => ({ $type: 'text', text })
const at = (file, line, column?) => ({ file, line, ...(column && { column }) })
const differ = (expected, actual) => ({ comparison: 'equal', expected, actual })

test.each([
  [
    'pgTAP',
    'Failed test 2: "it"\n        have: quince\n        want: medlar',
    differ(bare('medlar'), bare('quince')),
  ],
  [
    "pgTAP's rows",
    'Failed test 3: "it"\n    Results differ beginning at row 2:\n        have: (2,a\nb)\n        want: (2,a\nc)',
    { message: 'Results differ beginning at row 2:', ...differ(bare('(2,a\nc)'), bare('(2,a\nb)')) },
  ],
  [
    "pgTAP's throws_ok",
    'Failed test 4\n      caught: no exception\n      wanted: 23505',
    differ(bare('23505'), bare('no exception')),
  ],
  [
    "pgTAP's isnt",
    'Failed test 4\n  have: 1\n  want: anything else',
    { comparison: 'not-equal', actual: bare('1') },
  ],
  [
    'Raku',
    "Failed test 'it'\nat t/a.rakutest line 4\nexpected: 'a\nb'\n     got: 'a\nc'",
    { ...differ('a\nb', 'a\nc'), location: at('t/a.rakutest', 4) },
  ],
  [
    "Raku's is-deeply",
    'Failed test at t/a.t line 5\nexpected: $[1, 2]\n     got: $[1, 3]',
    { ...differ(bare('$[1, 2]'), bare('$[1, 3]')), location: at('t/a.t', 5) },
  ],
  [
    "Raku's cmp-ok",
    "Failed test at t/a.t line 6\nexpected: 1\n matcher: 'infix:«<»'\n     got: 2",
    { operator: '<', comparison: 'other', expected: bare('1'), actual: bare('2'), location: at('t/a.t', 6) },
  ],
  [
    "Raku's like",
    'Failed test at t/a.t line 7\nexpected a match with: /b/\n                  got: "a"',
    {
      comparison: 'match',
      expected: { $type: 'RegExp', text: '/b/' },
      actual: 'a',
      location: at('t/a.t', 7),
    },
  ],
  [
    'shellspec',
    '(in specfile a_spec.sh, line 4)\nThe output should eq x\n\n  expected: "a\n  c"\n       got: "a\n  b"\n\n(in specfile a_spec.sh, line 5)\nThe status should be failure\n\n  expected: failure (non-zero)\n       got: success (zero)',
    {
      message: 'The output should eq x',
      ...differ('a\nc', 'a\nb'),
      location: at('a_spec.sh', 4),
      others: [{ message: expect.stringContaining('got: success (zero)'), location: at('a_spec.sh', 5) }],
    },
  ],
  [
    'pytest',
    'def test_kite():\n>       fly(3)\n\ntests/test_kite.py:4: \n_ _ _ _ _\n\nwind = 3\n\n    def fly(wind):\n>       assert wind == 30\nE       assert 3 == 30\n\nkite.py:2: AssertionError',
    {
      message: 'assert 3 == 30\n\nwind = 3',
      location: at('kite.py', 2),
      source: { text: 'assert wind == 30' },
      stack: 'kite.py:2\ntests/test_kite.py:4',
    },
  ],
  [
    'jasmine',
    "Failure: Expected 'a' to be 'b'.\n=== STACK TRACE ===\n    at <Jasmine>\n    at f (j.js:2:8)\n=== END STACK TRACE ===\nFailure: Expected 1 to be falsy.\n=== STACK TRACE ===\n    at f (j.js:3:8)\n=== END STACK TRACE ===",
    {
      ...differ('b', 'a'),
      location: at('j.js', 2, 8),
      stack: 'f (j.js:2:8)',
      others: [{ message: 'Expected 1 to be falsy.', location: at('j.js', 3, 8), stack: 'f (j.js:3:8)' }],
    },
  ],
  [
    'OpenSSL',
    "ERROR: (int) 'r == 1' failed @ test/bn.c:77\n[0] compared to [1]",
    { message: "ERROR: (int) 'r == 1' failed\n[0] compared to [1]", location: at('test/bn.c', 77) },
  ],
  [
    'kselftest',
    ' RUN           pipe.fills ...\npipe.c:61:fills:Expected n (512) == 4096 (4096)\nfills: Test terminated by assertion\n         FAIL  pipe.fills',
    { message: 'Expected n (512) == 4096 (4096)', location: at('pipe.c', 61) },
  ],
  ['a value that runs on', 'expected: 1\ngot: [\n  1\n]', { message: 'expected: 1\ngot: [\n  1\n]' }],
  ['a C harness', 'hatch.c:44: reads 7', { message: 'reads 7', location: at('hatch.c', 44) }],
  ['a place in brackets', 'hatch.cpp(44): reads 7', { message: 'reads 7', location: at('hatch.cpp', 44) }],
  ['a place in words', 'died at a.sh line 3', { message: 'died at a.sh line 3', location: at('a.sh', 3) }],
  ['a host, which is no place', 'db.example.com:5432: refused', { message: 'db.example.com:5432: refused' }],
  [
    'labelled values',
    'sums differ\nexpected : 3\nactual   : 4',
    { message: 'sums differ', ...differ(bare('3'), bare('4')) },
  ],
  [
    'a description, which is no value',
    'expected: > 3\n     got: 1',
    { message: 'expected: > 3\n     got: 1' },
  ],
  [
    "Node's header on a SyntaxError",
    '/app/a.js:9\nf(2;\n  ^\n\nSyntaxError: missing )\n    at wrapSafe (node:internal/modules/cjs/loader:1:2)',
    {
      message: 'SyntaxError: missing )',
      location: at('/app/a.js', 9, 3),
      source: { text: 'f(2;', column: 3 },
    },
  ],
])('the comments of %s', (_, text, failure) => expect(fromText(text)).toEqual(failure))

const deno = (message) => JSON.stringify({ message, severity: 'fail', at: { file: './a.ts', line: 1 } })

test.each([
  [
    'Deno',
    deno(
      'AssertionError: Values are not equal.\n\n\n    [Diff] Actual / Expected\n\n\n    {\n-     a: 1,\n+     a: 2,\n    }\n\n  throw new AssertionError(message);\n        ^\n    at assertEquals (https://jsr.io/@std/assert/1.0.0/equals.ts:47:9)\n    at file:///a.ts:3:5',
    ),
    { ...differ({ a: 2 }, { a: 1 }), location: at('file:///a.ts', 3, 5), stack: expect.any(String) },
  ],
  ['any JSON', '{\n  "expected": [1],\n  "actual": "1"\n}', differ([1], '1')],
  [
    'ESLint',
    'message: Unused.\nseverity: warning\ndata:\n  line: 1\n  column: 5\n  ruleId: unused\nmessages:\n  - message: Undefined.\n    severity: error\n    data:\n      line: 2\n      column: 3\n      ruleId: undef',
    {
      message: 'Undefined. (undef)',
      location: at('it', 2, 3),
      others: [{ message: 'warning: Unused. (unused)', location: at('it', 1, 5) }],
    },
  ],
  [
    'stylelint',
    'empty:\n  - message: "Empty (empty)"\n    severity: error\n    line: 2\n    column: 3\n    endLine: 2\nhex:\n  - message: "Bad (hex)"\n    severity: error\n    line: 1\n    column: 9',
    {
      message: 'Bad (hex)',
      location: at('it', 1, 9),
      others: [{ message: 'Empty (empty)', location: at('it', 2, 3) }],
    },
  ],
  [
    'Criterion',
    'assertions: 3\nfailures:\n- a.c:4: |+\n    Assertion failed: one\n    more\n- a.c:6: |+\n    Assertion failed: (null)',
    {
      message: 'Assertion failed: one\nmore',
      location: at('a.c', 4),
      others: [{ message: 'Assertion failed', location: at('a.c', 6) }],
    },
  ],
  [
    'testem',
    'actual: >\n    {\n      "a": 1\n    }\nexpected: >\n    {\n      "a": 2\n    }\nstack: >\n    f@http://localhost:7357/t.js:8:4\nnegative: >\n    false',
    {
      ...differ({ a: 2 }, { a: 1 }),
      location: at('http://localhost:7357/t.js', 8, 4),
      stack: expect.any(String),
    },
  ],
  [
    "testem's negative",
    'actual: >\n    neap\nexpected: >\n    neap\nnegative: >\n    true',
    { comparison: 'not-equal', expected: 'neap', actual: 'neap' },
  ],
  [
    'Tarantool',
    'filename: q.lua\nline: 31\ntrace:\n- line: 9\n  filename: h.lua\nexpected: ready\ngot: buried',
    { ...differ('ready', 'buried'), location: at('q.lua', 31), stack: 'h.lua:9' },
  ],
  [
    'brittle',
    'actual: 1\nexpected: 2\noperator: alike\nsource: |\n    t.alike(1, 2)\n  ----^\nstack: |\n  ./a.js:4:5',
    {
      operator: 'alike',
      ...differ(2, 1),
      location: at('./a.js', 4, 5),
      source: { text: '  t.alike(1, 2)', column: 5 },
      stack: './a.js:4:5',
    },
  ],
  [
    "node:test's loose equal",
    `failureType: 'testCodeFailure'\nerror: "'pea' == 'leek'"\nexpected: 'leek'\nactual: 'pea'\noperator: '=='`,
    { operator: '==', ...differ('leek', 'pea') },
  ],
])('the block of %s', (_, block, failure) => expect(fromBlock(block)).toEqual(failure))

test.each([
  ['Deno', deno('2 test steps failed.')],
  ['node:test', "failureType: 'subtestsFailed'\nerror: '1 subtest failed'\nstack: |-\n  f (/a.js:4:3)"],
  [
    'node-tap 16',
    'env: {}\nfile: a.js\ntimeout: 30000\ncommand: node\nargs:\n  - a.js\nstdio:\n  - 0\ncwd: /app\nexitCode: 1',
  ],
  ['Tarantool', 'planned: 2\nfailed: 1'],
])('a parent in %s that only echoes its child has no failure', (_, block) => {
  expect(fromBlock(block, { echoes: true })).toBeUndefined()
  expect(fromBlock(block)).toBeDefined()
})

test.each([
  ...['alike', 'assertEquals', 'is_deeply', 'eqv', 'identical'].map((name) => [name, 'equal']),
  ...['toBeGreaterThan', 'assert_not_same', 'closeTo', 'includes', 'lte', '=~', 'instanceOf'].map((name) => [
    name,
    'other',
  ]),
])('the operator %s is read as %s', (operator, comparison) => {
  expect(fromBlock(`expected: 1\nactual: 2\noperator: "${operator}"`).comparison).toBe(comparison)
})

test("the t.end() of a tape parent is no caller, but a helper's caller is", () => {
  const frames = [
    'check (/a.js:2:1)',
    'Test.<anonymous> (/a.js:11:8)',
    'Test.run (/node_modules/tape/lib/test.js:1:1)',
  ]
  const stack = [...frames, 'Test.<anonymous> (/a.js:240:5)'].map((frame) => `      at ${frame}`)
  expect(fromBlock(['operator: fail', 'stack: |-', '  Error: it', ...stack].join('\n')).stack).toBe(
    frames.join('\n'),
  )
})

test('a URL stays whole as a place', async () => {
  expect(await reportOnYaml(['at: http://localhost:7357/t.js:8:4'])).toContain(
    'http://localhost:7357/t.js:8:4',
  )
})

test('lines that a producer left out of its diff are one remark', async () => {
  const diff = ['diff: |', '   a', '  @@ -9 +9 @@', '   b', '  -c', '  +d']
  expect(await reportOnYaml(diff)).toContain('  … lines left out\n    b\n  - c\n  + d')
})
