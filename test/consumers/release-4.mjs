// Uses the flags, sources, parts and event fields that the fourth release (644741f) added. It may only be added to.
import assert from 'node:assert/strict'
import { spawn, spawnSync } from 'node:child_process'
import { mkdtempSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { report } from 'tap-report'
import Markdown from 'tap-report/markdown'

const require = createRequire(import.meta.url)
const manifest = require.resolve('tap-report/package.json')
const { PATH, XDG_CACHE_HOME } = process.env
process.chdir(mkdtempSync('release-4-'))
writeFileSync('package.json', '{}')

function tapReport(line, env) {
  const command = [join(dirname(manifest), require(manifest).bin['tap-report']), ...line.split(' ')]
  return spawnSync(process.execPath, command, { encoding: 'utf8', env: { PATH, XDG_CACHE_HOME, ...env } })
}
const eventsOf = (line, env) =>
  tapReport(`json-lines ${line}`, env).stdout.trimEnd().split('\n').map(JSON.parse)

writeFileSync(
  'pot.cjs',
  `const { describe, it } = require('node:test')
  describe('pot', () => {
    it('pours', () => { if (process.env.COLD) throw new Error('cold') })
    it('rests', () => {})
  })`,
)

// Attaching, and what the events say of it
const red = eventsOf('-- node --test pot.cjs', { COLD: '1' })
const { runner, failure, file } = red.find(({ type, status }) => type === 'test' && status === 'fail')
assert.deepEqual(
  [runner.name, runner.version, runner.cwd],
  ['node:test', process.versions.node, process.cwd()],
)
assert.equal(file, 'pot.cjs')
assert.match(failure.excerpts[0].lines.join('\n'), /throw new Error/)
assert.equal(red.find(({ type }) => type === 'group-end').kind, 'suite')

// Kept runs
assert.match(tapReport('markdown --last').stdout, /^## .* 1 passed, 1 failed/)
const again = eventsOf('--failed').at(-1)
assert.deepEqual([again.ok, again.counts.pass, again.partial], [true, 1, ['rerun']])
assert.equal(tapReport('dot -- node --test pot.cjs', { COLD: '1' }).status, 1)
assert.match(tapReport('history').stdout, /pours.*1 flaky in 3 runs/s)
assert.equal(tapReport('dot --failed -- node --test pot.cjs', { TAP_REPORT_KEEP: '0' }).status, 0)
assert.equal(tapReport('--last').status, 1)

// With attaching turned off, a program still gets no results from a runner's own report
const alone = eventsOf('--no-attach -- node --test --test-reporter=spec pot.cjs')
assert.deepEqual([alone.find(({ type }) => type === 'problem').code, alone.at(-1).ok], ['no-tap', false])

// A child process as a source, and a reporter that prints once
let text = ''
const child = spawn(process.execPath, ['-e', "console.log('1..1\\nok 1 adds'); process.exitCode = 3"])
const result = await report(child, {
  reporter: ({ atEnd }) =>
    atEnd((results, run) => `${results.map(({ name }) => name)} ${run.partial.length}`),
  output: { write: (chunk) => (text += chunk) },
})
assert.deepEqual([text, result.ok, result.problems[0].code], ['adds 0', false, 'exit'])
assert.equal(typeof Markdown, 'function')

console.log('all hold')
