// Uses every export, option, flag and event field of the first release (9e4d52e). It may only ever be added to.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { PassThrough, Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { render, Text } from 'ink'
import { createElement } from 'react'
import { createReportStream, createRunStore, readEvents, report } from 'tap-report'
import { diff, diffLines } from 'tap-report/diff'
import { Diff, Dot, Failure, FailuresOnly, ProgressBar, Spec, Summary, Totals, useRun } from 'tap-report/ink'

const require = createRequire(import.meta.url)
const GREEN = '1..3\nok 1 - adds\nok 2 - ships # SKIP no van\nnot ok 3 - refunds # TODO\n'
const RED = `TAP version 14
# cart
a log
ok 1 - adds # time=5ms
not ok 2 - rounds
  ---
  message: off by one
  compare: ===
  expected: 2
  actual: 1
  at: cart.js:3:7
  source: |
    t.equal(a, 2)
    ------^
  stack: |
    total (cart.js:3:7)
  cause:
    message: no rate
  shelf: B4
  ---
  diff: |
    -old
    +new
  ...
1..3
1..0 # SKIP no till
# Subtest: stock
    not ok 1 - levels
    # Failed test 'levels'
    # at t/stock.t line 2.
    # Structures begin differing at:
    #      $got->{pear} = '411'
    # $expected->{pear} = '412'
`

/** Asserts that `actual` has all that `wanted` has. */
function holds(actual, wanted) {
  if (typeof wanted !== 'object') assert.equal(actual, wanted)
  else for (const [key, value] of Object.entries(wanted)) holds(actual?.[key], value)
}

async function eventsOf(source, options) {
  const events = []
  for await (const event of readEvents(source, options)) events.push(event)
  return events
}

async function printed(source, options) {
  let written = ''
  const result = await report(source, { output: { write: (chunk) => (written += chunk) }, ...options })
  return { written, ...result }
}

// Events
const events = await eventsOf(RED, { clock: () => 0 })
const all = (type) => events.filter((event) => event.type === type)
holds(events[0], { type: 'run-start', version: 1 })
holds(all('group-start'), [{ name: 'cart', heading: true }, { name: 'stock' }])
holds(all('group-end'), [{ status: 'fail' }, { name: 'stock', unfinished: true }])
holds(all('output'), [{ kind: 'log', text: 'a log', path: ['cart'] }])
holds(all('plan'), [
  { count: 3, trailing: true },
  { count: 0, reason: 'no till' },
])
holds(all('problem'), [{ code: 'too-few' }, { code: 'unclosed', path: ['stock'] }])
assert.match(all('problem')[1].hint + all('problem')[1].message, /crashed.*still open/)
holds(all('test'), [
  { name: 'adds', path: ['cart'], status: 'pass', duration: 5 },
  {
    failure: {
      message: 'off by one',
      operator: '===',
      comparison: 'equal',
      expected: 2,
      actual: 1,
      location: { file: 'cart.js', line: 3, column: 7 },
      source: { text: 't.equal(a, 2)', column: 7 },
      stack: 'total (cart.js:3:7)',
      cause: { message: 'no rate' },
      others: [{ diff: ['-old', '+new'] }],
      extra: { shelf: 'B4' },
    },
  },
  { failure: { valuePath: 'pear' } },
])
holds(events.at(-1), {
  type: 'run-end',
  ok: false,
  counts: { pass: 1, fail: 2, skip: 0, todo: 0 },
  problems: 2,
  duration: 0,
})

async function* slowly() {
  yield '1..1\nnot ok 1 - late\n'
  await sleep(500)
  yield '# why\n'
}
holds(
  (await eventsOf(slowly())).find(({ explains }) => explains),
  { explains: { name: 'late', failure: { message: 'why' } } },
)

