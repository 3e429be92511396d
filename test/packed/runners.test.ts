import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, inject, test } from 'vitest'
import { ROOT, run } from '../support/command.js'
import { ofType } from '../support/library.js'

const { runners: cwd } = inject('packed')
const PATH = `${join(cwd, 'node_modules/.bin')}:${process.env.PATH}`
const sh = (command, env) => run('sh', ['-c', command], { cwd, env: { PATH, ...env } })
const TAP = 'tap --disable-coverage --allow-empty-coverage'

const RUNNERS = {
  'node:test': {
    command: (reporter, name) => `node --test --test-reporter=${reporter} node-test/${name}.mjs`,
    counts: { pass: 1, fail: 3, skip: 1, todo: 1 },
  },
  tap: {
    command: (reporter, name) => `${TAP} --reporter=${reporter} tap/${name}.cjs`,
    counts: { pass: 1, fail: 1, skip: 1, todo: 1 },
  },
  mocha: {
    command: (reporter, name) => `mocha --exit --reporter=${reporter} mocha/${name}.cjs`,
    counts: { pass: 2, fail: 3, skip: 1, todo: 0 },
  },
  vitest: {
    command: (reporter, name) => `vitest run --reporter=${reporter} vitest/${name}`,
    counts: { pass: 2, fail: 4, skip: 2, todo: 1 },
  },
  jest: {
    command: (reporter, name) => `jest jest/${name} --reporters=${reporter}`,
    counts: { pass: 2, fail: 4, skip: 1, todo: 1 },
  },
  qunit: {
    command: (reporter, name) => `qunit --reporter ${reporter} qunit/${name}.cjs`,
    counts: { pass: 1, fail: 3, skip: 1, todo: 1 },
  },
}

async function eventsFrom(command) {
  const { status, stdout } = await sh(command)
  const events = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
  expect(events.at(-1)).toMatchObject({ type: 'run-end', ok: status === 0 })
  return events
}

