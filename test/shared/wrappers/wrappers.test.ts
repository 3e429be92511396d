import { describe, expect, test } from 'vitest'
import { eventsOf, ofType, openInput, render, tap } from '../../support/library.js'
import { behind, DUMP, GREEN, NPM_ERROR, RED } from './samples.js'

const interleaved = (a, b) =>
  Array.from({ length: Math.max(a.length, b.length) }, (_, at) => [a[at] ?? [], b[at] ?? []]).flat(2)
const titles = (tests) => tests.map(({ path, name }) => [...path, name].join('/'))
const run = (...parts) => render(tap(...parts.flat()))

const LABELS = [
  ['pnpm', (name) => `${name} test: `, 'web'],
  ['pnpm, with another script', (name) => `${name} test:unit: `, 'web'],
  ['pnpm, with two scripts at the root', (name) => `. test:${name}: `, 'test:web'],
  ['turbo', (name) => `@shop/${name}:test:unit: `, '@shop/web:test:unit'],
  ['lerna', (name) => `${name}: `, 'web'],
  ['concurrently', (name) => `[${name}] `, 'web'],
  ['yarn', (name) => `[${name}]: `, 'web'],
  ['compose', (name) => `${name}-1  | `, 'web-1'],
  ['a folder with odd characters', (name) => `c++/my ${name}é test: `, 'c++/my webé'],
  ['docker build', (name) => `#${name.charCodeAt(0)} 0.512 `, '#119'],
  ['lage', (name) => `${name} test :  `, 'web test'],
  ['parallel --tag', (name) => `t/${name}.t\t`, 't/web.t'],
  ['colour', (name) => `\x1b[36m[${name}]\x1b[39m `, 'web'],
  ['a time, then a name', (name) => `2025-03-04T10:00:01.1000000Z ${name}:test: `, 'web:test'],
  ['a name, then a time', (name) => `${name}-1  | 2025-03-04T10:00:01.100Z `, 'web-1'],
  ['two names', (name) => `ci-1  | ${name}:test: `, 'ci-1 web:test'],
  ['pnpm in compose', (name) => `ci-1  | ${name} test: `, 'ci-1 web'],
  ['lerna in concurrently', (name) => `[0] ${name}: `, '0 web'],
]

test('two scripts that pnpm runs at once in one package are read apart, into its group', async () => {
  const { failures, counts, problems } = await run(
    interleaved(behind('shop test:a: ', GREEN), behind('shop test:b: ', RED)),
  )
  expect([titles(failures), counts.pass, problems]).toEqual([['shop/rounds'], 1, []])
})

describe.each(LABELS)('behind the label of %s', (_, label, web) => {
  test('each name is a group, however they interleave', async () => {
    const source = tap(
      ...interleaved(behind(label('api'), GREEN), behind(label('web'), RED)),
      `${label('docs')}no tests`,
    )
    const { failures, counts, problems } = await render(source)
    expect([titles(failures), counts.pass, problems]).toEqual([[`${web}/rounds`], 1, []])
    expect(failures[0].failure).toMatchObject({ expected: 2, actual: 1 })
    const groups = ofType(await eventsOf(source), 'group-end').filter(({ path }) => path.length === 0)
    expect(groups.map(({ status }) => status)).toEqual(['pass', 'fail'])
  })

  test('a package that is cut off is red', async () => {
    const { problems } = await run(behind(label('web'), GREEN.slice(0, -1)), behind(label('api'), GREEN))
    expect(problems).toMatchObject([{ code: 'no-plan', path: [web, 'cart'] }])
  })

  test('a package that dies before any TAP is red, first or last', async () => {
    const parts = [behind(label('web'), DUMP), behind(label('api'), GREEN)]
    for (const lines of [parts, parts.toReversed()]) {
      expect((await run(...lines)).problems).toMatchObject([
        { path: [web], failure: { message: expect.stringContaining('no_till') } },
      ])
    }
  })
})

