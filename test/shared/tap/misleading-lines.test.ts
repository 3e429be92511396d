import { describe, expect, test } from 'vitest'
import { eventsOf, ofType, openInput, render, tap } from '../../support/library.js'

// Lines that are not what they seem. In the tables, `|` stands between lines.

const stream = (text) => tap(...text.replaceAll('YAML', '  ---|  message: odd|  ...').split('|'))
const run = (text, options) => render(stream(text), options)
const outputOf = async (text) => ofType(await eventsOf(stream(text)), 'output').map((each) => each.text)

describe('a TODO or a SKIP that the producer counts as a failure', () => {
  test.each([
    ['in a name', 'not ok 1 #skip moves two|YAML|1..1|# fail  1', '"not ok 1 #skip moves two"'],
    [
      'beside a todo that has no YAML',
      'not ok 1 - a # TODO|not ok 2 - b # TODO|YAML|1..2|# fail 2',
      ': "not ok 2',
    ],
    ['with no YAML', 'not ok 1 a # TODO b|1..1|# fail 1', '"not ok 1 a # TODO b"'],
    ['beside a failure', 'not ok 1 a|YAML|not ok 2 b # TODO c|YAML|1..2|# fail 2', ': "not ok 2'],
    [
      'among many real todos',
      `${'not ok # TODO|YAML|'.repeat(4)}not ok a # TODO b|YAML|not ok # TODO|YAML|1..6|# fail 1`,
      ': "not ok a # TODO b" or',
    ],
    [
      'on a suite',
      '    not ok 1 - a|    1..1|not ok 1 - s # TODO|YAML|1..1|# fail 1',
      '"not ok 1 - s # TODO"',
    ],
  ])('%s is red, and its line is named', async (_, text, named) => {
    expect((await run(text)).problems).toMatchObject([
      { code: 'error', message: expect.stringContaining(named) },
    ])
  })

  test.each([
    ['the total leaves it out', 'not ok 1 a # TODO|YAML|1..1|# fail 0'],
    ['real failures explain the total', 'not ok 1 a # TODO|YAML|not ok 2 b|1..2|# fail 1'],
    ['it never ran', 'not ok 1 - a # TODO|1..1|# fail 1'],
    ['it never ran, and another one did', 'not ok 1 # TODO|not ok 2 # TODO|YAML|YAML|1..2|# fail 1'],
    ['it is ok', 'ok 1 a # TODO|YAML|1..1|# fail 1'],
  ])('is neither a problem nor a warning if %s', async (_, text) => {
    const { problems, text: report } = await run(text)
    expect(problems).toEqual([])
    expect(report).not.toContain('warning')
  })
})

describe('the plan of a test file that has no tests', () => {
  const HELPER = '1..0|# its log|# Subtest: helper.js|ok 1 - helper.js'
  const TEST = (id) => `# Subtest: a|ok ${id} - a`

  test.each([
    ['first', `${HELPER}|${TEST(2)}|1..2`],
    ['last', `${TEST(1)}|${HELPER}|1..2`],
    ['twice', `${HELPER}|${HELPER}|1..2`],
  ])('is dropped when it comes %s', async (_, text) => {
    const result = await run(`TAP version 13|${text}`, { failOnSkip: true })
    expect(result).toMatchObject({ ok: true, counts: { pass: 2 } })
    expect(result.text).toContain('its log')
  })

  test.each([
    ["the runner's own plan is missing", `TAP version 13|${TEST(1)}|${HELPER}`],
    ['no file follows it', `TAP version 13|${TEST(1)}|1..0|${TEST(2)}|1..2`],
    ['it is the last line', `TAP version 13|${TEST(1)}|1..0`],
    [
      'a file in a subtest follows it',
      'TAP version 13|ok 1|1..0|    # Subtest: a.js|    ok 1|    1..1|ok 2|1..2',
    ],
    ['there is no version line', `${TEST(1)}|${HELPER}|1..2`],
    ['a crash follows it', 'TAP version 13|1..0|Segmentation fault'],
  ])('leaves the run red if %s', async (_, text) => expect((await run(text)).ok).toBe(false))
})

describe('an error after its test has ended, above the plan', () => {
  const LATE = '# Error: Test "a" at a.js:1:3 generated asynchronous activity after the test ended.'

  test.each([
    ['as the last line', `# Subtest: a|ok 1 - a|${LATE}|1..1`],
    ['between tests', `# Subtest: a|ok 1 - a|${LATE}|# Subtest: b|ok 2 - b|1..2`],
    ['above a file that passes', `# Subtest: a|ok 1 - a|${LATE}|# Subtest: b.js|ok 2 - b.js|1..2`],
    ['in a subtest', `# Subtest: s|    ok 1 - a|    ${LATE}|    1..1|ok 1 - s|1..1`],
    [
      'from no test',
      'ok 1 - a|# Warning: A resource generated asynchronous activity after the test ended.|1..1',
    ],
  ])('is a problem %s', async (_, text) => {
    expect((await run(text)).problems).toMatchObject([
      { code: 'error', message: expect.stringMatching(/^outside any test: .* asynchronous activity/) },
    ])
  })

  test('is told once if its file fails for it', async () => {
    const result = await run(`# Subtest: a|ok 1 - a|${LATE}|# Subtest: a.js|not ok 1 - a.js|1..2`)
    expect(result).toMatchObject({ problems: [], failures: [{ failure: { message: LATE.slice(2) } }] })
  })
})

