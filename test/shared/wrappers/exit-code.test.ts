import { describe, expect, test } from 'vitest'
import { Pipeline } from '../../../shared/run/pipeline.js'
import { readChunks } from '../../../shared/run/reading/read-chunks.js'
import { ofType, problemsOf, render, tap } from '../../support/library.js'
import { behind } from './samples.js'

const GREEN = ['1..1', 'ok 1 heats']
const CUT_OFF = ['TAP version 13', 'ok 1 a', 'ok 2 b', 'ok 3 c', 'ok 4 d']
const failing = (count) => [`1..${count}`, ...Array.from({ length: count }, (_, at) => `not ok ${at + 1} t`)]
const subtest = (id, count) => [...failing(count).map((line) => `    ${line}`), `not ok ${id} group`]
const crash = (message) => ['/project/t.js:1', 'boom()', '^', '', `Error: ${message}`, '', 'Node.js v20.20.2']
const npmError = (name) => ['npm error Lifecycle script `test` failed', `npm error workspace ${name}@1.0.0`]
const makeError = (code) => `make: *** [Makefile:2: test] Error ${code}`

/** Reads a command's output, with all of its standard error first, as may happen on a busy machine. */
async function runCommand(stdout, exitCode, stderr = [], options = {}) {
  const events = []
  const pipeline = new Pipeline(() => [{ event: (event) => events.push(event) }], options)
  let stderrIsRead: (value?: unknown) => void
  const afterStderr = new Promise((resolve) => {
    stderrIsRead = resolve
  })
  async function* errors() {
    yield Buffer.from(tap(...stderr.flat()))
    stderrIsRead()
  }
  async function* output() {
    await afterStderr
    yield tap(...stdout.flat())
  }
  const exit = exitCode === 0 ? undefined : { code: 'exit' as const, message: 'bad exit', exitCode }
  await readChunks(pipeline, output(), { stderr: errors(), afterwards: async () => exit })
  const { ok, problems, warnings } = await pipeline.end()
  return { ok, problems, warnings, events }
}

describe('exit code 0', () => {
  test.each([
    ['a step that may fail', [' ELIFECYCLE  Command failed with exit code 1.', '> kiln@1.0.0 test', GREEN]],
    ['a child that crashes', [crash('on purpose'), GREEN]],
    ['a package', [behind('web test: ', [...GREEN, 'Failed'])]],
    ['a file under prove', ['t/a.t .. ', GREEN, 'Dubious, test returned 3']],
  ])('makes the death of %s a warning', async (_, lines) => {
    expect(await runCommand(lines, 0)).toMatchObject({
      ok: true,
      warnings: [expect.stringContaining('code 0')],
    })
    const { problems } = await runCommand(lines, 3)
    expect(problems.map(({ hint }) => hint)).toEqual(['Then bad exit'])
  })

  test.each([[failing(1)], [CUT_OFF], [['no TAP']], [crash('no TAP')]])(
    'does not excuse %j',
    async (lines) => {
      expect((await runCommand(lines, 0)).ok).toBe(false)
    },
  )
})

