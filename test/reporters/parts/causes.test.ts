import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { Causes, causesOf } from '../../../shared/causes/causes.js'
import { Reducer } from '../../../shared/state/reducer.js'
import { widthOf } from '../../../shared/terminal/width.js'
import { failed, inFile, log, problem, result, runOf } from '../../support/events.js'
import { render, tap } from '../../support/library.js'

const at = (file, line, column = 3) => ({ file: `/project/${file}`, line, column })
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1))
const textOf = async (reporter, events, options = {}) =>
  (await render(runOf(...events), { reporter, ...options })).text

const thrown = (number) =>
  failed(`harbour ${number}`, {
    message: 'TypeError: no gauge',
    location: at('tide.test.js', number),
    stack: `height (/project/tide.js:7:22)\n/project/tide.test.js:${number}:3`,
  })
const unequal = (name, expected, actual, line = 12) =>
  failed(name, { comparison: 'equal', expected, actual, location: at('slug.js', line) })
const DUMP = [
  '/project/kiln.js:9',
  '  fire(cone',
  '       ^^^^',
  'SyntaxError: missing ) after argument list',
  '    at wrapSafe (node:internal/modules/cjs/loader:1464:18)',
  'Node.js v20.20.2',
].join('\n')

describe.each(['spec', 'summary', 'dot', 'failures-only', 'progress-bar'])('%s', (reporter) => {
  test('prints an error once, however its tests reached it, and names them all', async () => {
    const text = await textOf(reporter, times(3, thrown))
    expect(text.match(/no gauge/g)).toHaveLength(1)
    for (const number of [1, 2, 3]) expect(text).toContain(`✖ harbour ${number}`)
    expect(text).not.toContain('1 cause')
  })

  test('keeps the values of each failure from one line', async () => {
    const long = (word) => ({ word, padding: 'x'.repeat(40) })
    const text = await textOf(reporter, [
      unequal('a', 1, 2),
      unequal('b', 3, 4),
      unequal('c', long('pea'), long('leek')),
    ])
    expect(text).toContain('✖ b  expected 3, got 4')
    expect(text).toContain("✖ c  word: expected 'pea', got 'leek'")
    expect(text.match(/slug\.js:12:3/g)).toHaveLength(1)
  })

  test.each([
    [40, 12],
    [80, 24],
    [120, 40],
  ])('ends a tall report with a recap that fits %i by %i', async (columns, rows) => {
    const events = [
      ...times(50, (n) => unequal(`領収書 ${n}`, n, 0, n)),
      ...times(9, thrown),
      problem('bail-out', 'no till'),
    ]
    const text = await textOf(reporter, events, { screen: { isTTY: true, columns, rows } })
    const recap = text.slice(text.lastIndexOf('1 problem, 59 failures')).trimEnd().split('\n')
    expect(recap.length).toBeLessThan(rows)
    expect(Math.max(...recap.map(widthOf))).toBeLessThanOrEqual(columns)
    expect(recap.join('\n')).toMatch(
      /^.*\n +✖ +no till\n +9 +TypeError: no gauge\s+tide\.js:7\n.*more causes/s,
    )
  })

  test('prints equal failures from different lines once, and names each line', async () => {
    const refused = (line) =>
      failed(`gate ${line}`, {
        message: 'expected 403 "Forbidden", got 401 "Unauthorized"',
        location: at('gate.test.js', line),
        stack: `/project/gate.test.js:${line}:3\n----\ncheck (/project/node_modules/probe/index.js:9:1)`,
      })
    const text = await textOf(reporter, times(3, refused))
    expect(text.match(/Unauthorized/g)).toHaveLength(1)
    expect(text).toMatch(/✖ gate 3 .*gate\.test\.js:3\n/)
    expect(text).not.toContain('----')
  })

  test('says only what differs after the first failure from one line', async () => {
    const sale = (tax, note = '') => ({ shop: 'north of the harbour', item: 'pear', tax, note })
    const text = await textOf(reporter, [
      unequal('a', sale(2), sale(3)),
      unequal('b', sale(4), { ...sale(6), paid: true }),
      unequal('c', sale(6), sale(6, 'long '.repeat(12))),
      unequal('d', { kg: 100, id: 7 }, { kg: 101, id: 7 }),
    ])
    expect(text.match(/north/g)).toHaveLength(1)
    expect(text).toContain('✖ b  unexpected paid: true; tax: expected 4, got 6')
    expect(text).toMatch(/\+ +note: 'long long/)
    expect(text).toContain('✖ d  kg: expected 100, got 101')
  })

  test('groups the files that one load error stopped', async () => {
    const dead = (name) => [
      log(DUMP, { kind: 'stderr' }),
      failed(name, { message: 'test failed', location: { file: `/project/${name}` } }),
    ]
    const text = await textOf(reporter, [dead('a.test.js'), dead('b.test.js')])
    expect(text.match(/^ {2}SyntaxError/gm)).toHaveLength(1)
    expect(text).toContain('kiln.js:9:8')
    expect(text).not.toContain('test failed')
  })
})

test('a block and its line in the recap have the error, even if more of its tests word it otherwise', async () => {
  const caught = (number) =>
    failed(`refuses ${number}`, {
      operator: 'throws',
      comparison: 'equal',
      expected: 'no boat',
      actual: 'no gauge',
      location: at('tide.test.js', 20),
    })
  const text = await textOf('dot', [caught(1), caught(2), thrown(1)], {
    screen: { isTTY: true, rows: 8, columns: 80 },
  })
  expect(text).toContain('✖ 3 failures from one line\n  tide.js:7:22\n\n  TypeError: no gauge\n')
  expect(text).toMatch(/1 cause\n +3 +TypeError: no gauge/)
})

test("the recap counts failures as the totals do, and a suite's own error apart", async () => {
  const [start, ...rest] = inFile('tide', ...times(30, (n) => unequal(`gauge ${n}`, n, 0, n)))
  const end = { ...rest.pop(), failure: { message: 'the hook failed' } }
  expect(await textOf('dot', [start, rest, end])).toMatch(
    /^30 failures, 1 suite error, 31 causes\n.*^0 passed, 30 failed/ms,
  )
})

test('problems with one error are one cause, which does not repeat it as last output', async () => {
  const failure = { message: 'SyntaxError: missing ) after argument list', location: at('kiln.js', 9) }
  const crashed = (name) => inFile(name, log(DUMP), problem('exit', 'it exited with 1', { failure }))
  const text = await textOf('dot', [failed('other'), crashed('api'), crashed('web')])
  expect(text).toContain('F\n\n✖ 2 problems from one line\n  kiln.js:9:3\n')
  expect(text).toContain('  ✖ it exited with 1, in api\n  ✖ it exited with 1, in web\n')
  expect(text.match(/SyntaxError/g)).toHaveLength(1)
})

test('a missing module is one cause in all its files, whose places would repeat their titles', async () => {
  const lacking = (name) =>
    failed(name, {
      message: `Cannot find module 'clay' from '${name}'`,
      location: { file: `/project/${name}` },
    })
  expect(await textOf('dot', [lacking('a.js'), lacking('b.js')])).toContain(
    "one cause\n  Cannot find module 'clay'\n\n  ✖ a.js\n  ✖ b.js\n\n0",
  )
})

test("a load error in node:test's TAP is one cause, at the compiler's place", async () => {
  const dead = (number, file) => [
    ...DUMP.replace('Node.js', `    at Object.<anonymous> (${file}:1:1)\nNode.js`)
      .split('\n')
      .map((line) => `# ${line}`),
    `# Subtest: ${file}`,
    `not ok ${number} - ${file}`,
    ...[
      '---',
      `location: '${file}:1:1'`,
      "failureType: 'testCodeFailure'",
      'exitCode: 1',
      "error: 'test failed'",
      '...',
    ].map((line) => `  ${line}`),
  ]
  const source = tap('TAP version 13', ...dead(1, '/project/a.js'), ...dead(2, '/project/b.js'), '1..2')
  expect((await render(source, { reporter: 'dot' })).text).toMatch(
    /2 failures from one line\n {2}kiln\.js:9:8\n\n {2}SyntaxError.*a\.js\n {2}✖ \S*b\.js\n/s,
  )
})

test('the tests of a file that node:test cancelled for one reason are one cause, at the first of them', async () => {
  const cancelled = (number, file, why) => [
    `not ok ${number} - boat ${number}`,
    ...[
      '---',
      `location: '/project/${file}:${number}:1'`,
      "failureType: 'cancelledByParent'",
      `error: '${why}'`,
      '...',
    ].map((line) => `  ${line}`),
  ]
  const points = [
    ...times(19, (n) => cancelled(n, 'a.js', 'still pending')),
    cancelled(20, 'a.js', 'its parent ended'),
    cancelled(21, 'b.js', 'still pending'),
  ]
  const { text } = await render(tap('TAP version 13', ...points.flat(), '1..21'), { reporter: 'dot' })
  expect(text).toContain('✖ 19 failures with one cause\n  a.js:1:1\n\n  still pending\n')
  expect(text).toMatch(/21 failures, 3 causes\n +19 +still pending +a\.js:1\n/)
})

test('a message of several lines keeps its indentation', async () => {
  expect(await textOf('dot', [problem('error', 'no build\n  a b\n    ^')])).toContain(
    '✖ no build\n    a b\n      ^\n',
  )
})

describe('late details', () => {
  const late = (failure) => log('', { explains: { name: 'gate', failure } })
  const location = at('gate.js', 2)

  test('join their block as they trickle in', async () => {
    const whole = { location, message: 'stuck\nat 45' }
    const trickle = [
      failed('gate'),
      late({ location }),
      late({ location, message: 'stuck' }),
      late(whole),
      late(whole),
    ]
    expect(await textOf('failures-only', trickle)).toBe(
      await textOf('failures-only', [failed('gate', whole)]),
    )
  })

  test('get a title again only after something else', async () => {
    const text = await textOf('failures-only', [
      failed('gate', { location }),
      failed('bell'),
      late({ location, message: 'stuck' }),
    ])
    expect(text).toContain('✖ gate\n  gate.js:2:3\n\n✖ bell\n\n✖ gate (continued)\n  stuck\n')
  })
})

test('causes follow a run through late details and excuses', () => {
  const [run, causes] = [new Reducer(), new Causes()]
  const events = [
    thrown(1),
    failed('bare'),
    log('', { explains: { name: 'bare', failure: thrown(2).failure } }),
    ...inFile('later', thrown(3), unequal('a', 1, 2)).map((event) =>
      event.type === 'group-end' ? { ...event, status: 'todo' } : event,
    ),
    result('fine', 'pass'),
  ]
  for (const event of events) causes.follow(run.apply(event))
  expect(causes.all.map(({ findings }) => findings.map(({ name }) => name))).toEqual([['harbour 1', 'bare']])
  expect(causesOf(run)).toHaveLength(1)
})

test('a cause with more tests than a call has arguments is printed whole', async () => {
  const failures = times(130_000, (n) => ({
    name: `t${n}`,
    path: [],
    failure: { message: 'no' },
    outputBefore: [],
    outputAfter: [],
  }))
  const reporter = (parts) => ({
    event: (_, run) => (run.ended ? parts.cause(parts.causes({ failures, problems: [] })[0]) : undefined),
  })
  const text = await textOf(reporter, [result('a', 'pass')], { expand: true })
  expect(text.endsWith('✖ t129999\n  ✖ t130000\n')).toBe(true)
}, 30_000)

describe('the code frame', () => {
  async function framed(source, line, column) {
    const cwd = mkdtempSync(join(tmpdir(), 'frame-'))
    onTestFinished(() => rmSync(cwd, { recursive: true }))
    writeFileSync(join(cwd, 'a.js'), source.join('\n'))
    const text = await textOf('dot', [failed('it', { location: { file: 'a.js', line, column } })], { cwd })
    return text.match(/\d+(?= │)/g).map(Number)
  }

  test.each([
    ['to the closing bracket', ['t.equal(', '  f(1),', '  2,', ')', 'next()'], 1, 3, [1, 2, 3, 4]],
    ['past brackets that are text', ["t.match(')', // )", '  /\\)/, `', ')`)', 'next()'], 1, 3, [1, 2, 3]],
    ['from the start of the statement', ['a()', 'expect(', '  f(),', ').toBe(1)', 'next()'], 4, 3, [2, 3, 4]],
    ['not through a whole test', ["test('a', () => {", '  f()', '})'], 1, 1, [1]],
    ['ten lines at most', ['t.same([', ...times(30, () => '1,'), '])'], 1, 3, times(11, (n) => n)],
  ])('runs %s', async (_, source, line, column, numbers) => {
    expect(await framed(source, line, column)).toEqual(numbers)
  })
})

describe('GitHub', () => {
  const placesOf = async (events) => (await textOf('github', events)).match(/(?<=^::error ).*?(?=::)/gm)

  test('gets problems first, and then an annotation for each cause', async () => {
    expect(await placesOf([unequal('a', 1, 2), ...times(3, thrown), problem('bail-out', 'no till')])).toEqual(
      [
        'title=no till',
        'file=tide.js,line=7,col=22,title=harbour 1 (and 2 more)',
        'file=slug.js,line=12,col=3,title=a',
      ],
    )
  })

  test("gets one for each of a linter's messages", async () => {
    const others = [{ message: 'no-var', location: at('a.js', 8) }]
    const text = await textOf('github', [
      failed('a.js', { message: 'semi', location: at('a.js', 2), others }),
    ])
    expect(text.match(/^::error.*/gm)).toEqual([
      '::error file=a.js,line=2,col=3,title=a.js::a.js:2:3%0A%0Asemi',
      '::error file=a.js,line=8,col=3,title=a.js::a.js:8:3%0A%0Ano-var',
    ])
  })
})

describe("a recap's row has the error", () => {
  const reporter = (parts) => ({
    event: (_, run) => (run.ended ? parts.recap(parts.causes(run)) : undefined),
  })

  test.each([
    ['a code frame', '\n> 3 | let a = b\n    |         ^\nb is unknown'],
    ['a line with carets', '/project/a.js:3\nlet a = b\n        ^\n\nb is unknown'],
    ['a line with tildes', '3 let a = b\n          ~\nb is unknown'],
  ])('and not %s above it', async (_, message) => {
    expect(await textOf(reporter, [failed('it', { message })])).toContain('1  it: b is unknown\n')
  })

  test('if that is no Error', async () => {
    expect(await textOf(reporter, [failed('it', { extra: { thrown: { code: 5 } } })])).toContain(
      'threw { code: 5 }',
    )
  })

  test('under a long title', async () => {
    const events = inFile(
      'harbour '.repeat(30),
      problem('error', 'it threw', { failure: { message: 'no gauge' } }),
    )
    expect(await textOf(reporter, events)).toContain(': no gauge\n')
  })
})
