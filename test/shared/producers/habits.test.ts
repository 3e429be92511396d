import { describe, expect, test } from 'vitest'
import { problemsOf, render, tap, testsOf } from '../../support/library.js'

// In the tables, `|` stands between lines.

const stream = (text) => tap(...text.split('|'))
const summarize = ({ status, path, name, reason, duration, failure }) =>
  [
    status,
    [...path, name].join('/'),
    reason && `(${reason})`,
    duration && `${duration}ms`,
    failure?.message && `<${failure.message}>`,
  ]
    .filter(Boolean)
    .join(' ')

async function check(_, text, ok, tests) {
  expect((await testsOf(stream(text))).map(summarize)).toEqual(tests)
  expect((await render(stream(text))).ok).toBe(ok)
}

describe('a habit is read', () => {
  test.each([
    ['a signed todo', '1..1|not ok 1 a # TODO(bob) later', true, ['todo a (later)']],
    ['a skip in another form', '1..1|ok 1 a # Skipped: wet', true, ['skip a (wet)']],
    ['two spaces, with no plan', '# Subtest: g|  not ok 1 a|ok 1 g|1..1', false, ['fail g/a']],
    [
      'a joined point in a subtest',
      '    ok 1 a|..    not ok 2 b|      ---|      message: odd|      ...|    1..2|not ok 1 g|1..1',
      false,
      ['pass g/a', 'fail g/b <odd>'],
    ],
    ['a reason with no place', '1..1|# reads 7, wanted 0|not ok 1 a', false, ['fail a <reads 7, wanted 0>']],
    ["shellspec's mark", '1..1|not ok 1 - a # FAILED', false, ['fail a']],
    ["testem's time", 'ok 1 Chrome 120.0 - [4 ms] - a|1..1', true, ['pass Chrome 120.0 - a 4ms']],
    ['two spaces', '1..1|  1..1|  not ok 1 a|ok 1 g', false, ['fail g/a']],
    ['a tab, with the plan last', '\tnot ok 1 a|\t1..1|ok 1 g|1..1', false, ['fail g/a']],
    ['an unclosed block', 'ok 1 a|  ---|    not ok 1 b|    1..1|ok 2 g|1..2', false, ['pass a', 'fail g/b']],
    [
      "Node 18's warning",
      'ok 1 - a|1..1|# Warning: Test "a" generated asynchronous activity',
      false,
      ['pass a'],
    ],
    ["testem's todo", 'todo 1 Firefox 99.0 - a|1..1', true, ['todo Firefox 99.0 - a']],
    ["brittle's subtest", '# g|    ok 1 - a|ok 1 - g # time = 2.5ms|1..1', true, ['pass g/a']],
    ["pg_regress's columns", 'ok 1         + maps       41 ms|1..1', true, ['pass maps 41ms']],
    [
      "rspec's failure",
      'TAP version 13|# test: g {|  not ok 1 - a|    ---|    message: odd|    ...|  1..1|}|1..1',
      false,
      ['fail g/a <odd>'],
    ],
    ["rspec's missing example", 'TAP version 13|# test: g {|  ok 1 - a|  1..1|}|1..2', false, ['pass g/a']],
    [
      "psql's table",
      ' plan|------| 1..1|(1 row)||   is   |--------| not ok 1 - a  +| # odd|(1 row)',
      false,
      ['fail a <odd>'],
    ],
    ["tape's parent", 'TAP version 13|# p|# c|ok 1 a|# d|ok 2 b|1..2', true, ['pass p/c/a', 'pass d/b']],
    [
      "avocado's log",
      '1..2|# debug.log of test a:|#   one|not ok 1 a|# debug.log of test b:|#   two|ok 2 b',
      false,
      [expect.stringMatching(/^fail a <[^>]*one>$/), 'pass b'],
    ],
    [
      'reasons above their points',
      '1..3|# ERROR: one|not ok 1 a|# two|not ok 2 b|# hum|ok 3 c',
      false,
      ['fail a <ERROR: one>', 'fail b <two>', 'pass c'],
    ],
    [
      'a reason under a heading',
      '1..2|# g|ok 1 a|# ERROR: odd|not ok 2 b',
      false,
      ['pass g/a', 'fail g/b <ERROR: odd>'],
    ],
    [
      "conftest's headings",
      '1..2|not ok 1 - a.yml - main - x|# warnings|not ok 2 - a.yml - main - y',
      false,
      ['fail a.yml - main - x', 'fail warnings/a.yml - main - y'],
    ],
    [
      'a joined point',
      'ok 1 a|..not ok 2 b|  ---|  message: odd|  ...|1..2',
      false,
      ['pass a', 'fail b <odd>'],
    ],
  ])('%s', check)
})