describe('a bad exit code', () => {
  const WORKSPACES = ['> a@1.0.0 test', failing(2), '> b@1.0.0 test', failing(3), '> c@1.0.0 test', GREEN]

  test.each([
    ['1', [failing(3)], 1, []],
    ['the number of failures', [failing(3)], 3, []],
    ['that of all documents', [failing(2), failing(3)], 5, []],
    ["that of one of npm's workspaces", WORKSPACES, 2, [npmError('a'), npmError('b')]],
    ["Perl's, of top-level failures", [subtest(1, 2), '# a note', subtest(2, 1), 'ok 3', '1..3'], 2, []],
    ["that of a later document's subtests", [failing(4), subtest(1, 2), '1..1'], 2, []],
    ["Perl's largest", [failing(300)], 254, []],
    ["mocha's largest", [failing(300)], 255, []],
    ["make's, for a 1", [failing(3)], 2, [makeError(1), makeError(2)]],
    ['1, with a label on the red package', [behind('a: ', failing(1))], 1, [behind('a: ', npmError('a'))]],
    ['1, after a crash that is shown', [CUT_OFF], 1, [crash('cracked'), npmError('a')]],
    ['1, after the tests stopped without a word', [CUT_OFF], 1, []],
    ['that of an earlier death', [CUT_OFF, 'TAP version 13', GREEN], 7, []],
    ["Perl's for a bail-out", ['1..2', 'Bail out!'], 255, []],
  ])('is redundant if it is %s', async (_, stdout, exitCode, stderr) => {
    const { ok, problems, events } = await runCommand(stdout, exitCode, stderr)
    expect(ofType(events, 'problem').at(-1)).toMatchObject({ message: 'bad exit', redundant: true })
    expect([ok, problems.filter(({ code }) => code === 'exit')]).toEqual([false, []])
  })

  test.each([
    ['no test failed', [GREEN], 1, []],
    ['a todo excuses the failures', [subtest(1, 2).with(-1, 'not ok 1 # TODO'), '1..1'], 2, []],
    ['a signal came long after a death', [CUT_OFF, 'TAP version 13', GREEN], null, []],
    ['it counts a subtest beside its tests', [subtest(1, 2), '1..1'], 3, []],
    ["make's line is on standard output", [failing(1), makeError(1)], 2, []],
    ['make ran in only one package', [behind('a: ', failing(1))], 2, [behind('a: ', [makeError(1)])]],
    ['it is no count', [failing(3)], 2, []],
    ["it is a shell's for a segfault", [failing(300)], 139, []],
    ["it is Perl's for a death", [failing(3)], 255, []],
    ['a signal came', [failing(1)], null, []],
    [
      'Perl says that a file died',
      [failing(300)],
      255,
      ['# Looks like your test exited with 255 just after 300.'],
    ],
    ['something crashed too', [failing(1)], 1, [crash('cracked')]],
    [
      'coverage is too low',
      [failing(1)],
      1,
      ['ERROR: Coverage for lines (8%) does not meet global threshold (9%)'],
    ],
    ['npm blames a green package', WORKSPACES, 1, [npmError('a'), npmError('c')]],
    ['a label has no failed tests', [behind('a: ', failing(1))], 1, [behind('b: ', npmError('b'))]],
    ['make was given another', [failing(1)], 2, [makeError(127)]],
    ['make was given two', [failing(1)], 2, [makeError(1), makeError(1)]],
    ['make was not the last to exit', [failing(1)], 7, [makeError(1)]],
  ])('is a problem if %s', async (_, stdout, exitCode, stderr) => {
    for (const allowKnown of [false, true]) {
      const { problems } = await runCommand(stdout, exitCode, stderr, { allowKnown })
      expect(problems.at(-1)?.message).toBe('bad exit')
    }
  })

  test('shows the line on standard error that failed tests do not explain', async () => {
    const { problems } = await runCommand([failing(1)], 1, ['Segmentation fault'])
    expect(problems).toMatchObject([{ failure: { message: 'Segmentation fault' } }])
  })

  test("leaves a file's death in that file's group", async () => {
    const { problems } = await runCommand(['t/a.t .. ', 'No subtests run', 't/b.t .. ', GREEN], 2)
    expect(problems.map(({ path }) => path)).toEqual([['t/a.t']])
  })

  test('that is redundant is in a saved run, and in no report of it', async () => {
    const { events } = await runCommand([failing(2)], 1)
    expect(events.at(-1)).toMatchObject({ ok: false, problems: 0 })
    expect((await render(events, { reporter: 'json-lines' })).text).toContain('bad exit')
    for (const reporter of ['spec', 'dot', 'summary', 'failures-only', 'junit', 'github'])
      expect((await render(events, { reporter })).text, reporter).not.toMatch(/bad exit|problem|<error/)
  })

  test('that is redundant still reaches a plugin as a problem', async () => {
    const { events } = await runCommand([failing(2)], 1)
    const reporter = (parts) => ({
      event: ({ type }, _, change) => (type === 'problem' ? parts.problem(change.problem) : undefined),
    })
    expect((await render(events, { reporter })).text).toContain('bad exit')
  })

  test('that a saved run calls redundant is a problem, if nothing in that run failed', async () => {
    const { events } = await runCommand([GREEN], 1)
    const marked = events.map((event) => (event.type === 'problem' ? { ...event, redundant: true } : event))
    expect(await render(marked)).toMatchObject({ ok: false, text: expect.stringContaining('bad exit') })
  })

  test('that is redundant starts no further run when watching', async () => {
    const { events } = await runCommand([failing(1)], 1, [], { watch: true })
    expect(ofType(events, 'run-end')).toHaveLength(1)
  })
})

describe('an error on standard error that is read ahead of the TAP', () => {
  test.each([
    ['an uncaught one', [CUT_OFF], [crash('cracked')], 'no-plan'],
    ['one in no known form', [CUT_OFF], ['cracked at t/a.t line 3.'], 'no-plan'],
    ['one behind a label', [behind('a: ', CUT_OFF)], [behind('a: ', crash('cracked'))], 'no-plan'],
    ['one after the last test', [CUT_OFF, '1..4'], [crash('cracked')], 'exit'],
    ['the same in no known form', [CUT_OFF, '1..4'], ['cracked at t/a.t line 3.'], 'exit'],
    ['one beside a failed test', [failing(4)], [crash('cracked')], 'exit'],
    ['one before any TAP', [], [crash('cracked')], 'no-tap'],
  ])('is shown once, with no advice on pipes: %s', async (_, stdout, stderr, code) => {
    const { problems } = await runCommand(stdout, 1, stderr)
    expect(problems).toMatchObject([{ code, failure: { message: expect.stringContaining('cracked') } }])
    expect(problems[0].hint ?? '').not.toContain('pipe')
  })

  test('goes to the document that stopped, and an earlier one to the exit code', async () => {
    const { problems } = await runCommand([CUT_OFF], 1, [crash('earlier'), npmError('a'), crash('last')])
    expect(problems).toMatchObject([
      { code: 'no-plan', failure: { message: 'Error: last' } },
      { code: 'exit', failure: { message: 'Error: earlier' } },
    ])
  })

  test('is shown for each package that crashed', async () => {
    const { problems } = await runCommand([GREEN], 1, [crash('one'), npmError('a'), crash('two')])
    expect(problems[0].failure).toMatchObject({ message: 'Error: one', others: [{ message: 'Error: two' }] })
  })
})