// The library
holds(await printed(GREEN), {
  ok: true,
  counts: { pass: 1, skip: 1, todo: 1 },
  failures: { length: 0 },
  problems: { length: 0 },
})
holds(await printed(GREEN, { failOnSkip: true, failOnTodo: true }), {
  problems: [{ code: 'forbidden' }, { code: 'forbidden' }],
})
holds(await printed(events), {
  failures: [{ name: 'rounds', outputBefore: ['a log'], outputAfter: { length: 0 } }],
})
const look = { color: true, unicode: false, context: 1, expand: true, fullStack: true, cwd: '.', total: 3 }
assert.match(
  (await printed(Buffer.from('1..1\nok 1 caf\xe9\n', 'latin1'), { ...look, encoding: 'latin1' })).written,
  /\x1b\[32mv.*café/,
)

const stream = Readable.from([GREEN]).pipe(createReportStream({ reporter: 'dot' }))
assert.match(await text(stream), /^\.st\n/)
holds(await stream.result, { ok: true })

const seen = []
const store = createRunStore(GREEN, { onEvent: (event, run) => seen.push([event.type, run.ended]) })
store.subscribe(() => {})()
await store.result
holds(store.getSnapshot(), {
  ended: true,
  ok: true,
  silentFor: 0,
  progress: { done: 3, total: 3, estimated: false },
  running: { length: 0 },
  warnings: { length: 0 },
})
holds(seen.at(-1), ['run-end', true])
store.stop()

// A reporter of one's own
const plugin = ({
  colors,
  symbols,
  clean,
  title,
  file,
  duration,
  failure,
  problem,
  totals,
  columns,
  live,
}) => ({
  machineReadable: true,
  live: () => [],
  progress: () => 0,
  event(event, run) {
    if (event.type !== 'run-end') return undefined
    const small = [
      colors.red(symbols.fail),
      clean('a\nb'),
      title(['a'], 'b'),
      file('a.js'),
      duration(1200),
      typeof columns,
      live,
    ]
    return [small.join('|'), ...run.failures.map(failure), ...run.problems.map(problem), totals(run)].join(
      '\n',
    )
  },
})
const { written } = await printed(RED, { reporter: plugin, unicode: true, color: false })
assert.match(
  written,
  /^✖\|a\\nb\|a › b\|a\.js\|1\.2 s\|\w+\|false\n✖ cart › rounds\n.*still open.*\n1 passed, 2 failed/s,
)

// tap-report/diff
holds(diff({ a: [1], b: 2 }, { a: [1, 5], b: 3 }), [
  { kind: 'added', path: ['a', 1], actual: 5 },
  { kind: 'changed', expected: 2 },
])
holds(diff({ a: 1 }, { a: 1, b: 2 }, { subset: true }), { length: 0 })
assert.match(
  diffLines(1, 2, { color: false, unicode: true, width: 40, context: 0, expand: true }).join('\n'),
  /- 1\n\+ 2/,
)

// tap-report/ink
async function drawn(make) {
  let frame = ''
  const stdout = Object.assign(new PassThrough(), { columns: 80, write: (chunk) => (frame += chunk) })
  let app
  await new Promise((onEnd) => {
    app = render(make(onEnd), { stdout, debug: true, patchConsole: false })
  })
  app.unmount()
  return frame
}
for (const component of [Spec, Summary, ProgressBar, Dot, FailuresOnly]) {
  const props = { source: RED, maxLines: 200, onError: assert.ifError, onEvent() {}, color: false }
  assert.match(
    await drawn((onEnd) => createElement(component, { ...props, onEnd })),
    /rounds.*1 passed, 2 failed/s,
  )
}
function Own({ onEnd }) {
  const run = useRun(RED, { onEnd })
  if (!run.ended) return createElement(Text, null, 'running')
  return [
    createElement(Failure, { key: 1, test: run.failures[0] }),
    createElement(Diff, { key: 2, expected: 'tea', actual: 'rum', subset: false }),
    createElement(Totals, { key: 3, run }),
  ]
}
assert.match(await drawn((onEnd) => createElement(Own, { onEnd })), /rounds.*- 'tea'.*1 passed/s)

// The runners' entries
for (const name of ['spec', 'summary', 'progress', 'progress-bar', 'dot', 'failures-only', 'json-lines']) {
  assert.equal(typeof require(`tap-report/${name}`).init, 'function')
  assert.equal(typeof (await import(`tap-report/${name}`)).default, 'function')
}

// The command
const manifest = require.resolve('tap-report/package.json')
const command = join(dirname(manifest), require(manifest).bin['tap-report'])
const run = (line, input = GREEN, env = {}) =>
  spawnSync(process.execPath, [command, ...line.split(' ')], {
    input,
    encoding: 'utf8',
    env: { PATH: process.env.PATH, XDG_CACHE_HOME: process.env.XDG_CACHE_HOME, ...env },
  })
writeFileSync('released.tap', GREEN)
for (const [line, status, pattern, input, env] of [
  ['spec --color --context 1 --expand --full-stack --total 3 --no-github --encoding utf-8', 0, /\x1b\[32m/],
  ['-R summary --no-color --watch', 0, /1 passed.*1 passed/s, GREEN + GREEN],
  ['--reporter progress-bar released.tap -', 0, /2 passed/],
  ['progress --fail-on-skip --fail-on-todo', 1, /2 problems/],
  ['dot --output junit=released.xml -- cat released.tap', 0, /^\.st/],
  ['failures-only', 1, /\x1b.*::error /s, RED, { TAP_REPORT_COLOR: '1', TAP_REPORT_GITHUB: '1' }],
  [
    'json-lines',
    0,
    /"run-end".*\n$/,
    GREEN,
    {
      TAP_REPORT_CONTEXT: '1',
      TAP_REPORT_EXPAND: '1',
      TAP_REPORT_FULL_STACK: '1',
      TAP_REPORT_TOTAL: '3',
      TAP_REPORT_OUTPUT: 'dot=released.txt',
    },
  ],
  ['junit', 1, /<failure/, RED],
  ['github', 1, /^::error /m, RED],
  ['-h', 0, /Usage/],
  ['--version', 0, /^\d+\.\d+/],
  ['--no-such-flag', 2, /^$/],
]) {
  const result = run(line, input, env)
  assert.equal(result.status, status, line)
  assert.match(result.stdout, pattern)
}
assert.match(
  readFileSync('released.xml', 'utf8') + readFileSync('released.txt', 'utf8'),
  /tests="3".*1 passed/s,
)

console.log('all hold')
