import { existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { COMMAND, folderWith, run, runCommand, startCommand, until } from '../support/command.js'
import { tap } from '../support/library.js'

const GREEN = tap('1..1', 'ok 1 - adds')
const RED = tap('1..1', 'not ok 1 - adds')

async function shell(line, files = {}) {
  const cwd = folderWith({ 'green.tap': GREEN, 'red.tap': RED, ...files })
  const result = await run('bash', ['-c', line.replaceAll('tap-report ', `node "${COMMAND}" `)], { cwd })
  return { ...result, read: (name) => readFileSync(join(cwd, name), 'utf8') }
}

describe('an output that others write to', () => {
  test.each([
    'junit=/dev/stdout >>log',
    'junit=/dev/stderr 2>>log',
    'junit=/dev/fd/3 3>>log',
    'junit=log >>log',
  ])('is not emptied by %s', async (output) => {
    const { status, read } = await shell(`tap-report dot green.tap --output ${output}`, { log: 'earlier\n' })
    expect([status, read('log')]).toEqual([0, expect.stringMatching(/^earlier\n.*<\/testsuites>\n$/s)])
  })

  test.each(['>log', '| cat >log'])('follows the report in %s', async (redirection) => {
    const { read } = await shell(`tap-report dot green.tap --output junit=/dev/stdout ${redirection}`)
    expect(read('log')).toMatch(/^\.\n\n1 passed, 0 failed\n<\?xml.*<\/testsuites>\n$/s)
  })
})

describe.runIf(existsSync('/dev/full'))('a full disk', () => {
  const REPORTERS = 'spec summary progress dot failures-only json-lines junit github'

  test('makes a green run exit 2 in every reporter, and leaves a red one red', async () => {
    const { stdout, stderr } = await shell(
      `for each in ${REPORTERS}; do cat green.tap | tap-report $each >/dev/full; printf $?; done
       tap-report red.tap >/dev/full; printf $?`,
    )
    expect(stdout).toBe('222222221')
    expect(stderr.match(/cannot write the report: ENOSPC/g)).toHaveLength(9)
  })

  test.each([
    ['tap-report green.tap --output junit=/dev/full', 2],
    ['tap-report green.tap --output junit=/dev/stderr 2>/dev/full', 2],
    ['GITHUB_STEP_SUMMARY=/dev/full tap-report github green.tap', 2],
    ['GITHUB_ACTIONS=true GITHUB_STEP_SUMMARY=/dev/full tap-report green.tap', 0],
    ['GITHUB_ACTIONS=true GITHUB_STEP_SUMMARY=red.tap/below tap-report green.tap', 0],
  ])('%s exits %i', async (line, status) => {
    expect((await shell(line)).status).toBe(status)
  })
})

test('an import after we have looked at a pipe still follows links', async () => {
  const cwd = folderWith({
    'store/linked/index.js': 'module.exports = __dirname',
    'node_modules/.keep': '',
    'plugin.cjs':
      "module.exports = () => ({ event: ({ type }) => type === 'run-start' && require('linked') })",
  })
  symlinkSync('../store/linked', join(cwd, 'node_modules/linked'))
  const { stdout } = await runCommand(['./plugin.cjs'], { cwd, input: GREEN })
  expect(stdout).toBe(join(cwd, 'store/linked'))
})

test("a run's time starts with the process", async () => {
  const cwd = folderWith({ 'slow.cjs': 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700)' })
  const { stdout } = await run(process.execPath, ['-r', './slow.cjs', COMMAND, 'json-lines'], {
    cwd,
    input: GREEN,
  })
  expect(JSON.parse(stdout.trim().split('\n').at(-1)).duration).toBeGreaterThanOrEqual(700)
})

describe('a command with no terminal', () => {
  test('has its last words shown when it goes quiet, as text', async () => {
    const { child, seen, done } = startCommand([
      ...['dot', '--', 'sh', '-c'],
      String.raw`printf '::error::\033[2Jwaiting\n' >&2; read go; echo 1..0`,
    ])
    await until(() => expect(seen.stderr).toBe(':\\:error::waiting\n'))
    child.stdin.end('\n')
    expect((await done).status).toBe(0)
  })

  test('has what it left running named in the report', async () => {
    const { stdout } = await runCommand(['dot', '--', 'sh', '-c', 'echo 1..0; sleep 100 &'])
    expect(stdout).toMatch(/warning: stopped what the command left running: sleep \(pid \d+\)/)
  })

  test.runIf(process.platform === 'linux')('is not waited for if a daemon holds its output', async () => {
    const { stdout } = await runCommand([
      'spec',
      '--',
      'sh',
      '-c',
      'setsid sleep 30 & echo pid $!; echo 1..0',
    ])
    process.kill(Number(/pid (\d+)/.exec(stdout)[1]))
    expect(stdout).toContain('warning: stopped reading')
  })
})
