import { describe, expect, test } from 'vitest'
import { report } from '../../../index.js'
import { tap, testsOf } from '../../support/library.js'

// What real tools were seen to print. `|` stands between lines, and `¦` for a bar.

const inputOf = (lines) => tap(...lines.split('|')).replaceAll('¦', '|')

async function read(lines, reporter = 'spec') {
  let text = ''
  const output = { write: (chunk) => (text += chunk) }
  return { ...(await report(inputOf(lines), { reporter, color: false, output })), text }
}

const outline = async (lines) =>
  (await testsOf(inputOf(lines))).map(({ status, path, name }) => `${status} ${[...path, name].join('/')}`)

describe('a brace before a directive, as Test2 writes it', () => {
  test('opens a subtest', async () => {
    const lines = 'ok 1 - u { # TODO later|    not ok 1 - a # TODO|    1..1|}|ok 2 - fine|1..2'
    expect(await outline(lines)).toEqual(['todo u/a', 'pass fine'])
    expect(await read(lines)).toMatchObject({ ok: true, problems: [] })
  })

  test('guard: stays in the name when no subtest follows', async () => {
    const lines = '1..2|ok 1 - reads { # SKIP later|not ok 2 - prints { # TODO soon'
    expect(await outline(lines)).toEqual(['skip reads {', 'todo prints {'])
    expect((await read(lines)).ok).toBe(true)
  })
})

describe("what prove prints before a file's TAP", () => {
  const under = async (details, points) =>
    (await read(`|${details}|a.t .. |${points}|Dubious, test returned 1 (wstat 256, 0x100)`)).failures.map(
      ({ failure }) => failure,
    )

  test('keeps a value of several lines whole', async () => {
    const details = "#   Failed test 'a'|#   at a.t line 2.|#          got: 'x|# y'|#     expected: 'x|# z'"
    expect(await under(details, 'not ok 1 - a|1..1')).toMatchObject([{ actual: 'x\ny', expected: 'x\nz' }])
  })

  test("keeps Test2's place and table", async () => {
    const details = (name, line) =>
      `# Failed test '${name}'|# at a.t line ${line}.|# +---+|# ¦ ${line} ¦|# +---+`
    expect(await under(`${details('a', 2)}||${details('b', 3)}`, 'not ok 1 - a|not ok 2 - b|1..2')).toEqual([
      { message: '+---+\n| 2 |\n+---+', location: { file: 'a.t', line: 2 } },
      { message: '+---+\n| 3 |\n+---+', location: { file: 'a.t', line: 3 } },
    ])
  })

  test('gives a diag to the test that it follows', async () => {
    const details =
      "#   Failed test 'a'|#   at a.t line 2.||#   Failed test 'b'|#   at a.t line 3.|# said 503"
    const failures = await under(details, 'not ok 1 - a|not ok 2 - b|1..2')
    expect(failures.map(({ message }) => message)).toEqual([undefined, 'said 503'])
  })

  test('guard: a comment after a line of TAP is no part of it', async () => {
    const lines = "#   Failed test 'b'|#   at a.t line 3.|ok 1 - a|# second part|not ok 2 - b|1..2"
    expect((await read(lines)).failures).toMatchObject([{ path: ['second part'] }])
  })
})

test("is_deeply's indentation is no part of a value", async () => {
  const { failures } = await read(
    "not ok 1 - a|#   Failed test 'a'|#   at a.t line 2.|#     Structures begin differing at:|#          $got->{a} = 'x|#      y'|#     $expected->{a} = 'x|#     z'|1..1",
  )
  expect(failures[0].failure).toMatchObject({ actual: 'x\n y', expected: 'x\nz' })
})

test("ava's hooks are no headings", async () => {
  const lines = 'TAP version 13|ok 1 - one|# a › afterEach hook for one|#   cleaned|not ok 2 - two|1..2'
  expect(await outline(lines)).toEqual(['pass one', 'fail two'])
})

describe('mocha', () => {
  const FAILURE = 'not ok 1 a|  late|  Error: late|      at listOnTimeout (node:internal/timers:581:17)'

  test("the next test's log gives a failure neither its place nor its message", async () => {
    const { failures } = await read(`${FAILURE}|  retrying: Error: harmless|    at f (b.js:3:32)|ok 2 b|1..2`)
    expect(failures[0].failure).toEqual({
      message: 'Error: late',
      stack: 'listOnTimeout (node:internal/timers:581:17)',
      extra: { note: 'retrying: Error: harmless\n  at f (b.js:3:32)' },
    })
  })

  test("guard: an error's cause stays with it", async () => {
    const { failures } = await read(`${FAILURE}|  Caused by: Error: deep|      at f (b.js:3:32)|1..1`)
    expect(failures[0].failure.message).toContain('Caused by: Error: deep')
  })

  test('the number of a failed hook is used again', async () => {
    const { problems, counts } = await read('ok 1 a|not ok 2 B "before all" hook for "x"|ok 2 c|1..3')
    expect({ problems, counts }).toMatchObject({ problems: [], counts: { pass: 2, fail: 1 } })
  })

  test('guard: that of a failed test is not', async () => {
    expect((await read('ok 1 a|not ok 2 b|ok 2 c|1..3')).problems).toMatchObject([{ code: 'bad-id' }])
  })
})