test.each([
  '2025-03-04T10:00:01.1000000Z ',
  'test\tRun npm test\t2025-03-04T10:00:01.1000000Z ',
  '2025-03-04T10:00:01.100000Z 01O ',
  '[2025-03-04T10:00:01.100Z] ',
  '10:00:01  ',
  '10:00:01 ',
  '[10:00:01] ',
])('the time in %j comes off', async (stamp) => {
  expect((await run(behind(stamp, RED))).text).toBe((await run(RED)).text)
  expect((await run(behind(stamp, ['1..1', 'ok 1']))).ok).toBe(true)
  expect((await run(behind(stamp, [...DUMP, ...GREEN]))).problems).toHaveLength(1)
})

test('a line that GitLab stored in pieces is read whole', async () => {
  const lines = ['01O 1..1', '01O not ', '01O+ok 1 adds']
  expect((await run(behind('2025-03-04T10:00:01.100000Z ', lines))).counts).toMatchObject({
    pass: 0,
    fail: 1,
  })
})

test("a crash in a document is its problem's error, though a wrapper's complaint follows it", async () => {
  const { text } = await render(tap(...GREEN.slice(0, -1), ...DUMP, NPM_ERROR), { reporter: 'dot' })
  expect(text).toMatch(/^ {2}Error: no_till$/m)
  expect(text).not.toContain('probably')
})

test('a service that dies with no TAP is red', async () => {
  const { problems } = await run(
    behind('api-1  | ', GREEN),
    'web-1  | sh: no_till',
    'web-1 exited with code 127',
  )
  expect(problems).toMatchObject([{ path: ['web-1'], failure: { message: 'sh: no_till' } }])
})

test('a lane gives way once it has fallen silent between documents', () => {
  const { input, events } = openInput()
  input.write(tap(...behind('api: ', GREEN), ...behind('web: ', ['TAP version 13', 'ok 1 slow'])))
  input.pause('long')
  expect(titles(ofType(events, 'test'))).toEqual(['api/cart/adds', 'web/slow'])
})

describe('a death outside any document', () => {
  test.each([
    ['before a document', [DUMP, GREEN]],
    ['under Node 16, which does not sign it', [GREEN, DUMP.slice(0, -1), GREEN]],
    ['right after one', [GREEN, DUMP]],
    ['after one whose plan came first', [['1..1', 'ok 1'], DUMP]],
    ['that npm repeats', [GREEN, '> web@1.0.0 test', DUMP, NPM_ERROR, 'npm error command failed']],
    ['with no dump', [GREEN, '> web@1.0.0 test', 'sh: 1: no_till: not found', NPM_ERROR]],
    ['after another package failed', [RED, NPM_ERROR, '> web@1.0.0 test', 'no_till', NPM_ERROR]],
  ])('%s is one problem, with its error', async (_, parts) => {
    expect((await run(...parts)).problems).toMatchObject([
      { code: 'exit', failure: { message: expect.stringContaining('no_till') } },
    ])
  })

  test.each([
    NPM_ERROR,
    'npm ERR! Test failed.  See above for more details.',
    '\u2009ELIFECYCLE\u2009 Test failed. See above for more details.',
    '\u2009ERR_PNPM_RECURSIVE_RUN_FIRST_FAIL\u2009 web@1.0.0 test: `node t.js`',
    'error Command failed with exit code 1.',
    ' ERROR  run failed: command  exited (1)',
    ' NX   Running target test for 4 projects failed',
    "lerna ERR! npm run test exited 1 in 'web'",
    'error: script "test" exited with code 1',
    'make: *** [Makefile:3: check] Error 1',
    'Result: FAIL',
    '##[error]Process completed with exit code 1.',
  ])('%j is red, is not said again, and guard: is a log in a document', async (word) => {
    expect((await run(GREEN, word)).problems).toHaveLength(1)
    expect((await run(RED, word)).problems).toEqual([])
    expect((await run(behind('web: ', RED), word)).problems).toEqual([])
    expect((await run(GREEN.toSpliced(2, 0, word))).ok).toBe(true)
  })

  test.each([
    ['web test: ', ['web test: Failed']],
    ['[web] ', ['[web] npm test exited with code 1']],
    ['web-1  | ', ['web-1 exited with code 1']],
  ])('behind %j, a green package can still fail', async (label, words) => {
    expect((await run(behind(label, GREEN), words)).problems).toMatchObject([
      { code: 'exit', path: [expect.stringContaining('web')] },
    ])
  })

  test('is not hidden by a failure that a todo excuses', async () => {
    expect((await run('    not ok 1', '    1..1', 'not ok 1 # TODO', '1..1', NPM_ERROR)).ok).toBe(false)
  })
})

