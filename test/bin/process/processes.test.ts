import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import {
  COMMAND,
  folderWith,
  ROOT,
  run,
  runCommand,
  start,
  startCommand,
  until,
} from '../../support/command.js'
import { tap } from '../../support/library.js'
import { createScreen } from '../../support/screen.js'

const node = (code) => ['--', process.execPath, '-e', code]
const GREEN = "console.log('1..1\\nok 1 - adds')"
const many = (count) =>
  tap(Array.from({ length: count }, (_, at) => `ok ${at + 1} case`).join('\n'), `1..${count}`)

async function isGone(pid) {
  const { stdout } = await run('ps', ['-o', 'stat=', '-p', pid])
  return /^(?:Z.*)?$/.test(stdout.trim())
}

describe('a command after --', () => {
  test('gets its arguments with no shell, and its standard error is only output', async () => {
    const { status, stdout, stderr } = await runCommand([
      ...node(`${GREEN}; console.error('not ok 2', process.argv[1])`),
      '$HOME; *',
    ])
    expect([status, stdout + stderr]).toEqual([0, expect.stringContaining('not ok 2 $HOME; *')])
  })

  test.each([
    ['process.exitCode = 3', 'the command exited with code 3'],
    ["process.kill(process.pid, 'SIGKILL')", 'the command was killed by SIGKILL'],
  ])('makes a passing run red by %s', async (ending, message) => {
    const { status, stdout } = await runCommand([
      'dot',
      ...node(`${GREEN}; console.error('last words'); ${ending}`),
    ])
    expect([status, stdout]).toEqual([1, expect.stringMatching(new RegExp(`${message}.*last words`, 's'))])
  })

  test('writes to real pipes, as under a shell', async () => {
    const script = 'echo warming up >/dev/stderr; test -p /dev/stdout; echo 1..1; echo ok'
    const { status, stdout, stderr } = await runCommand(['--', 'sh', '-ec', script])
    expect([status, stdout + stderr]).toEqual([0, expect.stringContaining('warming up')])
  })

  test('loses none of many quick lines when it exits at once', async () => {
    const burst =
      "for (let id = 1; id <= 2000; id++) console.log('ok', id); console.log('1..2000'); process.exit()"
    expect((await runCommand(['failures-only', ...node(burst)])).stdout).toMatch(/^2000 passed, 0 failed {2}/)
  })

  test('still runs where no pipe can be made', async () => {
    const { status } = await runCommand(node(GREEN), { env: { TMPDIR: '/no/such/folder' } })
    expect(status).toBe(0)
  })

  const LEAVES_A_CHILD =
    "const { pid } = require('child_process').spawn(process.execPath, ['-e', 'setInterval(() => {}, 1e3)'], { stdio: 'inherit' }).on('spawn', function () { this.unref() }); console.log('pid', pid)"

  test('leaves no child behind when it ends', async () => {
    const { status, stdout } = await runCommand(node(`${LEAVES_A_CHILD}; ${GREEN}`))
    expect(status).toBe(0)
    await until(async () => expect(await isGone(/pid (\d+)/.exec(stdout)[1])).toBe(true))
  })

  test('gets our signals, and is killed if it ignores them', async () => {
    const stubborn = "process.on('SIGTERM', () => console.log('got SIGTERM')); setInterval(() => {}, 1e3)"
    const { child, seen, done } = startCommand(
      node(`${stubborn}; ${LEAVES_A_CHILD}; console.log('pid', process.pid, '\\n# waiting')`),
    )
    await until(() => expect(seen.stdout).toContain('waiting'))
    child.kill('SIGTERM')
    const { signal, stdout } = await done
    expect([signal, stdout]).toEqual([
      'SIGTERM',
      expect.stringMatching(/got SIGTERM.*interrupted by SIGTERM, in waiting/s),
    ])
    for (const [, pid] of stdout.matchAll(/pid (\d+)/g))
      await until(async () => expect(await isGone(pid)).toBe(true))
  })
})

test('Ctrl-C prints the report so far and what was running, leaves valid files, and ends by the signal', async () => {
  const cwd = folderWith()
  const { child, seen, done } = startCommand(['--output', 'junit=a.xml', '--output', 'json-lines=a.jsonl'], {
    cwd,
  })
  child.stdin.write(tap('# first', 'ok 1', '# waiting'))
  await until(() => expect(seen.stdout).toContain('waiting'))
  child.kill('SIGINT')
  expect(await done).toMatchObject({
    signal: 'SIGINT',
    stdout: expect.stringMatching(/interrupted by SIGINT, in waiting.*1 passed/s),
  })
  expect(readFileSync(join(cwd, 'a.xml'), 'utf8')).toMatch(/errors="1".*<\/testsuites>\n$/s)
  expect(readFileSync(join(cwd, 'a.jsonl'), 'utf8')).toMatch(/"run-end","ok":false.*\n$/)
})