describe('packages that run in turn', () => {
  const RED = '> a@1.0.0 test|> tape||TAP version 13|not ok 1 x|1..1'
  const BROKEN = '> b@1.0.0 test|> mocha||Error: No test files found'
  const summary = (...names) =>
    [
      ' ERR_PNPM_RECURSIVE_FAIL  ',
      ...names.map((name) => `\u2009ERROR\u2009 ${name}@1.0.0 test: \`x\``),
    ].join('|')

  test.each([
    ['before', `${BROKEN}|${RED}`],
    ['after', `${RED}|${BROKEN}`],
  ])("pnpm's summary shows one that failed with no TAP %s a red one", async (_, packages) => {
    expect((await read(`${packages}|${summary('a', 'b')}`)).problems).toMatchObject([
      { message: expect.stringMatching(/^b@1.0.0 test failed/), failure: { message: /No test files/ } },
    ])
  })

  test('guard: one that the summary does not name is no problem', async () => {
    expect((await read(`${BROKEN}|${RED}|${summary('a')}`)).problems).toEqual([])
  })

  test("one package's logs are not near another's failure", async () => {
    expect((await read(`${BROKEN}|${RED}`, 'failures-only')).text).not.toContain('No test files')
  })

  test("a banner is not output after a failure, and one package's error is not another's last output", async () => {
    const failed = (name) => `npm error Lifecycle script \`test\` failed with error:|npm error path /${name}`
    const { text } = await read(`${RED}|${failed('first')}|${BROKEN}|${failed('second')}`, 'failures-only')
    expect(text).toContain('No test files found')
    expect(text).not.toMatch(/a@1\.0\.0|Last output:[^✖]*\/first/)
  })
})

test("the stamp that counts is the one before the TAP, though a blank line's looks like another", async () => {
  const lines = ['', '> t', 'TAP version 13', 'ok 1 a', '', '1..1'].map((line) => `00:00:00 ${line}`)
  expect(await read(lines.join('|'))).toMatchObject({ ok: true, counts: { pass: 1 } })
})

describe('Perl', () => {
  const explaining = (name, file, got) =>
    `|#   Failed test${name}|#   at ${file} line 2.|#          got: '${got}'|#     expected: 'x'`
  const gotIn = async (lines) => (await read(lines)).failures.map(({ failure }) => failure?.actual)

  test('tests of one name in two files get their own details', async () => {
    const details = `${explaining(" 'same'", 't/b.t', 'b')}|${explaining(" 'same'", 't/a.t', 'a')}`
    const file = (name) => `t/${name}.t .. |not ok 1 - same|1..1|Failed 1/1 subtests `
    expect(await gotIn(`${details}|${file('a')}|${file('b')}`)).toEqual(['a', 'b'])
  })

  test.each([
    ['a line end', " 'first|# second'", 'not ok 1 - first|# second'],
    ['a line end that is no comment', " 'first|second'", 'not ok 1 - first'],
    ['two backslashes', " '\\\\server'", 'not ok 1 - \\\\server'],
    ['nothing', " ''", 'not ok 1 - '],
  ])('a name with %s in it gets its details, and no other', async (_, name, point) => {
    const details = `${explaining(name, 'a.t', 'one')}|${explaining('', 'a.t', 'two')}`
    expect(await gotIn(`${details}|a.t .. |${point}|not ok 2|1..2`)).toEqual(['one', 'two'])
  })

  test('a file that ran no tests is red', async () => {
    expect((await read('1..0|# No tests run!|ok 1|1..1')).problems).toMatchObject([{ code: 'exit' }])
  })

  test('guard: a file that skips all its tests is green', async () => {
    expect((await read('1..0 # SKIP No tests run!')).ok).toBe(true)
  })

  test("prove's word on a file is no test, even after a name that ends in a brace", async () => {
    expect(await read('a.t .. |1..1|ok 1 - parses {|ok|Result: PASS')).toMatchObject({
      ok: true,
      counts: { pass: 1 },
    })
  })
})

test('a pgTAP test that died has its error', async () => {
  const { failures } = await read(
    '    # Subtest: b()|    # Test died: P0001: boom|    #         CONTEXT:|not ok 1 - b|# Failed test 1: "b"|1..1',
  )
  expect(failures[0].failure.message).toMatch(/^Test died: P0001: boom\n +CONTEXT:$/)
})

test("jasmine's message goes on below its first line", async () => {
  const { failures } = await read(
    'not ok 1 - a|  # Failure: Expected $.a = 1 to equal 2.|Expected $.b = 2 to equal 3.|  # === STACK TRACE ===|  # === END STACK TRACE ===|a log|1..1',
  )
  expect(failures[0].failure.message).toBe('Expected $.a = 1 to equal 2.\nExpected $.b = 2 to equal 3.')
})

test('a node:test file that exits inside a suite is numbered among the files', async () => {
  const { problems } = await read(
    '# Subtest: p|ok 1 - p|# Subtest: d|    ok 1 - z|# Subtest: a.mjs|not ok 1 - a.mjs|1..2',
  )
  expect(problems.map(({ code }) => code)).not.toContain('bad-id')
})