test.each([
  ['a dump in a document', [GREEN.slice(0, 2), DUMP, GREEN.slice(2)]],
  ['a SyntaxError that was caught', [DUMP.slice(0, -1).with(4, 'SyntaxError: no_till'), GREEN]],
  ['a log with dots', ['Loading ...', GREEN]],
  ["Node's version alone", ['Node.js v20.20.2', GREEN]],
  ['TAP behind a name, in a document', [GREEN.slice(0, 2), behind('[child] ', RED), GREEN.slice(2)]],
  ['TAP behind a time, in a document', [GREEN.slice(0, 2), behind('10:00:01 ', RED), GREEN.slice(2)]],
  ['one line like a point', ['server: ok 1 connection', 'db: not ok', GREEN]],
  ['a few lines like points', ['[db] ok 1 connection', '[db] ok 2 connection', GREEN]],
  ['health checks', [GREEN, 'health: ok - db', 'health: ok - cache']],
  ['health checks with a time', [GREEN, '12:00:01 ok - closed db', '12:00:01 ok - closed server']],
  ['a server beside the tests', [behind('[t] ', GREEN), '[srv] ok - listening']],
  ['one line like a plan', ['progress: 1..5', GREEN]],
  [
    "a wrapper's word with no wrapper",
    ['Connection attempt: Failed', '[db] it exited with code 1', 'Failed', GREEN],
  ],
  ['a dump behind a name that had no TAP', [behind('[child] ', DUMP), GREEN]],
  [
    'a server that was stopped',
    [behind('[t] ', GREEN), '--> Sending SIGTERM to other processes..', '[db] npm start exited with code 1'],
  ],
  ['a database that was stopped', [behind('t-1  | ', GREEN), 'db-1 exited with code 137']],
  ["prove's words with no prove", [GREEN, 'Dubious, test returned 1', 'No subtests run']],
])('guard: %s is a log', async (_, parts) => {
  const { text, ...result } = await run(...parts)
  expect(result).toMatchObject({ ok: true, counts: { pass: 1, fail: 0 } })
  for (const line of parts.flat().filter((each) => !GREEN.some((own) => each.endsWith(own))))
    expect(text).toContain(line)
})

describe('one wrapper inside another', () => {
  test('has its names read after the outer name has had TAP of its own', async () => {
    const lines = [...GREEN, ...behind('web test: ', [...RED, 'Failed']), 'pnpm -r test exited with code 1']
    const { failures, problems } = await run(behind('[0] ', lines))
    expect([titles(failures), problems]).toEqual([['0 web/rounds'], []])
  })

  test.each([[[]], [GREEN]])('has a death said once, by the inner name', async (before) => {
    const packages = [...behind('web test: ', [...DUMP, 'Failed']), ...behind('api test: ', GREEN)]
    const { problems } = await run(
      behind('[0] ', [...before, ...packages, 'pnpm -r test exited with code 1']),
    )
    expect(problems).toMatchObject([
      { path: ['0 web'], failure: { message: expect.stringContaining('no_till') } },
    ])
  })
})

test.each([
  [
    'crashes behind a wrapper that had no TAP',
    [GREEN, behind('[b] ', [...DUMP, 'node t.js exited with code 1'])],
  ],
  ['is cut off behind one', [GREEN, behind('[b] ', ['ok 1 a', 'ok 2 b', 'npm test exited with code 1'])]],
  ['is cut off, and has the only TAP', [behind('b: ', ['ok 1 a', 'ok 2 b'])]],
  ['bails out before any test', [behind('a: ', GREEN), 'b: Bail out! no db']],
  ['exits before any output', ['b-1 exited with code 1', behind('a-1  | ', GREEN)]],
  [
    'fails after many kinds of log',
    [behind('a: ', GREEN), Array.from({ length: 600 }, (_, at) => `f${at}.js: built`), behind('b: ', RED)],
  ],
])('a program that %s is red', async (_, parts) => {
  const { failures, problems } = await run(...parts)
  expect([...failures, ...problems].map(({ path }) => path[0])).toEqual([expect.stringMatching(/^b/)])
})