describe('one death is one problem', () => {
  const DUBIOUS = 'Dubious, test returned 255 (wstat 65280, 0xff00)'
  const dead = (file) => [`${file} .. `, DUBIOUS, 'No subtests run ']
  const died = (file, line = 2) => `no recipe book at ${file} line ${line}.`
  const placesOf = (problems) =>
    problems.map(({ failure }) => failure?.location && Object.values(failure.location).join(':'))
  const inPipe = async (...lines) => placesOf(await problemsOf(tap(...lines.flat())))

  test.each([
    ['before any TAP', [], [died('t/a.t')], 't/a.t:2'],
    [
      'after a warning',
      ['ok 1'],
      ['odd number at t/a.t line 1.', died('t/a.t'), '# Tests were run but no plan was declared'],
      't/a.t:2',
    ],
    [
      'after its plan',
      ['ok 1', '1..1'],
      [died('t/a.t'), '# Looks like your test exited with 255 just after 1.'],
      't/a.t:2',
    ],
    [
      'in a module',
      ['ok 1'],
      [died('lib/Pot.pm', 3), 'Compilation failed in require at t/a.t line 2.'],
      'lib/Pot.pm:3',
    ],
  ])('if Perl dies %s', async (_, stdout, stderr, place) => {
    expect(placesOf((await runCommand(stdout, 255, stderr)).problems)).toEqual([place])
    expect(await inPipe(stdout, stderr)).toEqual([place])
  })

  test.each([
    ['with no TAP', dead('t/a.t')],
    ['part-way', ['t/a.t .. ', 'ok 1', DUBIOUS]],
    ['after its plan', ['t/a.t .. ', ...GREEN, DUBIOUS]],
  ])("if prove's only file dies %s", async (_, stdout) => {
    const stderr = [died('lib/Pot.pm')]
    expect(placesOf((await runCommand(stdout, 1, stderr)).problems)).toEqual(['lib/Pot.pm:2'])
    expect(await inPipe(stderr, stdout)).toEqual(['lib/Pot.pm:2'])
  })

  test("and each of prove's files gets its own error, or none", async () => {
    const stdout = [dead('t/a.t'), 't/b.t .. ', 'ok 1', DUBIOUS, dead('t/c.t'), dead('t/d.t')]
    const { problems } = await runCommand(
      stdout,
      1,
      ['t/a.t', 't/b.t', 'lib/C.pm', 'lib/D.pm'].map((file) => died(file)),
    )
    expect(problems.map(({ path }) => path[0])).toEqual(['t/b.t', 't/a.t', 't/c.t', 't/d.t'])
    expect(placesOf(problems)).toEqual(['t/b.t:2', 't/a.t:2', undefined, undefined])
  })

  test("and keeps its own last lines beside another program's warning", async () => {
    const { problems } = await runCommand(['sh: no eslint', npmError('a')[0], GREEN], 1, [died('build.pl')])
    expect(problems).toMatchObject([{ failure: { message: 'sh: no eslint' } }])
  })

  test('but a dead file is no TAP, and so red, even after exit code 0', async () => {
    expect((await runCommand(dead('t/a.t'), 0)).ok).toBe(false)
  })

  test("if a package's end is on standard output, and its crash on standard error", async () => {
    const stdout = [behind('[b] ', GREEN), '[a] node t.js exited with code 1']
    const { problems } = await runCommand(stdout, 1, [behind('[a] ', crash('cracked'))])
    expect(problems).toMatchObject([{ path: ['a'], failure: { message: 'Error: cracked' } }])
  })

  test("whose own crash outranks a wrapper's words on standard error", async () => {
    const { events } = await runCommand([CUT_OFF, crash('cracked')], 1, ['task failed'])
    expect((await render(events, { reporter: 'dot' })).text).toMatch(/^ {2}Error: cracked$/m)
  })

  test.each([[CUT_OFF], [['no TAP']]])('that says how the command ended: %j', async (stdout) => {
    expect((await runCommand(stdout, null)).problems).toMatchObject([
      { hint: expect.stringMatching(/\nThen bad exit$/) },
    ])
  })
})

test.each([
  ['jest', ['Error: Jest: Got error running globalTeardown - /project/down.js, reason: stuck']],
  [
    'vitest',
    ['Error: stuck', '    at TestProject._teardownGlobalSetup (file:///project/node_modules/v.js:1:1)'],
  ],
  ['a later vitest', ['error during close Error: stuck']],
])("a failed test does not explain the error of %s's global teardown", async (_, stderr) => {
  const { problems } = await runCommand(failing(1), 1, stderr)
  expect(problems).toMatchObject([{ failure: { message: expect.stringContaining('stuck') } }])
})