describe('guard: a lookalike is left alone', () => {
  test.each([
    ...['#skipped tag', '# Todos', '# todoist', '# todo-list', '# skip.js', '# skipped'].map((words) => [
      `${words} in a name`,
      `1..1|not ok 1 has ${words}`,
      false,
      [`fail has ${words}`],
    ]),
    ['a passing name with # Todos', '1..1|ok 1 has # Todos', true, ['pass has # Todos']],
    ['an indented log', '1..1|  not ok 1 is what it says|ok 1 a', true, ['pass a']],
    ['indented logs that pass', '1..1|# Subtest: a|  ok 1 up|  ok 2 down|ok 1 a', true, ['pass a']],
    ['an indented range', '1..1|  1..3|ok 1 a', true, ['pass a']],
    [
      "TAP in a failure's text",
      'not ok 1 a|  got:|  1..1|  not ok 1|ok 2 b|1..2',
      false,
      ['fail a <got:\n1..1\nnot ok 1>', 'pass b'],
    ],
    ['a point in a log', '1..2|ok 1 a|status: not ok 2 retries left|ok 2 b', true, ['pass a', 'pass b']],
    ['ranges', '0..9|1..1|10..20|ok 1 a', true, ['pass a']],
    ['a warning after the plan', '# Subtest: a|ok 1 - a|1..1|# Warning: slow', true, ['pass a']],
    [
      'an error before the plan',
      '# Error: asynchronous activity|# Subtest: a|ok 1 - a|1..1',
      true,
      ['pass a'],
    ],
    ['skip in a log', '1..1|skip 1 Byte of padding|ok 1 a', true, ['pass a']],
    ['a subtest with no plan and no time', '    ok 1 - a|ok 1 - g|1..1', false, ['pass g/a']],
    [
      'a heading that ends in a brace',
      'TAP version 13|# a|ok 1 b|# test: c {|ok 2 d|1..2',
      true,
      ['pass a/b', 'pass test: c {/d'],
    ],
    ['a table in a log', '1..1|-----| 12 rows|ok 1 a', true, ['pass a']],
    [
      'for: in a name',
      '# g|not ok 1 - waits for: x|# why|ok 2 - b|1..2',
      false,
      ['fail g/waits for: x <why>', 'pass g/b'],
    ],
    [
      'selftests in a heading',
      '1..2|# selftests: basics|ok 1 a|# more|ok 2 b',
      true,
      ['pass selftests: basics/a', 'pass more/b'],
    ],
    ['warnings as a detail', '1..2|not ok 1 - a|# warnings|ok 2 - b', false, ['fail a <warnings>', 'pass b']],
    [
      'a place below its point',
      '1..2|not ok 1 a|# ERROR: one|not ok 2 b|# ERROR: two',
      false,
      ['fail a <ERROR: one>', 'fail b <ERROR: two>'],
    ],
    ['a time at the end of one name', '1..2|ok 1 a|ok 2 ends in 20ms', true, ['pass a', 'pass ends in 20ms']],
    [
      "another document's habit",
      '# random seed: R02|1..1|ok 1 a|TAP version 13|# g|ok 1 - b|1..1',
      true,
      ['pass a', 'pass g/b'],
    ],
    [
      'a log of JSON',
      '{"type":"run-start","version":1,"level":30}|{"a":{"type":"run-start"}}|1..1|ok 1 a',
      true,
      ['pass a'],
    ],
  ])('%s', check)
})

test('a time too large for a number is no time', async () => {
  const { text } = await render(stream(`ok 1 a # time=${'9'.repeat(400)}ms|1..1`), { reporter: 'json-lines' })
  expect((await render(text)).ok).toBe(true)
})

test('late blocks are not told again and again', async () => {
  const size = async (blocks) =>
    (
      await render(`not ok 1\n${'log\n  ---\n  a: 1\n  ...\n'.repeat(blocks)}1..1\n`, {
        reporter: 'json-lines',
      })
    ).text.length
  expect(await size(4000)).toBeLessThan(15 * (await size(400)))
})

describe('a note from bats', () => {
  const pathsOf = async (...lines) => (await testsOf(tap(...lines))).map(({ path }) => path.join())

  test('is no heading, even in a green run', async () => {
    expect(await pathsOf('1..3', 'ok 1 mounts', '# 3 MB left', 'ok 2 fills', 'ok 3 labels')).toEqual([
      '',
      '',
      '',
    ])
  })

  test('that was taken for one ends at the first failure', async () => {
    const lines = ['1..2', '# 3 MB left', 'not ok 1 fills', '# (in test file a.bats, line 4)', 'ok 2 labels']
    expect(await pathsOf(...lines)).toEqual(['3 MB left', ''])
  })
})

describe("node:test's number for a file with no extension", () => {
  const problemsWith = (name) =>
    problemsOf(
      tap(
        'TAP version 13',
        ...['a', 'b'].flatMap((each, at) => [`# Subtest: ${each}`, `ok ${at + 1} - ${each}`]),
        `# Subtest: ${name}`,
        `ok 2 - ${name}`,
        '1..3',
      ),
    )

  test.each(['check', 'bin/check', '/my project/check'])('is not used twice by %s', async (name) => {
    expect(await problemsWith(name)).toEqual([])
  })

  test('excuses no test', async () => {
    expect(await problemsWith('adds up')).toMatchObject([{ code: 'bad-id' }])
  })
})

test.each([
  ['a failed hook', ['ok 1 - pours', 'not ok 2 - after.always hook'], []],
  ['a test that passed', ['ok 1 - pours', 'ok 2 - saves', 'not ok 3 - after.always hook'], ['too-many']],
])("ava's plan may leave out only what failed: %s", async (_, points, codes) => {
  const problems = await problemsOf(tap('TAP version 13', ...points, '1..1'))
  expect(problems.map(({ code }) => code)).toEqual(codes)
})