test.each([900, 1500])(
  'a package with no version line keeps its verdict behind %i lines of logs',
  async (count) => {
    const logs = Array.from({ length: count }, (_, at) => `migrating table ${at}`)
    const other = behind('[1] ', GREEN)
    expect(await run(behind('[0] ', ['not ok 1 opens', ...logs]), other)).toMatchObject({
      ok: false,
      counts: { fail: 1 },
    })
    for (const lines of [
      ['ok 1', ...logs, 'ok 2', '1..2'],
      ['1..2', ...logs, 'ok 1', 'ok 2'],
    ])
      expect(await run(behind('[0] ', lines), other)).toMatchObject({ ok: true, counts: { pass: 3 } })
    expect((await run(behind('[0] ', ['ok - listening', ...logs]), other)).ok).toBe(true)
  },
)

test("one workspace's wrapper stopping its programs does not hide a death in the next", async () => {
  const first = ['> a@1.0.0 test', ...behind('[t] ', GREEN), '--> Sending SIGTERM to other processes..']
  const { problems } = await run(first, '> b@1.0.0 test', '[unit] npm run unit exited with code 1')
  expect(problems).toMatchObject([{ path: ['unit'] }])
})

test.each([
  'ERROR: Coverage for lines (80%) does not meet global threshold (100%)',
  'ERROR: Coverage for branches (50%) does not meet threshold (90%) for lib.js',
  'ERROR: Uncovered count for lines (3)exceeds global threshold (1)',
  'Jest: "global" coverage threshold for lines (100%) not met: 80%',
])('the coverage gate %j is a problem, whether or not a test failed', async (gate) => {
  for (const before of [GREEN, RED]) expect((await run(before, gate)).problems).toHaveLength(1)
})

test('what follows a carriage return stays with its label', async () => {
  for (const before of [['1..1'], ['TAP version 13', '1..1']])
    expect(
      titles(ofType(await eventsOf(tap(...behind('[a] ', [...before, '10%\r50%\rok 1 x']))), 'test')),
    ).toEqual(['a/x'])
  expect((await run('1..1', 'Progress: 10%\rok 1 x')).ok).toBe(true)
  expect((await run('Progress: 10%\r1..1', 'ok 1 x')).ok).toBe(true)
})

test.each([
  'Segmentation fault (core dumped)',
  'run.sh: line 2:  1107 Segmentation fault      ./b',
  'FATAL ERROR: Reached heap limit Allocation failed - JavaScript heap out of memory',
  'BEGIN failed--compilation aborted at t/b.t line 1.',
  " Exception during run: Error: Cannot find module 'x'",
  '  Non-zero wait status: 11',
])('%j is one problem, which no failing test explains', async (word) => {
  for (const before of [GREEN, RED])
    expect((await run(before, word)).problems).toMatchObject([
      { message: expect.stringContaining(word.trim()) },
    ])
  expect((await run('1..1', 'Bail out!', word)).problems).toHaveLength(1)
  expect((await run(GREEN.toSpliced(2, 0, word))).ok).toBe(true)
})

