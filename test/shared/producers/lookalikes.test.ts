import { spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { report } from '../../../index.js'
import { tap, testsOf } from '../../support/library.js'

// In the tables, `|` stands between lines.

const summarize = ({ status, path, name, failure }) =>
  [
    status,
    [...path, name].join('/'),
    failure?.message && `<${failure.message}>`,
    failure?.extra?.note && `(${failure.extra.note})`,
  ]
    .filter(Boolean)
    .join(' ')

async function read(input) {
  let text = ''
  const output = { write: (chunk) => (text += chunk) }
  const { ok, failures } = await report(input, { color: false, output })
  return { ok, failures: failures.map(summarize), text }
}

async function check(_, lines, ok, tests) {
  const input = tap(...lines.split('|'))
  expect((await testsOf(input)).map(summarize)).toEqual(tests)
  expect((await read(input)).ok).toBe(ok)
}

describe("a child's TAP at two spaces", () => {
  const CHILD = '  TAP version 13|  not ok 1 child|  1..1'
  const WHOLE = '  TAP version 13|  # inner|  not ok 1 c|    ---|    a: 1|    ...|  1..1|  # fail  1'
  test.each([
    ['is a log under a heading', `TAP version 13|# cli|${CHILD}|ok 1 fails|1..1`, true, ['pass cli/fails']],
    [
      'keeps its headings and YAML to itself',
      `TAP version 13|# cli|ok 1 a|${WHOLE}|ok 2 b|${WHOLE}|# more|ok 3 c|1..3`,
      true,
      ['pass cli/a', 'pass cli/b', 'pass more/c'],
    ],
    ['hides no failure', `TAP version 13|# cli|${CHILD}|not ok 1 a|1..1`, false, ['fail cli/a']],
    ...[
      ['# Subtest', `TAP version 13|# cli|# Subtest: g|${CHILD}|ok 1 g|1..1`],
      ['a comment that names it', `TAP version 13|# g|${CHILD}|ok 1 g|1..1`],
      ['a plan', `TAP version 13|1..1|# cli|${CHILD}|ok 1 g`],
      ['TAP 14', `TAP version 14|# cli|${CHILD}|ok 1 g|1..1`],
      ['no heading', `TAP version 13|${CHILD}|ok 1 g|1..1`],
      ['a point with a dash', `TAP version 13|# cli|${CHILD}|ok 1 - g|1..1`],
      ['KTAP', `TAP version 13|# cli|${CHILD.replace('TAP version 13', 'KTAP version 1')}|ok 1 g|1..1`],
    ].map(([sign, lines]) => [
      `guard: is a subtest with ${sign}`,
      lines,
      false,
      [expect.stringMatching(/^fail g\/child/)],
    ]),
  ])('%s', check)
})

describe('a rule above an indented point', () => {
  const GREEN = 'TAP version 13|ok 1 a|1..1'
  test.each([
    ['is a log with no title', `-------| ok 1 thing|${GREEN}`, true, ['pass a']],
    ['is a log if it is too short', ` steps|-------| ok 1 thing|${GREEN}`, true, ['pass a']],
    ['is a log if the title is aside', ` steps|--------------------| 1..3|${GREEN}`, true, ['pass a']],
    [
      "is psql's under a centred title",
      '     ok     |------------| ok 1 - abc|(1 row)|| finish |--------| 1..1|(1 row)',
      true,
      ['pass abc'],
    ],
  ])('%s', check)
})

describe("testem's skip", () => {
  test.each([
    ...[
      ['unit - [0 ms] - b', 'unit - b'],
      ['Mocha - [undefined ms] - b', 'Mocha - b'],
      ['node:api-tests (ci) - [0.5 ms] - b', 'node:api-tests (ci) - b'],
      ['[0 ms] - b', 'b'],
    ].map(([rest, name]) => [rest, `1..2|ok 1 a|skip 2 ${rest}`, true, ['pass a', `skip ${name}`]]),
    ['guard: a log', '1..2|ok 1 a|skip 2 files - too large [3 ms]', false, ['pass a']],
  ])('%s', check)
})

describe('comments in a document with its plan first', () => {
  const TOTALS = '# Totals: pass:0 fail:2 xfail:0 xpass:0 skip:0 error:0'
  const HEAD = 'TAP version 13|1..2'
  test.each([
    [
      'explain the point below, after a complaint',
      `${HEAD}|# open failed: ENOENT|not ok 1 open|# mapped 0 pages|not ok 2 mmap|${TOTALS}`,
      false,
      ['fail open <open failed: ENOENT>', 'fail mmap <mapped 0 pages>'],
    ],
    [
      'do so after many passes',
      `TAP version 13|1..201|${'ok|'.repeat(200)}# cannot open|not ok 201 open|${TOTALS}`,
      false,
      [...Array(200).fill(expect.stringMatching(/^pass/)), 'fail open <cannot open>'],
    ],
    [
      "are nobody's message where the side is not known",
      `${HEAD}|# one|not ok 1 a|# two|not ok 2 b|${TOTALS}`,
      false,
      ['fail one/a', 'fail two/b'],
    ],
    [
      'guard: explain the point above if they are indented, or last',
      `${HEAD}|# g|not ok 1 a|#   one|not ok 2 b|# two`,
      false,
      ['fail g/a <one>', 'fail g/b <two>'],
    ],
    [
      'guard: explain the point above if the first failure has none above it',
      `${HEAD}|not ok 1 a|# a failed|not ok 2 b|# b failed`,
      false,
      ['fail a <a failed>', 'fail b <b failed>'],
    ],
    [
      'guard: are headings if the plan is last',
      'TAP version 13|# login failed|not ok 1 a|1..1',
      false,
      ['fail login failed/a'],
    ],
  ])('%s', check)
})

describe("Perl's notes", () => {
  const perl = (code, redirect = '2>&1') =>
    spawnSync('sh', ['-c', `perl -MTest::More -e "$0; done_testing" ${redirect}`, code], { encoding: 'utf8' })
      .stdout

  test.each([
    ['is(1, 2, "c"); note "next part"; ok(1, "d")', 'fail c (next part)'],
    ['is_deeply([1], [2], "c") or diag explain { a => [1] }', "fail c ({\n  'a' => [\n    1\n  ]\n})"],
    ['ok(0, "c") or diag "why"', 'fail c <why>'],
    ['can_ok("X", "y"); diag "why"', "fail X->can('y') <X->can('y') failed> (why)"],
    [
      'cmp_ok("a\\nb", "gt", "c", "c"); note "why"',
      expect.stringMatching(/^fail c < *'a\nb'\n.*'c'> \(why\)$/s),
    ],
  ])("never displace Perl's own words: %s", async (code, failure) => {
    expect((await read(perl(code))).failures).toEqual([failure])
  })

  test.each(['2>&1', '2>/dev/null'])('make no parent a second failure, with %s', async (redirect) => {
    const { failures, text } = await read(perl('subtest g => sub { ok(0, "h") }; note "next part"', redirect))
    expect(failures).toEqual(['fail g/h'])
    expect(text.match(/next part/g)).toHaveLength(1)
  })

  test("guard: a parent's own error is a failure", async () => {
    const lines = [
      '# Subtest: g',
      '    not ok 1 - h',
      '    1..1',
      'not ok 1 - g',
      '# Error: teardown',
      '1..1',
    ]
    expect((await read(tap(...lines))).failures).toEqual(['fail g/h', 'fail g <Error: teardown>'])
  })
})
