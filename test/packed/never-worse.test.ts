import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { expect, test } from 'vitest'
import { until } from '../support/command.js'
import { projectWith } from './project.js'

const totalsOf = ({ stdout }) => /^\d+ passed, \d+ failed(?:, [^(\n]*\w)?(?= {2}\()/m.exec(stdout)?.[0]

/** Each test writes down that it ran, and what it could see of how it was started. */
const NOTE = `const note = (name) => require('fs').appendFileSync('ran', JSON.stringify([
  name, process.env.NODE_OPTIONS, process.execArgv, process.env.PATH.includes('tap-report/dist'),
  Object.keys(process.env).filter((key) => /^TAP_REPORT|^log\\.level$/.test(key)),
]) + '\\n');`
const suite = (...names) =>
  NOTE +
  names
    .map(
      (name) =>
        `it('${name}', () => { note('${name}'); if ('${name}' === 'bad') throw new Error('cracked') })`,
    )
    .join('\n')
const MOCHA = 'node_modules/mocha/bin/mocha.js'
const TWO = { 't.js': suite('good', 'bad') }
const COUNTED = '1 passed, 1 failed'

/** A script, its project, and our totals. */
const PROJECTS = [
  ['mocha t.js', TWO, COUNTED],
  ['NODE_OPTIONS=--no-deprecation jest -i', { 'a.test.js': suite('good', 'bad') }, COUNTED],
  [`NODE_OPTIONS=$\{NODE_OPTIONS:---no-warnings} mocha t.js`, TWO, COUNTED],
  [
    './test.sh',
    { ...TWO, 'test.sh': `#!/bin/sh\nNODE_OPTIONS=$\{NODE_OPTIONS:---no-warnings} mocha t.js` },
    COUNTED,
  ],
  ['mocha --no-deprecation t.js', { ...TWO, '.npmrc': 'node-options=--no-warnings' }, COUNTED],
  [`"$npm_node_execpath" ${MOCHA} t.js`, TWO, COUNTED],
  [
    'node defaults.js',
    {
      ...TWO,
      'defaults.js': `process.env.NODE_OPTIONS ??= '--no-warnings'; process.env['log.level'] = 'low'
        process.exit(require('child_process').spawnSync('mocha', ['t.js'], { stdio: 'inherit' }).status)`,
    },
    COUNTED,
  ],
  [
    'node by-path.js',
    {
      ...TWO,
      'by-path.js': `process.exit(require('child_process').spawnSync(process.execPath, ['${MOCHA}', 't.js'], { stdio: 'inherit' }).status)`,
    },
    COUNTED,
  ],
  [
    `node -r ./slow.js ${MOCHA}`,
    {
      'slow.js': "process.env.SLOW = '1'",
      '.mocharc.js': "module.exports = { spec: process.env.SLOW ? ['a.js', 'b.js'] : ['a.js'] }",
      'a.js': suite('good'),
      'b.js': suite('bad'),
    },
    COUNTED,
  ],
  ['mocha t.js', { ...TWO, '.mocharc.json': '{ "reporter": "tap" }' }, COUNTED],
  ['node --test t.js', { 't.js': `const { it } = require('node:test'); ${suite('good', 'bad')}` }, COUNTED],
  ['mocha -R dot t.js >/dev/null', { 't.js': "it('good', () => {})" }, '0 passed, 0 failed, not counted'],
  ['node lint.js && mocha t.js', { ...TWO, 'lint.js': 'process.exit(3)' }, '0 passed, 0 failed, 1 problem'],
  [
    'node own.js',
    { 'own.js': "require('fs').writeFileSync('result', 'fine'); console.log('2 specs, 0 failures')" },
    '0 passed, 0 failed, not counted',
  ],
]

test.each(PROJECTS)(
  '`%s` has the same verdict, tests and files through us',
  async (script, files, totals) => {
    async function runOf(command) {
      const { sh, path } = projectWith({
        'package.json': JSON.stringify({ scripts: { test: script } }),
        ...files,
      })
      if (files['test.sh']) chmodSync(path('test.sh'), 0o755)
      const result = await sh(command)
      const written = readdirSync(path('.')).filter((name) => statSync(path(name)).isFile())
      const contents = written.map((name) => [name, readFileSync(path(name), 'utf8')])
      return { result, outcome: { passed: result.status === 0, files: Object.fromEntries(contents) } }
    }
    const [plain, ours] = await Promise.all([runOf('npm test'), runOf('tap-report dot -- npm test')])
    expect(ours.outcome).toEqual(plain.outcome)
    expect(totalsOf(ours.result)).toBe(totals)
  },
)

test('a version that we do not test is left alone, and --debug says so', async () => {
  const { sh } = projectWith({
    'old/mocha/package.json': '{ "name": "mocha", "version": "2.5.3" }',
    'old/mocha/bin/mocha.js': "console.log('  1 passing (2ms)', process.argv.slice(2))",
    't.js': "it('tea', () => {})",
  })
  const { status, stdout, stderr } = await sh(
    "tap-report dot --debug -- sh -c 'node old/mocha/bin/mocha.js && mocha t.js'",
  )
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/1 passing \(2ms\) \[\].*not counted here.*1 passed/s),
  ])
  expect(stderr).toMatch(
    /mocha 2\.5\.3 .* left alone, since .* versions.*\n.*mocha \d+.* attached to, .* t\.js --reporter=/,
  )
})