describe('prove -v', () => {
  test.each(['fixtures.json ...', 'db-setup ...'])('guard: %j is no file', async (log) => {
    const { ok, counts, text } = await run(log, 'ok', 'ok', '1..2')
    expect([ok, counts.pass, text.includes(log)]).toEqual([true, 2, true])
  })

  test('a file that dies after its failure has a problem too', async () => {
    const { problems } = await run('t/a.t .. ', RED, 'Dubious, test returned 255 (wstat 65280, 0xff00)')
    expect(problems).toHaveLength(1)
  })

  const explain = (name, got) => [
    `#   Failed test '${name}'`,
    `#   at t/a.t line ${got}.`,
    `#          got: '${got}'`,
    "#     expected: '0'",
  ]

  test('gives each failure its own details, wherever they land', async () => {
    const points = [
      'not ok 1 - one',
      ...explain('three', 3),
      'not ok 2 - two',
      'not ok 3 - three',
      'ok 4',
      ...explain('two', 2),
      '1..4',
    ]
    const { failures, problems } = await run(
      explain('one', 1),
      't/a.t .. ',
      points,
      'Dubious, test returned 3',
      'Result: FAIL',
    )
    expect([titles(failures), problems]).toEqual([['t/a.t/one', 't/a.t/two', 't/a.t/three'], []])
    expect(failures.map(({ failure }) => failure.actual)).toEqual(['1', '2', '3'])
  })

  test.each(['t0001-init ...', 'basic ..', 't/my test.t ..', '[zef] t/a.t ..'])(
    'knows %j as a file',
    async (header) => {
      const label = header.startsWith('[') ? '[zef] ' : ''
      expect(await run(`${header} `, behind(label, ['ok 1', '1..1', 'ok']))).toMatchObject({
        ok: true,
        counts: { pass: 1 },
      })
    },
  )

  test('a file that exits badly after its last test is red without prove too', async () => {
    expect((await run('1..1', 'ok 1', '# Looks like your test exited with 3 just after 1.')).ok).toBe(false)
  })

  test('has a skipped file as a skipped document, and a bare ok as a point while one is due', async () => {
    const events = await eventsOf(
      tap('t/a.t .. skipped: no db', 't/b.t .. ', '1..1', 'ok', 'ok', 'Result: PASS'),
    )
    expect(ofType(events, 'plan')[0]).toMatchObject({ path: ['t/a.t'], count: 0, reason: 'no db' })
    expect(events.at(-1)).toMatchObject({ ok: true, counts: { pass: 1 } })
  })
})

test.each([
  ["a runner's own report", ['  ✔ adds', '  1 passing'], /--test-reporter=tap/],
  ['prove with no -v', ['t/a.t .. ok', 'Files=1, Tests=1,  0 wallclock secs'], /prove -v/],
  [
    'prove with no -v and a skipped file',
    ['t/a.t .. skipped: no db', 't/b.t .. ok', 'Files=2, Tests=1, 0'],
    /prove -v/,
  ],
  ['a log about a skipped step', ['db-migrate ... skipped: up to date'], /2>&1/],
  ['an unknown prefix', behind('OUT> ', GREEN), /has "OUT> " before it.*cut -c 6-/],
  ['an indented stream', behind('   ', GREEN), /is indented/],
  ['other text', ['hello'], /^[^:]*2>&1[^:]*$/],
])('with no TAP, %s gets the hint that fits', async (_, lines, hint) => {
  expect((await run(lines)).problems).toMatchObject([{ code: 'no-tap', hint: expect.stringMatching(hint) }])
})

test('with no TAP, an error on standard error is the problem, with no advice', async () => {
  const { input, end } = openInput()
  input.writeStderr(Buffer.from(tap(...DUMP)))
  const [problem] = (await end()).problems
  expect([problem.code, problem.hint, problem.failure.message]).toEqual([
    'no-tap',
    undefined,
    expect.stringContaining('no_till'),
  ])
})

test.each([
  ['labels', behind('web: ', RED), behind('web: ', GREEN)],
  ['prove', ['t/a.t .. ', ...RED, 'Dubious, test returned 1'], ['t/a.t .. ', ...GREEN, 'ok']],
  ['a crash', DUMP, GREEN],
])('when watching %s, each rest ends a run', async (_, ...runs) => {
  const { input, events, end } = openInput({ watch: true })
  for (const lines of runs) {
    input.write(tap(...lines))
    input.pause('long')
    input.pause('long')
  }
  await end()
  expect(ofType(events, 'run-end').map(({ ok }) => ok)).toEqual([false, true])
})

test.each([
  ['a package', 'web test: ', ['sh: 1: tape: not found', 'Failed']],
  ['a program', '', [NPM_ERROR]],
])('when watching, a red run does not account for the later death of %s', async (_, label, death) => {
  const { input, events, end } = openInput({ watch: true })
  for (const lines of [RED, GREEN, death]) {
    input.write(tap(...behind(label, lines)))
    input.pause('long')
  }
  await end()
  expect(ofType(events, 'run-end').map(({ ok }) => ok)).toEqual([false, true, false])
})

test("when watching, a wrapper's late word on a red run is no run of its own", async () => {
  const { input, events, end } = openInput({ watch: true })
  for (const lines of [RED, [NPM_ERROR]]) {
    input.write(tap(...lines))
    input.pause('long')
  }
  await end()
  expect(ofType(events, 'problem')).toEqual([])
})
