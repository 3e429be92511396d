// Uses the exports, options, flags and event fields that the second release (38b95eb) added. It may only be added to.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdtempSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { PassThrough } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { render } from 'ink'
import { createElement } from 'react'
import { createRunStore, readEvents, report } from 'tap-report'
import { Browser } from 'tap-report/ink'

const require = createRequire(import.meta.url)
process.chdir(mkdtempSync('release-2-'))

const failing = (name, line, actual) =>
  `not ok - ${name}\n  ---\n  expected: 10\n  actual: ${actual}\n  at: till.js:${line}:1\n  ...\n`
const MAIN = `1..5\n${failing('rounds', 3, 11)}${failing('adds', 5, 12)}ok - ships\nok - bags\nok - wraps\n`
const BRANCH = `1..4\n${failing('rounds', 3, 11)}ok - adds\n${failing('ships', 3, 13)}ok - bags # SKIP no bag\n`
const RUN_END = { type: 'run-end', ok: true, counts: { pass: 1, fail: 0, skip: 1, todo: 0 }, problems: 0 }
/** As a runner's adapter tells a run. */
const FROM_A_RUNNER = [
  { type: 'run-start', version: 1 },
  { type: 'plan', path: [], count: 2, deep: true },
  { type: 'group-start', path: [], name: 'till.js', startedAt: '2020-01-02T03:04:05.000Z' },
  { type: 'output', path: ['till.js'], kind: 'log', text: 'opening', owner: 'test' },
  { type: 'test', path: ['till.js'], name: 'opens', status: 'pass', attempts: 2, file: 'till.js' },
  { type: 'test', path: ['till.js'], name: 'shuts', status: 'skip', failure: { message: 'stuck' } },
  { type: 'group-end', path: [], name: 'till.js', status: 'pass' },
  { type: 'output', path: [], kind: 'comment', text: 'all 80%', topic: 'coverage' },
  RUN_END,
]

async function eventsOf(source, options) {
  const events = []
  for await (const event of readEvents(source, options)) events.push(event)
  return events
}

/** Calls back at the end of the run, with the parts, the run and every change. */
function atTheEnd(source, options, check) {
  const changes = []
  const reporter = (parts) => ({
    duringPause: () => undefined,
    event(event, run, change) {
      changes.push(change)
      if (event.type === 'run-end') check(parts, run, changes)
    },
  })
  return report(source, { reporter, output: { write() {} }, color: false, unicode: true, ...options })
}

// Baselines
const marked = await eventsOf(BRANCH, { baseline: MAIN })
assert.deepEqual(
  marked.filter(({ status }) => status === 'fail').map(({ baseline }) => baseline),
  ['known', 'new'],
)
const { changes } = marked.find((event) => event.changes)
const names = (tests) => tests.map(({ path, name }) => [...path, name].join())
assert.deepEqual(
  [changes.known, changes.new, names(changes.fixed), names(changes.missing), names(changes.skipped)],
  [[0], 1, ['adds'], ['wraps'], ['bags']],
)
for (const baseline of [MAIN, Buffer.from(MAIN), await eventsOf(MAIN)]) {
  const result = await createRunStore(MAIN, { baseline, allowKnown: true }).result
  assert.deepEqual([result.ok, result.baseline.known, result.baseline.allowed], [true, 2, true])
}

// The parts, and causes
await atTheEnd(BRANCH, { baseline: MAIN }, (parts, run, seen) => {
  const [cause, ...others] = parts.causes(run)
  assert.deepEqual(
    [others.length, cause.kind, cause.fatal, cause.place.line, cause.findings],
    [0, 'failure', false, 3, run.failures],
  )
  assert.deepEqual(
    cause.variants.map(({ failure, findings }) => [failure.actual, findings.length]),
    [
      [11, 1],
      [13, 1],
    ],
  )
  assert.match(parts.cause(cause), /rounds.*ships/s)
  assert.match(Object.values(parts.describe(cause)).join(), /13/)
  assert.match(parts.recap([cause]), /till\.js:3/)
  assert.match(parts.changes(run), /^1 new, 1 known, 1 fixed, 1 missing/)
  assert.match(
    parts.closing(run, { blocks: ['mine\n'], logsShown: true }),
    /mine\n.*\n1 passed, 2 failed.*\n$/s,
  )
  assert.match(parts.asTheyHappen().interject('between'), /between/)
  assert.deepEqual(
    [parts.mark('pass'), parts.counts(run.counts), parts.excuse({ status: 'todo' }), parts.log('a')],
    ['✔', '1 passed, 2 failed, 1 skipped', ' (todo)', '│ a'],
  )
  assert.deepEqual([parts.hang('a b', 2), parts.running(run)], ['a b', []])
  assert.deepEqual(
    seen.flatMap(({ counted }) => counted ?? []),
    ['fail', 'pass', 'fail', 'skip'],
  )
  assert.deepEqual(
    seen.flatMap(({ failed }) => failed ?? []),
    run.failures,
  )
})