describe('a log that starts with ok', () => {
  test.each([
    ['among the points', 'ok 1 a|ok|ok 2 b|1..2', 'ok'],
    ['with a number', '1..2|ok 1 a|ok 200|ok 2 b', 'ok 200'],
    ['before a version line', 'ok done|TAP version 13|ok 1 a|1..1', 'ok done'],
    ['with a dash', 'ok - database ready|TAP version 13|ok 1 a|1..1', 'ok - database ready'],
    ['with a number, before the run', 'ok 200 /health|1..2|ok 1 a|ok 2 b', 'ok 200 /health'],
    ['before a plan', 'ok|1..2|ok 1 a|ok 2 b', 'ok'],
    ['after the run', 'ok 1 a|1..1|ok  \tshop/cart', 'ok  \tshop/cart'],
  ])('%s is named, and no crash is blamed', async (_, text, line) => {
    const result = await run(text)
    expect(result.problems).toMatchObject([{ message: expect.stringContaining(`the line "${line}"`) }])
    expect(result.text).not.toContain('crash')
  })

  test.each([
    ['a number', 'ok 1'],
    ['two points with a dash', 'ok - a|ok - b'],
    ['a failure', 'not ok - a'],
    ['a version line', 'TAP version 13|ok'],
    ['a real point beside it', 'ok|ok 1 a'],
  ])('is not suspected in a run with %s and no plan', async (_, text) => {
    expect((await run(text)).text).toContain('probably crashed')
  })

  test('is not suspected where a plan that starts above 1 has its number', async () => {
    expect((await run('ok 2 a|2..2')).ok).toBe(true)
  })

  test('is not suspected where no point has a number', async () => {
    expect((await run('ok|ok|1..2')).ok).toBe(true)
    expect((await run('1..1|ok|ok')).problems).toMatchObject([{ message: '2 tests ran, but the plan has 1' }])
  })
})

describe('a comment that announces the next test', () => {
  const detailsOf = async (text) => (await run(text)).failures[0].failure?.message

  test.each([
    ['after details', '# run a|not ok 1 a|# why|# run b|#   its log|ok 2 b'],
    ['as only its name', '# a|not ok 1 - a|# why|# b|a log||ok 2 - b # SKIP'],
    ['in quotes', "# Test 'a'...|not ok 1 a|# why|# Test 'b'...|ok 2 b"],
  ])('ends the details above it, %s', async (_, text) => expect(await detailsOf(`1..2|${text}`)).toBe('why'))

  test.each([
    ['no test is announced', '1..2|# cart|not ok 1 a|# why|# see b|ok 2 b', 'why\nsee b'],
    ['the name is only the end of a word', '1..2|# run a|not ok 1 a|# no tub|ok 2 b', 'no tub'],
    ['the input ends', '1..2|# run a|not ok 1 a|# why', 'why'],
  ])('is not looked for if %s', async (_, text, details) => expect(await detailsOf(text)).toBe(details))

  test('is found across a pause', async () => {
    const { input, end } = openInput()
    input.write(stream('1..2|# run a|not ok 1 a|# why|# run b'))
    input.pause('long')
    input.write(stream('ok 2 b'))
    expect((await end()).failures[0].failure.message).toBe('why')
  })
})

test.each([
  ['ok     1\ta', { name: 'a', status: 'pass' }],
  ['not ok 1\ta\tb', { name: 'a\tb', status: 'fail' }],
  ['not ok\t1 a', { name: 'a', status: 'fail' }],
  ['ok 1\t# SKIP wet', { status: 'skip', reason: 'wet' }],
])('padding around the number of %j is no part of the name', async (point, result) => {
  expect(ofType(await eventsOf(tap('1..1', point)), 'test')).toMatchObject([result])
})

describe('the YAML of a passing point', () => {
  test("gives a linter's warnings, each with its place", async () => {
    const message = (text, line) => [
      `message: ${text}`,
      'severity: warning',
      'data:',
      `  line: ${line}`,
      '  ruleId: r',
    ]
    const more = message('second', 9).map((line, at) => `  ${at ? ' ' : '-'} ${line}`)
    const yaml = ['---', ...message('first', 4), 'messages:', ...more, '...'].map((line) => `  ${line}`)
    expect(await outputOf(['1..1', 'ok 1 - a.js', ...yaml].join('|'))).toEqual([
      'a.js:4  warning: first (r)',
      'a.js:9  warning: second (r)',
    ])
  })

  test('is otherwise not shown', async () => expect(await outputOf('1..1|ok 1|YAML')).toEqual([]))
})
