import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { COMMAND, folderWith, run, start, until } from '../support/command.js'
import { createScreen } from '../support/screen.js'

const stateOf = async (pid) => (await run('ps', ['-o', 'stat=', '-p', pid])).stdout.trim()
const isGone = (pid) => until(async () => expect(await stateOf(pid)).toMatch(/^(?:Z.*)?$/))

/** An interactive shell on a real terminal, which runs `line` beside these tests. */
function shellWith(tests, line) {
  const cwd = folderWith({ 'tests.sh': tests })
  const screen = createScreen(100, 30)
  const env = { TERM: 'xterm', NO_COLOR: '1', REPORT: COMMAND }
  const { child } = start('script', ['-qfc', 'stty cols 100 rows 30; exec bash --norc', '/dev/null'], {
    cwd,
    env,
  })
  child.stdout.on('data', (text) => screen.write(text))
  const type = (keys) => child.stdin.write(keys)
  type(`${line.replaceAll('tap-report', 'node $REPORT')}; echo "exit $?"\n`)
  return {
    type,
    screen,
    sees: (wanted) => until(async () => expect(await screen.visible()).toMatch(wanted)),
    written: (name) =>
      until(() => {
        const text = readFileSync(join(cwd, name), 'utf8').trim()
        expect(text).not.toBe('')
        return text
      }),
  }
}

// The flags of `script` are those of util-linux.
describe.runIf(process.platform === 'linux')('a command on a real terminal', () => {
  test('can ask there, and live lines leave its question alone', async () => {
    const { type, sees } = shellWith(
      'echo 1..2; echo ok 1; printf "Password: " >/dev/tty; read word </dev/tty; [ $word = sesame ] && echo ok 2',
      'tap-report progress -- sh tests.sh',
    )
    await sees(/Password: *\n.*1\/2.*\([1-9][\d.]* s\)/s)
    type('sesame\n')
    await sees(/^Password: sesame\n2 passed, 0 failed.*\nexit 0/m)
  })

  test.each([
    ['tap-report -- sh tests.sh', /all tests +50 passed/],
    ['sh tests.sh | tap-report', /all tests +50 passed/],
    ['tap-report -- sh tests.sh | cat', /test 50\n/],
    ['CI=1 tap-report -- sh tests.sh', /test 50\n/],
    ['TAP_REPORT_REPORTER=dot tap-report -- sh tests.sh', /^\.{50}$/m],
    ['TAP_REPORT_REPORTER=dot tap-report spec -- sh tests.sh', /test 50\n/],
    ['TAP_REPORT_REPORTER=dott tap-report -- sh tests.sh', /TAP_REPORT_REPORTER: unknown reporter "dott"/],
  ])('gets its reporter from `%s`', async (line, report) => {
    await shellWith('echo 1..50; for n in $(seq 50); do echo ok $n; done', line).sees(report)
  })

  test.each(['dot', 'spec', 'compact', 'summary'])(
    'has its prompt shown by %s while it waits',
    async (reporter) => {
      const { type, sees } = shellWith(
        'echo 1..2; echo ok 1; printf "Passphrase: " >&2; read answer; echo ok 2',
        `tap-report ${reporter} -- sh tests.sh`,
      )
      await sees(/^Passphrase:/m)
      type('hello\n')
      await sees(/^Passphrase: hello$.*^2 passed, 0 failed.*^exit 0/ms)
    },
  )

  test('shows that it waits for a debugger', async () => {
    const { type, sees } = shellWith(
      'echo "Debugger listening" >&2; read go; echo 1..0',
      'tap-report failures-only -- sh tests.sh',
    )
    await sees(/^Debugger listening$/m)
    type('\n')
    await sees(/^exit 0/m)
  })

  test('is suspended by Ctrl-Z, and goes on after fg', async () => {
    const { type, sees, written } = shellWith(
      'echo $$ >pid; read go; echo 1..1; echo ok 1',
      'tap-report dot -- sh tests.sh',
    )
    const pid = await written('pid')
    type('\x1a')
    await sees(/Stopped/)
    expect(await stateOf(pid)).toMatch(/^T/)
    type('fg\n')
    await until(async () => expect(await stateOf(pid)).toMatch(/^S/))
    type('\n')
    await sees(/^1 passed/m)
  })

  test('gets Ctrl-C once', async () => {
    const counts = `let got = 0
      process.on('SIGINT', () => got++ || setTimeout(() => { console.log('signals', got); process.exit() }, 800))
      setInterval(() => {}, 1000)
      require('fs').writeFileSync('ready', 'yes')`
    const { type, sees, written } = shellWith(counts, 'tap-report spec -- node tests.sh')
    await written('ready')
    type('\x03')
    await sees(/signals 1\n.*interrupted by SIGINT/s)
  })

  test('gets a signal that was sent to us alone, as do its orphans, and our pipe does not', async () => {
    const { sees, written } = shellWith(
      `(sleep 100 & echo $! >orphan); env -i sleep 100 & echo $! >bare
       trap 'echo "got it"; exit' TERM; echo $PPID >reporter; wait`,
      'tap-report spec -- sh tests.sh | (cat; echo "pipe lives")',
    )
    process.kill(Number(await written('reporter')), 'SIGTERM')
    await sees(/got it.*interrupted by SIGTERM.*^pipe lives/ms)
    for (const name of ['orphan', 'bare']) await isGone(await written(name))
  })

  test('leaves nothing behind but a daemon, and the report says what was stopped', async () => {
    const { sees, written } = shellWith(
      `sleep 100 >/dev/null 2>&1 & echo $! >server
       setsid sleep 20 >/dev/null 2>&1 & echo $! >daemon; echo 1..0`,
      'tap-report dot -- sh tests.sh',
    )
    const [server, daemon] = [await written('server'), await written('daemon')]
    await sees(new RegExp(`left running: sleep \\(pid ${server}\\)\n.*^exit 0`, 'ms'))
    await isGone(server)
    expect(await stateOf(daemon)).toMatch(/^S/)
    process.kill(Number(daemon))
  })
})