describe('pipes', () => {
  test('a slow reader holds the input back, and loses nothing', async () => {
    const { child, done } = startCommand(['spec'])
    child.stdout.pause()
    child.stdin.end(many(200_000))
    await sleep(1500)
    expect(child.stdin.writableFinished).toBe(false)
    child.stdout.resume()
    const { status, stdout } = await done
    expect([status, stdout.split('✔').length - 1]).toEqual([0, 200_000])
  })

  test('the input is drained after a bail out', async () => {
    const { child, done } = startCommand(['dot'])
    const written = new Promise((resolve) => child.stdin.end(`Bail out!\n${many(100_000)}`, resolve))
    expect(await written).toBeFalsy()
    expect((await done).status).toBe(1)
  })

  test('when our reader goes away we stop in silence, and not green', async () => {
    const { child, done } = startCommand(['spec'])
    child.stdout.once('data', () => child.stdout.destroy())
    child.stdin.write(many(200_000))
    expect(await done).toMatchObject({ status: 1, stderr: '' })
  })

  test('a line of 300 MB fits in a heap of 256 MB', async () => {
    const producer =
      "const mb = 'x'.repeat(1e6); console.log('1..1\\nok 1'); require('stream').Readable.from(Array(300).fill(mb)).pipe(process.stdout)"
    const { status, stdout } = await run(process.execPath, [
      '--max-old-space-size=256',
      COMMAND,
      'dot',
      ...node(producer),
    ])
    expect([status, stdout]).toEqual([0, expect.stringContaining('its middle was cut')])
  })
})

test('--watch gives a report with fresh totals after each document', async () => {
  const { child, seen, done } = startCommand(['failures-only', '--watch'])
  child.stdin.write(tap('TAP version 13', 'not ok 1', '1..1'))
  await until(() => expect(seen.stdout).toContain('0 passed, 1 failed'))
  child.stdin.write(
    tap('[watcher] restarting', 'TAP version 13', 'ok 1', 'TAP version 13', 'ok 1', 'ok 2', '1..2'),
  )
  await until(() => expect(seen.stdout).toContain('2 passed, 0 failed'))
  child.stdin.end(tap('[watcher] waiting'))
  const { status, stdout } = await done
  expect([status, stdout.match(/^\d+ passed.*?(?= {2}|$)/gm)]).toEqual([
    0,
    ['0 passed, 1 failed', '1 passed, 0 failed, 1 problem', '2 passed, 0 failed'],
  ])
})

describe('on a terminal', () => {
  function onTerminal(args, cwd, nodeArgs = []) {
    const screen = createScreen(80, 12)
    const preload = ['-r', join(ROOT, 'test/support/as-terminal.cjs'), ...nodeArgs]
    const started = start(process.execPath, [...preload, COMMAND, '--no-color', ...args], {
      cwd,
      env: { TEST_TERMINAL: '80x12' },
    })
    started.child.stdout.on('data', (text) => screen.write(text))
    return {
      ...started,
      screen,
      sees: (wanted) => until(async () => expect(await screen.visible()).toMatch(wanted)),
    }
  }

  test('summary is live, and its final screen is the piped report', async () => {
    const { child, screen, sees, done } = onTerminal(['summary'])
    const groups = Array.from(
      { length: 20 },
      (_, at) => `# Subtest: group ${at}\n    ok 1\n    1..1\nok ${at + 1} # time=5ms`,
    )
    const [first, second] = [
      tap(...groups, '# Subtest: waiting'),
      tap('    not ok 1 - last', '    1..1', 'not ok 21 # time=5ms', '1..21'),
    ]
    child.stdin.write(first)
    await sees(/group 19.*❯ waiting.*20 passed, 0 failed/s)
    child.stdin.end(second)
    await done
    const untimed = (text) => text.replace(/ {2}\(.*\)\n$/, '')
    expect(untimed(await screen.withScrollback())).toBe(
      untimed((await runCommand(['summary'], { input: first + second })).stdout),
    )
  })

  test('no text reporter loads ink, on a terminal or off it', async () => {
    const cwd = folderWith({
      'spy.cjs':
        "process.on('exit', () => console.error(Object.keys(require.cache).some((file) => file.includes('react'))))",
    })
    const loadsInk = async ({ child, done }) => {
      child.stdin.end(tap('1..0'))
      return JSON.parse((await done).stderr)
    }
    expect(await loadsInk(onTerminal(['summary'], cwd, ['-r', './spy.cjs']))).toBe(false)
    expect(await loadsInk(onTerminal(['progress'], cwd, ['-r', './spy.cjs']))).toBe(false)
    expect(await loadsInk(start(process.execPath, ['-r', './spy.cjs', COMMAND, 'summary'], { cwd }))).toBe(
      false,
    )
  })

  test('the bar gives an estimate from the last whole run', async () => {
    const cwd = folderWith()
    expect((await runCommand(['progress'], { cwd, input: many(4) })).status).toBe(0)
    await runCommand(['progress'], { cwd, input: tap('ok 1 case', 'ok 2 case') })
    const { child, sees } = onTerminal(['progress'], cwd)
    child.stdin.write(tap('ok 1 case'))
    await sees(/25% 1\/~4 \(est\.\)/)
  })
})
