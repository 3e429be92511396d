// Uses the event fields, the changes and the hand-over that the third release (c04892b) added. It may only be added to.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdtempSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { report } from 'tap-report'

const require = createRequire(import.meta.url)
const manifest = require.resolve('tap-report/package.json')
const { PATH, XDG_CACHE_HOME } = process.env
process.chdir(mkdtempSync('release-3-'))

function eventsOf(...args) {
  const command = [join(dirname(manifest), require(manifest).bin['tap-report']), 'json-lines', ...args]
  const { stdout } = spawnSync(process.execPath, command, { encoding: 'utf8', env: { PATH, XDG_CACHE_HOME } })
  return stdout.trimEnd().split('\n').map(JSON.parse)
}

const failing = (actual) => `1..1\nnot ok 1 rounds\n  ---\n  expected: 10\n  actual: ${actual}\n  ...\n`
writeFileSync('main.tap', failing(11))
writeFileSync('branch.tap', failing(12))
writeFileSync('unnamed.tap', '1..1\nok 1\n')

// Shards, and where a run took place
const shards = eventsOf('main.tap', 'unnamed.tap')
assert.equal(shards[0].cwd, process.cwd())
assert.ok(process.cwd().startsWith(shards[0].root))
assert.deepEqual(
  shards.filter(({ input }) => input).map(({ name }) => name),
  ['main.tap', 'unnamed.tap'],
)
assert.equal(shards.find(({ unnamed }) => unnamed).name, 'test 1')

// A known failure that has changed
const compared = eventsOf('--baseline', 'main.tap', 'branch.tap')
assert.equal(compared.find(({ type }) => type === 'test').changed, true)
assert.deepEqual(compared.find(({ changes }) => changes).changes.changed, [0])

// An exit code that the failures explain
const explained = eventsOf('--', 'sh', '-c', 'cat main.tap; exit 1')
assert.equal(explained.find(({ type }) => type === 'problem').redundant, true)
assert.equal(explained.at(-1).problems, 0)

// A runner with our reporter hands its run over
writeFileSync(
  'slow.cjs',
  "require('node:test')('waits', { timeout: 1 }, () => new Promise((done) => setTimeout(done, 200)))",
)
const handedOver = eventsOf('--', 'node', '--test', '--test-reporter=tap-report/spec', 'slow.cjs')
assert.deepEqual([handedOver.at(-1).type, handedOver.at(-1).ok], ['run-end', false])
assert.ok(handedOver.some(({ type, status }) => type === 'test' && status === 'fail'))

// What a todo group takes out of the failures
const removed = []
const reporter = () => ({ event: (_event, _run, change) => void removed.push(...(change.removed ?? [])) })
const excused = '1..1\n# Subtest: later\n    1..1\n    not ok 1 ships\nnot ok 1 later # TODO\n'
await report(excused, { reporter, output: { write() {} } })
assert.deepEqual(
  removed.map(({ name }) => name),
  ['ships'],
)

console.log('all hold')