// What a later event revises
await atTheEnd('# Subtest: later\n    not ok 1\n    1..1\nok 1 later # TODO\n1..2\n', {}, (_, run, seen) => {
  assert.equal(seen.find(({ excused }) => excused).excused.length, 1)
  assert.equal(seen.find(({ group }) => group).group.counts.todo, 1)
  assert.equal(seen.find(({ problem }) => problem).problem, run.problems[0])
})
const GROUP_AFTER_ALL = [
  { type: 'test', path: [], name: 'till', status: 'fail' },
  { type: 'group-start', path: [], name: 'till', replacesTest: true },
  { type: 'test', path: ['till'], name: 'opens', status: 'fail' },
  { type: 'output', path: ['till'], kind: 'comment', text: '', explains: { name: 'opens', failure: {} } },
]
await atTheEnd(GROUP_AFTER_ALL, {}, (_, run, seen) => {
  assert.equal(seen.find(({ withdrawn }) => withdrawn).withdrawn, 'fail')
  assert.equal(seen.find(({ explained }) => explained).explained, run.failures[0])
})

// What runners tell
assert.deepEqual((await eventsOf(FROM_A_RUNNER)).slice(1), FROM_A_RUNNER.slice(1))
await atTheEnd(FROM_A_RUNNER, {}, (parts, run) => {
  assert.deepEqual(
    [run.flaky[0].name, run.skippedWithError[0].name, run.notes],
    ['opens', 'shuts', [{ topic: 'coverage', text: 'all 80%' }]],
  )
  assert.match(parts.remarks(run), /^(?=.*opens)(?=.*shuts)(?=.*all 80%)/s)
})

// <Browser>
let frame = ''
const asked = []
const stdout = Object.assign(new PassThrough(), { columns: 100, write: (text) => (frame = text) })
const stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode() {}, ref() {}, unref() {} })
writeFileSync('till.js', '\n\nround()\n')
const browser = createElement(Browser, {
  source: BRANCH,
  isFocused: true,
  height: 20,
  onEnd: () => stdin.write('orq'),
  onOpen: ({ file, line }) => asked.push(`${file}:${line}`),
  onRerun: () => asked.push('rerun'),
  onQuit: () => asked.push('quit'),
})
const app = render(browser, { stdout, stdin, debug: true, patchConsole: false })
for (let tries = 0; asked.length < 3 && tries < 1000; tries++) await sleep(20)
assert.match(frame, /1 passed, 2 failed.*rounds/s)
assert.deepEqual(asked, [`${join(process.cwd(), 'till.js')}:3`, 'rerun', 'quit'])
app.unmount()

// The command
const manifest = require.resolve('tap-report/package.json')
const command = join(dirname(manifest), require(manifest).bin['tap-report'])
writeFileSync('main.tap', MAIN)
for (const [line, status, pattern, input, env] of [
  ['browse', 1, /rounds.*\n1 passed, 2 failed/s, BRANCH],
  ['dot --baseline main.tap', 1, /^1 new, 1 known/m, BRANCH],
  ['dot --allow-known', 0, /^0 new, 2 known/m, MAIN, { TAP_REPORT_BASELINE: 'main.tap' }],
  ['dot --allow-known', 2, /^$/, MAIN],
  ['json-lines -- false', 1, /"code":"exit".*"run-end"/s],
]) {
  const options = {
    input,
    encoding: 'utf8',
    env: { PATH: process.env.PATH, XDG_CACHE_HOME: process.env.XDG_CACHE_HOME, ...env },
  }
  const result = spawnSync(process.execPath, [command, ...line.split(' ')], options)
  assert.equal(result.status, status, line)
  assert.match(result.stdout, pattern)
}

console.log('all hold')