test.each([
  ['mocha t.js', '', 0],
  ['mocha t.js', "it('bad', () => { throw new Error('cracked') })", 1],
])(
  'if our code throws inside `%s`, the tests run on and keep their verdict (%#)',
  async (command, more, status) => {
    const { sh, read } = projectWith({
      't.js': `it('odd', function () { this.test.titlePath = () => { throw new Error('no title') } })
      it('later', () => require('fs').writeFileSync('ran', 'later')); ${more}`,
    })
    const result = await sh(`tap-report dot -- ${command}`)
    expect([result.status, read('ran')]).toEqual([status, 'later'])
    expect(result.stdout).toContain('results may be missing: no title')
  },
)

test.each([
  [{ TURBO_HASH: '1f' }, 'turbo'],
  [{ NX_TASK_HASH: '1f' }, 'nx'],
])('a runner whose output %j says a cache would store keeps its own report', async (env, cache) => {
  const { sh } = projectWith({ 't.js': "it('tea', () => {})" })
  const { stdout } = await sh('tap-report dot -- mocha t.js', env)
  expect(stdout).toMatch(new RegExp(`1 passing.*${cache} would store`, 's'))
})

test('nx is told to skip its cache for tests, but not for a build', async () => {
  const { sh } = projectWith({ 'x/nx/bin/nx.js': "console.log('skips', process.env.NX_SKIP_NX_CACHE)" })
  const { stdout } = await sh(
    "tap-report -- sh -c 'node x/nx/bin/nx.js test shop; node x/nx/bin/nx.js build shop'",
  )
  expect(stdout).toMatch(/^skips true\nskips undefined\n/)
})

test('the failures of a runner that does not exit are shown, once, and can be run again alone', async () => {
  const { sh, watch, write } = projectWith({
    'state.js': 'module.exports = false',
    't.js': `it('polls', () => { if (!require('./state')) { setInterval(() => {}, 1000); throw new Error('still ' + 'down') } })
      it('rests', () => {})`,
  })
  const { child, seen, done } = watch('tap-report dot -- mocha t.js')
  await until(() => expect(seen.stdout).toMatch(/still down.*mocha has run its tests, but has not exited/s))
  child.kill('SIGINT')
  expect((await done).status).toBe(130)
  expect(seen.stdout.match(/still down/g)).toHaveLength(1)
  write('state.js', 'module.exports = true')
  expect(totalsOf(await sh('tap-report dot --failed'))).toBe('1 passed, 0 failed')
})

test('a runner that fails unseen is no sign that tests passed', async () => {
  const { sh } = projectWith(TWO)
  expect((await sh("tap-report -- sh -c 'mocha t.js >log || true'")).status).toBe(1)
})

test('a signal to `node --test` alone ends its tests too', async () => {
  const { sh, read } = projectWith({
    'a.test.js': `const { writeFileSync } = require('fs')
      process.on('SIGTERM', () => { writeFileSync('ended', 'by signal'); process.exit(1) })
      setTimeout(() => writeFileSync('ended', 'by itself'), 20_000)
      writeFileSync('began', '')`,
    'stop.sh': `wait_for() { until [ -e $1 ]; do sleep 0.1; done; }
      node --test & wait_for began; kill $!; wait_for ended`,
  })
  await sh('tap-report dot -- sh stop.sh')
  expect(read('ended')).toBe('by signal')
})

test.each([
  ['good', 0, /not counted, since .* kept .* output/],
  ['bad', 1, /no sign/],
])('a %s test whose task runner keeps its output back exits with %i', async (name, status, words) => {
  const { sh } = projectWith({
    't.js': suite(name),
    'bin/lage': "require('child_process').spawnSync('mocha', ['t.js'])",
  })
  expect(await sh('tap-report dot -- node $PWD/bin/lage')).toMatchObject({
    status,
    stdout: expect.stringMatching(words),
  })
})

test('nx and turbo are told to show the output of tasks that pass, since the results are in it', async () => {
  const { sh } = projectWith({
    'x/nx/bin/nx.js': 'console.log(process.env.NX_DEFAULT_OUTPUT_STYLE)',
    'x/turbo/package.json': '{ "name": "turbo", "version": "1.13.4" }',
    'x/turbo/bin/turbo': 'console.log(...process.argv.slice(2))',
  })
  const { stdout } = await sh(
    "tap-report -- sh -c 'node x/nx/bin/nx.js test; node x/turbo/bin/turbo test --output-logs none'",
  )
  expect(stdout).toMatch(/^static\ntest --output-logs=full --no-cache\n/)
})

test('a report that a cache printed again gets no advice on flags', async () => {
  const { sh } = projectWith({ log: 'a:test: cache hit, replaying logs 1f\na:test:   2 passing (9ms)\n' })
  expect((await sh('tap-report -- cat log')).stdout).toMatch(/not counted, since a cache [^:]*\n0 passed/)
})

test('a folder with the name of the default reporter is not taken for it', async () => {
  const { sh } = projectWith({ 'spec/t.js': "it('tea', () => {})" })
  expect(totalsOf(await sh('tap-report -- mocha spec'))).toBe('1 passed, 0 failed')
})
