import { symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { causesOf, heaviestFirst } from '../../../shared/causes/causes.js'
import { folderWith, ROOT, run, runCommand } from '../../support/command.js'
import { eventsOf, render, tap } from '../../support/library.js'

/** `name` passes and `!name` fails. `!name=5@7` expected 5, on line 7. `#name` is a heading. */
function shard(tests) {
  const points = tests.split(' ').flatMap((each) => {
    if (each[0] === '#') return `# ${each.slice(1)}`
    const [, fails, name, expected, line] = /^(!?)([^=@]*)(?:=([^@]*))?(?:@(.*))?$/.exec(each)
    const fields = [
      ...(expected ? [`expected: ${expected}`, `actual: ${expected === 'true' ? false : 0}`] : []),
      ...(line ? [`at: test.js:${line}:3`] : []),
    ]
    const block = fields.length > 0 ? ['---', ...fields, '...'].map((field) => `  ${field}`) : []
    return [`${fails ? 'not ok' : 'ok'} ${name}`.trim(), ...block]
  })
  return tap(`1..${tests.split(' ').filter((each) => each[0] !== '#').length}`, ...points)
}

/** `a | b` is two shards, and `pkg@1: a` has a banner. */
const runOf = (shards) =>
  shards
    .split(' | ')
    .map((each) => each.split(': '))
    .map(([banner, tests]) => (tests ? `\n> ${banner} test\n> tape\n\n${shard(tests)}` : shard(banner)))
    .join('')

const save = async (source, options) => (await render(source, { ...options, reporter: 'json-lines' })).text

async function changesOf(baseline, now, options) {
  const { text, ok } = await render(now, { baseline, allowKnown: true, reporter: 'dot', ...options })
  const line = /^\d+ new.*?(?= {2}|$)/m.exec(text)[0]
  expect(ok).toBe(line.startsWith('0 new'))
  return line
}

test.each([
  // A failure where a test passed before
  ['!eq=5@1 eq', 'eq !eq=5@2 eq', '1 new, 0 known'],
  ['!eq=5@1 eq', 'eq eq !eq=5@3 eq', '1 new, 0 known'],
  ['eq !eq=5@2', '!eq=5@1', '1 new, 0 known, 1 missing'],
  ['!eq=5@1 eq', 'eq !eq=5@1', '1 new, 0 known, 1 fixed'],
  ['!eq=5@1 eq', 'eq !eq=5@1 eq', '1 new, 0 known'],
  // Another assertion in its position
  ['!ok=true@1 ok', '!ok=true@4 ok ok', '1 new, 0 known'],
  ['!ok=true@1 ok', '!ok=true@1', '1 new, 0 known, 1 missing'],
  // The same failure
  ['!ok=true@1 ok', '!ok=true@4 ok', '0 new, 1 known'],
  ['eq !eq=5@2 eq', 'eq !eq=5@9 eq', '0 new, 1 known'],
  ['eq !eq=5@2 eq', 'eq !eq=5@9 eq eq', '0 new, 1 known'],
  ['eq !eq=5@2 eq', 'eq !eq=5@9', '0 new, 1 known, 1 missing'],
  ['eq !eq=5@2', 'eq eq !eq=5@3', '0 new, 1 known'],
  ['eq !eq=5@2 eq', 'other eq !eq=5@3 eq', '0 new, 1 known'],
  ['ok !ok=true@2', 'ok !ok=true@2 ok', '0 new, 1 known'],
  ['!a a', '!a a a', '0 new, 1 known'],
  ['!a a', 'a a a', '0 new, 0 known, 1 fixed'],
  ['eq !eq=5 eq', 'eq !eq=6 !eq=5 eq', '1 new, 1 known'],
  ['eq !eq=5 !eq=6', 'eq !eq=6', '0 new, 1 known, 1 missing'],
  ['!eq=5 !eq=5', '!eq=5 !eq=5 eq', '0 new, 2 known'],
  ['!eq=5 eq', '!eq=5 !eq=5 eq', '1 new, 1 known'],
  ['!eq=5 !eq=5 eq', '!eq=5 !eq=5 eq eq', '0 new, 2 known'],
  ['eq !eq=5 eq !eq=6', 'eq !eq=6 eq', '1 new, 0 known, 1 missing'],
  ['!eq=5 eq !eq=5', 'eq eq !eq=5 eq', '0 new, 1 known, 1 fixed'],
  ['!eq=5 eq eq', 'eq eq !eq=5 eq', '1 new, 0 known'],
  ['!eq=6 !eq=5 eq eq', '!eq=6 eq eq !eq=5 eq', '1 new, 1 known'],
  // Headings
  ['#a !x=1', '#b !x=1', '0 new, 1 known'],
  ['#a !x=1', '#b !x=2', '1 new, 0 known'],
  ['#a !x=1 #b x', '#b x #a !x=1', '0 new, 1 known'],
  ['#a !x=1 #b x', '#b !x=1 #a x', '1 new, 0 known, 1 fixed'],
  ['#a !x=1 #b x', '#b !x=1', '1 new, 0 known, 1 missing'],
  ['#a !ok=true #b ok', '#b ok #c !ok=true', '1 new, 0 known'],
  ['#a !x', '#b !x x', '1 new, 0 known, 1 missing'],
  ['#a ok ok !ok=true', '#a ok #note ok !ok=true', '0 new, 1 known'],
  ['#a x eq !eq=5 eq', '#new eq eq #b x eq !eq=5 eq', '0 new, 1 known'],
  ['#a y !eq=5 #b eq', '#b eq #c z !eq=5', '0 new, 1 known, 1 missing'],
  ['#a eq eq #b eq', '#b eq #c eq eq eq', '0 new, 0 known, 2 missing'],
  ['#a eq #b eq', '#a eq eq eq', '0 new, 0 known, 1 missing'],
  // Shards
  ['x !works | y works', 'y works | x !works', '0 new, 1 known'],
  ['x !works | works', 'works | x !works', '0 new, 1 known'],
  ['x !works | y works', 'y !works | x works', '1 new, 0 known, 1 fixed'],
  ['x !works | y works', 'y !works', '1 new, 0 known, 2 missing'],
  ['x !works | y works', 'x !works', '0 new, 1 known, 2 missing'],
  ['!works | works', 'works | !works', '1 new, 0 known, 1 fixed'],
  ['x !a | y', 'x | y !a', '0 new, 1 known'],
  ['x !eq eq | y z', 'x | y !eq eq | z', '0 new, 1 known'],
  ['x w !eq eq | y', 'x | y w !eq eq', '0 new, 1 known'],
  // Packages
  ['x | a@1: !works', 'x | b@1: !works', '1 new, 0 known, 1 missing'],
  ['a@1: !works', 'b@1: !works', '1 new, 0 known, 1 missing'],
  ['@s/a@1: !works', '@s/b@1: !works', '1 new, 0 known, 1 missing'],
  ['a@1: !works | b@1: works', 'a@1: works | b@1: !works', '1 new, 0 known, 1 fixed'],
  ['a@1: !works | b@1: works', 'b@1: works | a@1: !works', '0 new, 1 known'],
  ['a@1: !works | b@1: x', 'a@1: y | b@1: x !works', '1 new, 0 known, 1 missing'],
  ['a@1.0.0: !works', 'a@1.1.0-rc.1: !works', '0 new, 1 known'],
  ['!works', 'a@1: !works', '0 new, 1 known'],
  ['a@1: !works', '!works', '0 new, 1 known'],
])('from %j to %j is %s', async (before, now, line) => {
  expect(await changesOf(runOf(before), runOf(now))).toBe(line)
  expect(await changesOf(await save(runOf(before)), runOf(now))).toBe(line)
})

test.each([
  ['!a b', 'a !b', ['new']],
  ['!a', '!a', ['known']],
  ['a@1: !works', 'a@2: !works', ['known']],
  ['a@1: !works | b@1: works', 'b@1: !works', ['new']],
  ['!a', '!a !a', ['known']],
  ['!a', 'a !a', []],
  ['a@1: !works', 'b@1: !works', []],
  ['!eq=5@1 eq', '!eq=5@1 eq', []],
])('from %j to %j, the failures are marked %j as they come', async (before, now, marks) => {
  const events = await eventsOf(runOf(now), { baseline: runOf(before) })
  expect(events.flatMap(({ baseline }) => baseline ?? [])).toEqual(marks)
})

const points = (...lines) => tap(...lines, `1..${lines.filter((line) => /^(?:not )?ok/.test(line)).length}`)
const failedIn = (file, name = 'works') => [
  `not ok ${name}`,
  '  ---',
  '  expected: 1',
  '  actual: 0',
  `  at: ${file}:1:1`,
  '  ...',
]

test.each([
  [
    'a point with no name is not known by its number',
    ['ok', 'not ok'],
    ['ok first', 'ok', 'not ok'],
    '0 new, 1 known',
  ],
  [
    'a test that its author numbered is',
    ['ok test 1', ...failedIn('a.js', 'test 2')],
    ['ok test 1', 'ok test 2', ...failedIn('a.js', 'test 3')],
    '1 new, 0 known, 1 fixed',
  ],
  [
    'a hook is not known by the test that it ran for',
    ['not ok db "before all" hook: open for "reads"'],
    ['not ok db "before all" hook: open for "opens"'],
    '0 new, 1 known',
  ],
  [
    'a hook that works is fixed',
    ['not ok db "before all" hook for "reads"'],
    ['ok db reads'],
    '0 new, 0 known, 1 fixed',
  ],
  [
    'a file is not known by its folder',
    ['not ok /my main/a.test.js'],
    ['not ok /branch/a.test.js'],
    '0 new, 1 known',
  ],
  ['a file that loads is fixed', ['not ok /my main/a.test.js'], ['ok adds'], '0 new, 0 known, 1 fixed'],
  [
    'a test that only ends like a file is missing',
    ['not ok reads a.js'],
    ['ok adds'],
    '0 new, 0 known, 1 missing',
  ],
  [
    'a test that got subtests is not',
    ['ok a'],
    ['# Subtest: a', '    ok b', '    1..1', 'ok a'],
    '0 new, 0 known',
  ],
  [
    'the only test of its name may move to another file',
    failedIn('a.js'),
    failedIn('b.js'),
    '0 new, 1 known',
  ],
  [
    'one of several may not',
    [...failedIn('a.js'), 'ok works'],
    [...failedIn('b.js'), 'ok works'],
    '1 new, 0 known',
  ],
  ['nor when one is added', [...failedIn('a.js')], [...failedIn('b.js'), 'ok works'], '1 new, 0 known'],
  [
    'one of several has changed if it still expects the same',
    [...failedIn('a.js'), 'ok works'],
    [...failedIn('a.js').with(3, '  actual: 7'), 'ok works'],
    '0 new, 1 changed, 0 known',
  ],
])('%s', async (_, before, now, line) => {
  expect(await changesOf(points(...before), points(...now))).toBe(line)
})

/** A run of these failures, as a runner reports them. `null` is a test that passed. */
const resultsOf = (...results) => [
  { type: 'run-start', version: 1 },
  ...results.map((fields) => ({
    type: 'test',
    name: 'works',
    path: [],
    status: fields ? 'fail' : 'pass',
    ...fields,
  })),
  {
    type: 'run-end',
    ok: false,
    counts: { pass: results.length, fail: 0, skip: 0, todo: 0 },
    problems: 0,
  },
]
const timedAt = (line, file = 'a.js') => ({
  duration: 1,
  failure: { message: 'no', location: { file, line } },
})
const withDiff = (...diff) => ({ failure: { diff } })

test.each([
  ['a timed test has moved to another line', [timedAt(1), null], [null, timedAt(2), null]],
  ['a timed test has moved and has no line', [timedAt(), null], [null, timedAt(), null]],
  [
    'a timed test has moved to another group',
    [timedAt(1), null],
    [null, { ...timedAt(1), path: ['b'] }, null],
  ],
  [
    'it is in another group and another file',
    [{ ...timedAt(1), path: ['a'] }, null],
    [null, { ...timedAt(1, 'b.js'), path: ['b'] }],
  ],
  ['its diff expects something else', [withDiff('-a', '+b'), null], [withDiff('-c', '+b'), null]],
  [
    'its author gave it a long number',
    [{ name: 'a test 1' }],
    [{ name: 'a test 2' }, { name: 'test 3', unnamed: true, status: 'pass' }],
  ],
  [
    'its name only opens with a number',
    [{ name: 'test 1 a' }],
    [{ name: 'test 2 a' }, { name: 'test 3', unnamed: true, status: 'pass' }],
  ],
  [
    'it is a file of the same name with another error',
    [{ name: '/web/a.js' }],
    [{ name: '/api/a.js', ...timedAt(1) }],
  ],
  ['it is another file', [{ name: '/main/a.js' }], [{ name: '/main/b.js' }]],
  ['it is a file in another folder of the project', [{ name: 'web/a.js' }], [{ name: 'api/a.js' }]],
])('a failure is new if %s', async (_, before, now) => {
  expect(await changesOf(resultsOf(...before), resultsOf(...now))).toMatch(/^1 new, 0 known/)
})

test('one of several has changed if its diff still expects the same', async () => {
  const [before, now] = [withDiff('-a', '+b'), withDiff('-a', '+c')].map((each) => resultsOf(each, null))
  expect(await changesOf(before, now)).toBe('0 new, 1 changed, 0 known')
})

test("a group's own error is matched like a test's, and is fixed when it is gone", async () => {
  const group = (...closing) => points('# Subtest: db', '    ok 1 reads', '    1..1', ...closing)
  const broken = group(...failedIn('a.js', 'db'))
  expect(await changesOf(group('ok db'), broken)).toBe('1 new, 0 known')
  expect(await changesOf(broken, broken)).toBe('0 new, 1 known')
  expect(await changesOf(broken, group('ok db'))).toBe('0 new, 0 known, 1 fixed')
  const events = await eventsOf(broken, { baseline: broken })
  expect(events.find(({ baseline }) => baseline)).toMatchObject({ type: 'group-end', baseline: 'known' })
})

test('a failure that a todo excused in the baseline is new', async () => {
  const group = (closing) => points('    not ok 1 a', '    ok 2 b', '    1..2', closing)
  const excused = (await eventsOf(group('not ok g'))).map((event) =>
    event.type === 'group-end'
      ? { ...event, status: 'todo' }
      : event.type === 'run-end'
        ? { ...event, ok: true, counts: { pass: 2, fail: 0, skip: 0, todo: 0 } }
        : event,
  )
  expect(await changesOf(excused, group('not ok g'))).toBe('1 new, 0 known')
  expect(await changesOf(group('not ok g'), excused)).toBe('0 new, 0 known, 1 newly skipped')
})

test("a banner ends with its group, and a package with no version ends the last one's", async () => {
  const banner = (text, path = []) => ({ type: 'output', kind: 'banner', path, text })
  const [start, failed, passed, end] = resultsOf({}, null)
  const inWeb = (...between) => [
    start,
    banner('> web@1.0.0 test'),
    { ...passed, name: 'x' },
    ...between,
    failed,
    end,
  ]
  const group = [
    { type: 'group-start', name: 'g', path: [] },
    banner('> api@1.0.0 test', ['g']),
    { type: 'group-end', name: 'g', path: [], status: 'pass' },
  ]
  expect(await changesOf(inWeb(), inWeb(...group, { ...banner('> api@1.0.0 test'), kind: 'log' }))).toBe(
    '0 new, 1 known',
  )
  expect(await changesOf(inWeb(), inWeb(banner('> test')))).toBe('1 new, 0 known, 1 missing')
})

test('a file that fails with another error has changed', async () => {
  const [before, now] = [{}, timedAt(1)].map((each) => resultsOf({ name: '/web/a.js', ...each }))
  expect(await changesOf(before, now)).toBe('0 new, 1 changed, 0 known')
})

test('a passing file that is gone is missing', async () => {
  expect(await changesOf(runOf('a.t b.t'), runOf('a.t'))).toBe('0 new, 0 known, 1 missing')
})

test('the files that a run is read from are no part of a test', async () => {
  const cwd = folderWith({ main: runOf('eq eq !a=1 gone'), one: runOf('eq eq eq'), two: runOf('!a=2') })
  const compare = async (...args) => (await runCommand(['dot', '--baseline', ...args], { cwd })).stdout
  expect(await compare('main', 'one', 'two', '--output', 'json-lines=both')).toContain(
    '0 new, 1 changed, 0 known, 1 missing\n',
  )
  expect(await compare('both', 'main')).toContain('missing: eq\n\n0 new, 1 changed, 0 known, 1 missing\n')
})

test('only the group of an input file is left out of a path', async () => {
  const [start, failed, end] = resultsOf({ path: ['cart'] })
  const group = (name, fields, ...inside) => [
    { type: 'group-start', name, path: [], ...fields },
    ...inside,
    { type: 'group-end', name, path: [], status: 'fail', unfinished: true },
  ]
  const other = (name) => ({ ...failed, path: [name], failure: { message: 'another error' } })
  const main = [start, { ...failed, path: [] }, end]
  const inFile = [start, ...group('one.tap', { input: true }, other('one.tap')), end]
  expect(await changesOf(main, inFile)).toBe('0 new, 1 changed, 0 known')
  const afterFile = [start, ...group('one.tap', { input: true }), ...group('cart', {}, other('cart')), end]
  expect(await changesOf(main, afterFile)).toBe('1 new, 0 known')
})

test('a test that was timed is known by its place when a namesake is added before it', async () => {
  const timed = (tests) => runOf(tests).replace('  ...', '  duration_ms: 1\n  ...')
  expect(await changesOf(timed('!works=5@1 works'), timed('works !works=5@1 works'))).toBe('0 new, 1 known')
})

test('with real tape, moved lines and added assertions leave a failure known, and a swap does not', async () => {
  const cwd = folderWith()
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction')
  async function tape(...lines) {
    writeFileSync(join(cwd, 't.cjs'), ["require('tape')('api', (t) => {", ...lines, 't.end() })'].join('\n'))
    return (await run(process.execPath, ['t.cjs'], { cwd })).stdout
  }
  const [bad, good] = ['t.equal(500, 200)', 't.equal(200, 200)']
  const main = await tape(bad, good)
  expect(await changesOf(main, await tape('', 't.ok(1)', bad, good, good))).toBe('0 new, 1 known')
  expect(await changesOf(main, await tape(good, bad, 't.equal(1, 1)'))).toBe('1 new, 0 known')
})

describe('a file of node:test that has a known failure', () => {
  const head = [
    "const { test, describe } = require('node:test')",
    "test('known', () => { throw Error('no') })",
  ]
  const later = (body = '') => `test('later', async () => { ${body} })`
  const dying = (how) => later(`await new Promise((go) => setTimeout(go, 200)); ${how}`)
  const baseline = tap(
    '1..3',
    'not ok 1 known',
    'ok 2 later',
    '# Subtest: s',
    '    1..1',
    '    ok 1 x',
    'ok 3 s',
  )

  test.each([
    ['is killed', [dying("process.kill(process.pid, 'SIGKILL')")], false],
    ['exits', [dying('process.exit(0)')], false],
    ['has lost its last tests', [], true],
    ['has them in comments', [`// ${later()}`, '/*', later(), '*/'], true],
    ['has them under a condition', ['if (false) {', `  ${later()}`, '}'], true],
    ['skips them', [later(), "describe('s', { skip: true }, () => {})"], true],
  ])('and %s', async (_, lines, ok) => {
    const cwd = folderWith({ 'a.test.cjs': [...head, ...lines].join('\n') })
    const { stdout } = await run(process.execPath, ['--test', '--test-reporter=tap'], { cwd })
    const options = { baseline, allowKnown: true, cwd }
    const result = await render(stdout, options)
    expect(result).toMatchObject({ ok, baseline: { new: 0, known: 1 } })
    expect(result.text.includes('a.test.cjs stopped early')).toBe(!ok)
    const saved = await save(stdout, options)
    expect((await render(saved)).ok).toBe(ok)
    expect((await render(saved, options)).problems).toHaveLength(ok ? 0 : 1)
  })
})

test.each([
  ['exitCode: 1', true],
  ['exitCode: 134', false],
  ["signal: 'SIGKILL'", false],
])('a file that failed before, and now fails with %s', async (field, ok) => {
  const failedWith = (how) =>
    tap('1..1', 'not ok 1 a.test.js', '  ---', "  failureType: 'testCodeFailure'", `  ${how}`, '  ...')
  const options = { baseline: failedWith('exitCode: 1'), allowKnown: true }
  expect(await render(failedWith(field), options)).toMatchObject({ ok })
})

const LATE =
  'Error: Test "saves" at a.js:4:1 generated asynchronous activity after the test ended. It was: no rows'

test.each([
  ['a file of node:test', ['# Subtest: a', 'ok 1 - a', `# ${LATE}`, '# Subtest: a.js', 'not ok 2 - a.js']],
  ['a test that mocha makes up', ['not ok 1  Uncaught error outside test suite', '  no rows']],
])('an error outside any test is never allowed, as %s', async (_, lines) => {
  const run = points(...lines)
  expect(await render(run, { baseline: run, allowKnown: true })).toMatchObject({
    ok: false,
    problems: [{ code: 'error', message: expect.stringMatching(/^an error outside any test.*no rows/s) }],
  })
  expect((await render(run, { baseline: run })).problems).toEqual([])
})

test('nor is one that node:test only comments on, since its file has a known failure', async () => {
  const [known, saves] = [
    ['# Subtest: works', ...failedIn('a.js')],
    ['# Subtest: saves', 'ok 2 - saves'],
  ]
  const options = { baseline: points(...known, ...saves), allowKnown: true }
  const { ok, text } = await render(points(...known, ...saves, `# ${LATE}`), options)
  expect([ok, text]).toEqual([false, expect.stringMatching(/no rows.*0 new, 1 known/s)])
})

describe('merged shards', () => {
  const saveAll = (before, shards) =>
    Promise.all(shards.map((tests) => save(runOf(tests), { baseline: runOf(before) })))
  const missingOf = async (saved) => (await render(saved.join(''))).baseline.missing.map(({ name }) => name)

  test.each([
    ['p q', ['p', 'q'], []],
    ['p q r gone', ['p', 'q', 'r'], ['gone']],
    ['p works | q works', ['p works', 'q works'], []],
    ['eq eq eq', ['eq', 'eq'], ['eq']],
    ['p', ['p', 'added'], []],
    ['p', ['added', 'p'], []],
  ])('of %j as %j miss %j', async (before, shards, missing) => {
    expect(await missingOf(await saveAll(before, shards))).toEqual(missing)
  })

  test('that had a baseline each miss what either misses', async () => {
    const saved = [...(await saveAll('p x', ['p'])), ...(await saveAll('q y', ['q']))]
    expect(await missingOf(saved)).toEqual(['x', 'y'])
  })

  test('do not miss what a later one ran with no baseline', async () => {
    expect(await missingOf([...(await saveAll('p q', ['p'])), await save(runOf('q'))])).toEqual([])
  })

  test('may be given as files', async () => {
    const [one, two] = await saveAll('p works q works gone', ['p works', 'q works'])
    const { stdout } = await runCommand(['dot', 'one', 'two'], { cwd: folderWith({ one, two }) })
    expect(stdout.match(/missing: .*/g)).toEqual(['missing: gone'])
  })
})

describe('the new failures of a cause', () => {
  const failed = (line, baseline) => {
    const failure = { location: { file: 'a.js', line } }
    return { name: 'a', path: [], status: 'fail', outputBefore: [], failure, baseline }
  }

  test('are counted once for a sort', () => {
    let looks = 0
    const watched = Object.defineProperty(failed(1), 'baseline', { get: () => ++looks && 'known' })
    const failures = [failed(1, 'known'), watched, failed(2, 'new'), failed(3, 'known'), failed(4, 'known')]
    const sorted = heaviestFirst(causesOf({ failures, problems: [] }))
    expect(sorted.map(({ place }) => place.line)).toEqual([2, 1, 3, 4])
    expect(looks).toBe(1)
  })
})
