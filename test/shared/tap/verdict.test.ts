import { expect, test } from 'vitest'
import { eventsOf, ofType, problemsOf, render, tap } from '../../support/library.js'

test.each([
  ['nothing', [], 'no-tap', 'it is empty'],
  ['no plan', ['ok 1', 'ok 2'], 'no-plan', 'the run stopped after 2 tests, with no plan'],
  ['too few', ['1..3', 'ok 1'], 'too-few', 'the run stopped after 1 of 3 tests'],
  ['a gap', ['1..3', 'ok 1', 'ok 3'], 'too-few', 'test 2 is missing'],
  ['too many', ['1..1', 'ok 1', 'ok 2'], 'too-many', '2 tests ran, but the plan has 1'],
  ['a repeated id', ['1..3', 'ok 1', 'ok 2', 'ok 2'], 'bad-id', 'test number 2 was used twice'],
  ['an id of 0', ['1..2', 'ok 0', 'ok 1'], 'bad-id', 'test number 0 is outside the plan 1..2'],
  ['two plans', ['1..2', 'ok 1', '1..2', 'ok 2'], 'bad-plan', 'two plans'],
  [
    'a document that died after its version',
    ['TAP version 13', 'TAP version 13', 'ok 1', '1..1'],
    'no-plan',
    'before its first test',
  ],
  ['a point after a skipped document', ['1..0 # SKIP', 'ok 1'], 'no-plan', 'with no plan'],
  [
    'a subtest open after the plan is met',
    ['1..1', 'ok 1', '    1..1', '    ok 1'],
    'unclosed',
    'still open',
  ],
  ['braces never closed', ['1..1', 'ok 1 - a {', '    1..1', '    ok 1'], 'unclosed', 'still open'],
  [
    'an inner subtest with no closing point',
    ['        ok 1', '        1..1', 'ok 1', '1..1'],
    'unclosed',
    'no closing test point',
  ],
  [
    'a subtest that died under ok',
    ['# Subtest: a', '    1..2', '    ok 1', 'ok 1 - a', '1..1'],
    'too-few',
    '1 of 2',
  ],
  ['a failure under ok', ['    not ok 1', '    1..1', 'ok 1', '1..1'], 'ok-parent', 'says it is ok'],
  [
    'a bail out in unclosed YAML',
    ['1..1', 'ok 1', '  ---', '  a: 1', 'Bail out! no disk', '  ...'],
    'bail-out',
    'no disk',
  ],
  ['a huge plan', ['1..999999999999', 'ok 1'], 'too-few', '1 of 999999999999'],
  ['deep nesting', [`${' '.repeat(4 * 3000)}ok 1`, 'ok 1', '1..1'], 'too-deep', 'more than 200 deep'],
])('%s is red, and the cause is named', async (_, lines, code, message) => {
  const events = await eventsOf(lines.length > 0 ? tap(...lines) : '')
  expect(ofType(events, 'problem')[0]).toMatchObject({ code, message: expect.stringContaining(message) })
  expect(events.at(-1).ok).toBe(false)
})

test.each([
  ['a version line after the plan', ['1..1', 'TAP version 13', 'ok 1']],
  ['a plan that does not start at 1', ['ok 8', 'ok 9', '8..9']],
  ['unclosed YAML before the plan', ['ok 1', '  ---', '  a: 1', '1..1']],
  ['a JSON log after YAML', ['ok 1', '  ---', '  a: 1', '  ...', '{', '  "a": 1', '}', 'ok 2', '1..2']],
  [
    'a last name that ends in a brace, before its time',
    ['1..1', 'ok 1 - a {', '    1..1', '    ok 1 - b { # time=1ms', '}', '1..1', 'ok 1 - c { # time=1ms'],
  ],
  ['empty braces', ['1..1', 'ok 1 - a {', '}']],
  ['braces after YAML', ['1..1', 'ok 1 - a', '  ---', '  a: 1', '  ...', '{', '    ok 1', '    1..1', '}']],
  [
    'sibling braces whose points come first',
    ['ok 1 - a {', '    ok 1', '    1..1', '}', 'ok 2 - b {', '    ok 1', '    1..1', '}', '1..2'],
  ],
  [
    'an outer todo over an ok parent',
    ['        not ok 1', '        1..1', '    ok 1', '    1..1', 'not ok 1 # TODO', '1..1'],
  ],
  [
    'an Error comment from a flat producer',
    ['# Error: is handled', 'ok 1', '1..1', '# Error: only a remark'],
  ],
  ['an expected failure in KTAP', ['KTAP version 1', '1..1', 'not ok 1 probe # XFAIL no device']],
  ['prove -v', ['t/a.t .. ', '1..1', 'ok 1', 'ok', 't/b.t .. ', 'ok 1', '1..1', 'ok', 'Result: PASS']],
  [
    'a helper file that node --test numbers among the files',
    [
      '# Subtest: a',
      'ok 1 - a',
      '# Subtest: b',
      'ok 2 - b',
      '# Subtest: /t/helper.js',
      'ok 2 - /t/helper.js',
      '  ---',
      '  duration_ms: 1',
      '  ...',
      '1..3',
    ],
  ],
])('%s is green', async (_, lines) => {
  expect(await render(tap(...lines))).toMatchObject({ ok: true, problems: [] })
})

test('a stopped run says how far it came, where, and what it printed last', async () => {
  const points = Array.from({ length: 12 }, (_, at) => `        ok ${at + 1}`)
  const source = tap('# Subtest: cart', '    # Subtest: totals', '        1..40', ...points, 'Killed')
  const { text } = await render(source, { reporter: 'dot' })
  expect(text).toMatch(/the run stopped after 12 of 40 tests.*, in cart › totals\n.*│ Killed/s)
})

test('a todo on a group turns its failures into todo', async () => {
  const source = tap(
    '# Subtest: a',
    '    not ok 1',
    '    not ok 2',
    '    1..2',
    'not ok 1 - a # TODO',
    '1..1',
  )
  const { text, ...result } = await render(source, { reporter: 'failures-only' })
  expect(result).toMatchObject({ ok: true, failures: [], counts: { fail: 0, todo: 2 } })
  expect(text).toContain('a is todo, which excuses 2 failures above')
})

test('a skip on a group excuses nothing', async () => {
  expect((await render(tap('    not ok 1', '    1..1', 'ok 1 # SKIP', '1..1'))).ok).toBe(false)
})

test('a document after a bail out is still read', async () => {
  const source = tap('TAP version 13', 'Bail out!', 'ok 1 - ignored', 'TAP version 13', 'not ok 1', '1..1')
  expect((await render(source)).counts).toMatchObject({ pass: 0, fail: 1 })
})

test('no TAP gets the flags that make runners print it', async () => {
  const [{ hint }] = await problemsOf('✔ adds (1.2ms)\n')
  expect(hint).toContain('--test-reporter=tap')
})

test.each([
  [{ failOnSkip: true }, ['1..1', 'ok 1 # SKIP'], false],
  [{ failOnSkip: true }, ['1..0 # SKIP'], false],
  [{ failOnSkip: true }, ['1..1', 'ok 1 # TODO'], true],
  [{ failOnTodo: true }, ['1..1', 'ok 1 # TODO'], false],
])('%j on %j', async (options, lines, ok) => {
  expect((await render(tap(...lines), options)).ok).toBe(ok)
})