describe.each(Object.entries(RUNNERS))('%s', (name, { command, counts }) => {
  test('has nesting, skips, todos, hooks, timeouts, logs and true values', async () => {
    const events = await eventsFrom(command('tap-report/json-lines', 'cart'))
    expect(events.at(-1)).toMatchObject({ ok: false, counts })
    const { path, failure } = ofType(events, 'test').find((event) => event.name === 'levels')
    expect(path.slice(-2)).toEqual(['cart', 'stock'])
    expect(failure).toMatchObject({
      expected: { $type: 'Map', members: [['pear', 412]] },
      location: { file: expect.stringContaining('cart') },
    })
    expect(ofType(events, 'output').some(({ text }) => text.includes('a log line'))).toBe(true)
    if (name !== 'tap') expect(JSON.stringify(events)).toMatch(/^(?=.*warehouse_locked)(?=.*20 ?ms)/)
  })

  test('is green when the runner is, and takes its options from the environment', async () => {
    const output = `${name.replace(':', '-')}.xml`
    const { status, stdout } = await sh(command('tap-report/progress', 'green'), {
      TAP_REPORT_COLOR: '1',
      TAP_REPORT_OUTPUT: `junit=${output}`,
    })
    expect([status, stdout]).toEqual([0, expect.stringMatching(/\x1b\[32m2 passed/)])
    expect(readFileSync(join(cwd, output), 'utf8')).toContain('tests="2" failures="0"')
  })

  test('is red when a file fails to load', async () => {
    // Unless it has workers, mocha gives up before it makes its reporter.
    const { status, stdout, stderr } = await sh(
      command('tap-report/dot', 'broken').replace('--exit', '--parallel'),
    )
    expect(status).not.toBe(0)
    expect(stdout).toMatch(/^0 passed, (?:1 failed|0 failed, \d problem)/m)
    expect(stdout + stderr).toContain('no-such-till')
  })
})

test.each(['compact', 'spec', 'summary', 'progress-bar', 'failures-only'])(
  'tap-report/%s is a specifier',
  async (reporter) => {
    expect((await sh(RUNNERS.mocha.command(`tap-report/${reporter}`, 'green'))).stdout).toContain(
      '2 passed, 0 failed',
    )
  },
)

test.each([
  ['mocha', RUNNERS.mocha.command],
  ['qunit', RUNNERS.qunit.command],
  ['vitest', RUNNERS.vitest.command],
])('%s gives its total before its first test', async (_, command) => {
  const events = await eventsFrom(command('tap-report/json-lines', 'green'))
  expect(events.find((event) => event.deep || event.type === 'test')).toMatchObject({
    type: 'plan',
    count: 2,
  })
})

test.each([
  ['jest', 'jest jest/cart jest/green --maxWorkers=2 --no-cache --reporters=tap-report/json-lines', 4],
  ['vitest', 'vitest run vitest/cart vitest/green --maxWorkers=2 --reporter=tap-report/json-lines', 4],
])('the files of %s do not mix when they run in workers', async (_, command, pass) => {
  const events = await eventsFrom(command)
  expect(ofType(events, 'group-start').filter(({ path }) => path.length === 0)).toHaveLength(2)
  expect(events.at(-1).counts.pass).toBe(pass)
})

test("mocha's workers still give a structural diff", async () => {
  const { stdout } = await sh('mocha --parallel --reporter=tap-report/dot mocha/cart.cjs mocha/green.cjs')
  expect(stdout).toMatch(/cart › stock › levels.*- {3}'pear' => 412,.*4 passed, 3 failed/s)
})

test.each([
  [
    'an error after a node:test test',
    RUNNERS['node:test'].command('tap-report/json-lines', 'late'),
    'late_rejection',
  ],
  ['an unhandled error in vitest', RUNNERS.vitest.command('tap-report/json-lines', 'late'), 'late_rejection'],
  [
    'process.exit in mocha',
    RUNNERS.mocha.command('tap-report/json-lines', 'exits'),
    'exited before the run had ended',
  ],
  [
    'mocha --fail-zero',
    'mocha --fail-zero --grep nothing --reporter=tap-report/json-lines mocha/green.cjs',
    '--fail-zero is set',
  ],
])('%s is red for us as for the runner', async (_, command, message) => {
  const events = await eventsFrom(command)
  expect(events.at(-1).ok).toBe(false)
  expect(JSON.stringify(events)).toContain(message)
})

test("jest's diff is of the values at the assertion, and keeps their errors", async () => {
  const { stdout } = await sh('jest jest/changed --reporters=tap-report/dot')
  expect(stdout).toMatch(/\+ {3}'pear',.*- \[Error: not found\]\n {2}\+ \[Error: disk full\]/s)
})

test("node:test's verdict is ours when a skipped test throws, and an empty suite is no test", async () => {
  const events = await eventsFrom(RUNNERS['node:test'].command('tap-report/json-lines', 'skip-throws'))
  expect(events.at(-1).counts).toEqual({ pass: 0, fail: 0, skip: 1, todo: 0 })
})

test('no output is lost when node:test forces its exit', async () => {
  expect(
    (await sh('node --test --test-force-exit --test-reporter=tap-report/dot node-test/green.mjs')).stdout,
  ).toContain('2 passed, 0 failed')
})

test.each([
  [
    'node:test',
    'node -r "$PRELOAD" --test --test-reporter=tap-report/progress --test-reporter-destination=file.txt node-test/green.mjs',
  ],
  [
    'tap',
    `node -r "$PRELOAD" node_modules/.bin/${TAP} --reporter=tap-report/progress --reporter-file=file.txt tap/green.cjs`,
  ],
])("%s's destination file gets no codes, though its output is a terminal", async (_, command) => {
  await sh(`rm -f file.txt; ${command}`, {
    PRELOAD: join(ROOT, 'test/support/as-terminal.cjs'),
    TEST_TERMINAL: '80x24',
  })
  expect(readFileSync(join(cwd, 'file.txt'), 'utf8')).toMatch(/^2 passed, 0 failed[^\x1b]*$/)
})

describe('the installed command', () => {
  test.each([
    ['tape', 'node tape/cart.cjs | tap-report spec'],
    ['node:test', 'node --test --test-reporter=tap node-test/cart.mjs | tap-report spec'],
    ['node-tap', 'node tap/cart.cjs | tap-report spec'],
    ['node-tap, as its reporter program', `${TAP} --reporter=tap-report --reporter-arg=spec tap/cart.cjs`],
    ['Perl, in a pipe', 'perl perl/cart.t 2>&1 | tap-report spec'],
    ['Perl, as a command', 'tap-report spec -- perl perl/cart.t'],
  ])('reports on %s', async (_, command) => {
    const { status, stdout } = await sh(command)
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/stock › levels\n.*\n {2}- .*412.*\n {2}\+ .*411/s),
    ])
  })

  test('is green when node --test counts a helper file as a test', async () => {
    const { status, stdout } = await sh(
      'node --test --test-reporter=tap node-test/green.mjs node-test/helper.mjs | tap-report dot',
    )
    expect([status, stdout]).toEqual([0, expect.stringContaining('3 passed, 0 failed')])
  })
})
