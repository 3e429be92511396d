// npm run check:platform [-- TARBALL]: installs the packed package beside every runner, and tries its main jobs.
// It uses no shell and no tool but Node and npm, so it is the same check on Linux, Windows and macOS.
import assert from 'node:assert/strict'
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join, resolve } from 'node:path'
import spawn from 'cross-spawn'

// Paths with a space are common on Windows and macOS, and are where quoting goes wrong.
const project = realpathSync.native(mkdtempSync(join(tmpdir(), 'tap-report check-')))
process.on('exit', () => rmSync(project, { recursive: true, force: true, maxRetries: 5 }))
process.env.PATH = [join(project, 'node_modules/.bin'), process.env.PATH].join(delimiter)
Object.assign(process.env, {
  NO_COLOR: '1',
  TAP_REPORT_GITHUB: '0',
  TAP_REPORT_KEEP: '1',
  XDG_CACHE_HOME: join(project, 'cache'),
})

const write = (file, text) => writeFileSync(join(project, file), text, { mode: 0o755 })
const read = (file) => readFileSync(join(project, file), 'utf8')

/** Runs words that have no spaces in them, or a list of any. Gives the standard output if the exit code is `wanted`. */
function run(wanted, command, options) {
  const [program, ...args] = Array.isArray(command) ? command : command.split(' ')
  const ended = spawn.sync(program, args, { cwd: project, encoding: 'utf8', timeout: 1_200_000, ...options })
  const { status, stdout, stderr, error } = ended
  assert.equal(status, wanted, `${command} exited with ${status}:\n${error ?? ''}${stdout}${stderr}`)
  return stdout
}

function pack() {
  const flags = ['--silent', '--ignore-scripts', '--pack-destination', project]
  return join(
    project,
    run(0, ['npm', 'pack', ...flags], { cwd: '.' })
      .trim()
      .split('\n')
      .at(-1),
  )
}

/** Each of these suites compares 411 pears with 412, in a file named cart. */
function assertShowsPears(report) {
  assert.match(report, /^ *- .*412.*\n *\+ .*411/m)
  assert.match(report, /cart[.a-z]*:\d+/)
  assert.equal(report.match(/^\d+ passed, [1-9] failed/gm)?.length, 1, `there is not one report:\n${report}`)
}

/** The exit code of its red suite, and its command. */
const RUNNERS = {
  'node:test': [1, 'node --test --test-reporter=tap-report/spec node-test/cart.mjs'],
  mocha: [3, 'mocha --exit --reporter=tap-report/spec mocha/cart.cjs'],
  vitest: [1, 'vitest run --reporter=tap-report/spec vitest/cart'],
  jest: [1, 'jest jest/cart --reporters=tap-report/spec'],
  QUnit: [1, 'qunit --reporter tap-report/spec qunit/cart.cjs'],
  tap: [1, 'tap --disable-coverage --allow-empty-coverage --reporter=tap-report/spec tap/cart.cjs'],
}

const JOBS = {
  'a pipe'() {
    assertShowsPears(run(1, 'tap-report spec', { input: run(1, 'node tape/cart.cjs') }))
    assert.match(run(0, 'tap-report dot', { input: '1..1\r\nok 1\r\n' }), /^1 passed, 0 failed/m)
  },

  'a script after --, which is a .cmd on Windows'() {
    write(
      'passes.cjs',
      "console.log('1..1\\nok 1', process.argv[2]); process.exitCode = Number(process.argv[3])",
    )
    write('node_modules/.bin/passes', '#!/bin/sh\nexec node passes.cjs "$@"\n')
    write('node_modules/.bin/passes.cmd', '@node passes.cjs %*\r\n')
    assert.match(run(0, ['tap-report', '--', 'passes', 'two words', '0']), /two words.*^1 passed/ms)
    assert.match(run(1, 'tap-report -- passes name 3'), /exited with code 3/)
  },

  'attaching, and running the failures again'() {
    for (const command of [
      'mocha --exit mocha/cart.cjs',
      'node --test node-test/cart.mjs',
      'jest jest/cart',
    ]) {
      assertShowsPears(run(1, `tap-report -- ${command}`))
      assert.match(run(1, 'tap-report --failed'), /This was a rerun of.*^0 passed/ms)
    }
  },

  'a code frame'() {
    const report = run(1, 'tap-report -- node tape/cart.cjs')
    assert.match(report, /^ +tape[\\/]cart\.cjs:5:\d+$/m)
    assert.match(report, /^ +> +5 . +t\.deepEqual\(/m)
  },

  'output files'() {
    run(1, 'tap-report dot --output junit=out/a.xml --output json-lines=out/a.jsonl -- node tape/cart.cjs')
    assert.match(read('out/a.xml'), /tests="2" failures="1" errors="0"/)
    assertShowsPears(run(1, 'tap-report out/a.jsonl'))
  },

  'a baseline'() {
    run(1, 'tap-report --output json-lines=main.jsonl -- node tape/cart.cjs')
    const gate = 'tap-report --baseline main.jsonl --allow-known -- node'
    assert.match(run(0, `${gate} tape/cart.cjs`), /^0 new, 1 known/m)
    write('tape/worse.cjs', read('tape/cart.cjs').replace('t.pass', 't.fail'))
    assert.match(run(1, `${gate} tape/worse.cjs`), /^1 new, 1 known/m)
  },
}

for (const [name, [status, command]] of Object.entries(RUNNERS)) {
  JOBS[`inside ${name}`] = () => assertShowsPears(run(status, command))
  JOBS[`${name} hands its run over through npm test`] = () => {
    write('package.json', JSON.stringify({ private: true, scripts: { test: command } }))
    const report = run(1, 'tap-report dot -- npm test')
    assertShowsPears(report)
    assert.match(report, /^[.st]*F[.Fst]*$/m)
  }
}

const tarball = process.argv[2] ? resolve(process.argv[2]) : pack()
cpSync('test/consumers/runners', project, { recursive: true })
run(0, ['npm', 'install', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund', tarball])

console.log(`${process.platform}, Node ${process.version}`)
for (const [name, job] of Object.entries(JOBS)) {
  try {
    job()
    console.log(`ok      ${name}`)
  } catch (error) {
    console.log(`FAILED  ${name}\n${error.message}`)
    process.exitCode = 1
  }
}
