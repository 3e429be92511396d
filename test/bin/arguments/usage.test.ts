import { describe, expect, test } from 'vitest'
import manifest from '../../../package.json' with { type: 'json' }
import { COMMAND, folderWith, run, runCommand } from '../../support/command.js'
import { tap } from '../../support/library.js'

const GREEN = tap('1..1', 'ok 1 - adds')

test.each([
  [[], /^✔ adds/],
  [['dot'], /^\.\n/],
  [['-R', 'dot'], /^\.\n/],
  [['--reporter=progress'], /^1 passed/],
  [['dot', '-'], /^\.\n/],
  [['--color'], /\x1b\[32m/],
  [['--color', '--no-color'], /^✔ adds/],
  [['--help'], /npm test \| tap-report spec/],
  [['--version'], manifest.version],
])('%j exits 0', async (args, output) => {
  expect(await runCommand(args, { input: GREEN })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(output),
    stderr: '',
  })
})

test.each([
  [['sumary'], 'Did you mean summary?'],
  [['--colour'], 'Did you mean --color?'],
  [['spec', 'missing.tap'], 'missing.tap: there is no such file'],
  [['missing.tap'], 'missing.tap: there is no such file'],
  [['spec', 'test'], 'test is a folder'],
  [['--context=few'], '--context takes a whole number'],
  [['--total'], '--total'],
  [['--encoding=klingon'], 'unknown encoding'],
  [['--output', 'junit'], 'junit=results.xml'],
  [['--'], 'give a command after --'],
  [['--', 'no-such-program'], 'no-such-program: it was not found'],
  [['package.json', '--', 'node'], 'not both'],
  [['npm', 'test'], 'put -- before it: tap-report -- npm test'],
  [['spec', 'node', 'test.js'], "quote it there: tap-report spec '--' node test.js"],
  [['dot', '--expand', 'node', '--test'], 'tap-report dot --expand -- node --test'],
])('%j exits 2, and names the fix', async (args, message) => {
  expect(await runCommand(args, { input: GREEN })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  })
})

test("a program of the project's that is not on PATH is offered with npx", async () => {
  const cwd = folderWith({ 'node_modules/.bin/own-runner': '' })
  const { stderr } = await runCommand(['--', 'own-runner', 'a.js'], { cwd })
  expect(stderr).toContain('tap-report -- npx own-runner a.js')
})

test('a folder that has the name of a program is not taken for a command', async () => {
  expect((await runCommand(['spec', 'test'])).stderr).not.toContain('To run a command')
})

test('a red run exits 1, and flags reach the report', async () => {
  const input = tap(
    '1..2',
    'ok 1 # SKIP',
    'not ok 2',
    '  ---',
    '  expected: [1, 2, 3]',
    '  actual: [1, 2, 4]',
    '  ...',
  )
  const { status, stdout } = await runCommand(['--context', '0', '--fail-on-skip'], { input })
  expect([status, stdout]).toEqual([1, expect.stringMatching(/2 unchanged.*--fail-on-skip is set/s)])
})

test('with a terminal as input, it prints the usage instead of waiting', async () => {
  const cwd = folderWith({ 'tty.cjs': 'process.stdin.isTTY = true' })
  const { status, stderr } = await run('sh', ['-c', `node -r ./tty.cjs "${COMMAND}" < /dev/null`], { cwd })
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^Usage:/)])
})

describe('a plugin', () => {
  const COUNTER =
    "(parts) => ({ event: (event, run) => event.type === 'run-end' && 'mine: ' + parts.totals(run) })"
  const use = (name, files) => runCommand([name], { input: GREEN, cwd: folderWith(files) })

  test.each([
    ['./mine.mjs', { 'mine.mjs': `export default ${COUNTER}` }],
    ['mine.cjs', { 'mine.cjs': `module.exports = ${COUNTER}` }],
    [
      'mine',
      {
        'node_modules/mine/package.json': '{ "exports": { "import": "./a.mjs" } }',
        'node_modules/mine/a.mjs': `export default ${COUNTER}`,
      },
    ],
  ])('%s is found from the working directory', async (name, files) => {
    expect(await use(name, files)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^mine: 1 passed/),
    })
  })

  test.each([
    ['export const reporter = 1', /not a reporter.*export default \(parts\)/s],
    ['export default () => 1', /"\.\/mine.mjs" failed.*export default \(parts\)/s],
    ['export default (', /cannot load the reporter/],
    [
      "export default () => ({ event() { throw new Error('oops') } })",
      /^tap-report: the reporter "\.\/mine.mjs" failed: oops\n$/,
    ],
    ["export default () => ({ async event() { throw new Error('oops') } })", /cannot be async/],
  ])('%s is named, and a green run does not exit 0', async (code, message) => {
    expect(await use('./mine.mjs', { 'mine.mjs': code })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    })
  })
})
