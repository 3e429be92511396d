import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { editorCommand } from '../../../bin/browse/editor.js'
import { KITCHEN } from '../../support/browsing.js'
import { COMMAND, folderWith, run, runCommand, start, until } from '../../support/command.js'
import { createScreen } from '../../support/screen.js'

const GREEN = '1..1\nok 1\n'
const HANGS = 'echo $$ >pid; echo "not ok 1 first"; sleep 60'

/** An interactive shell on a real terminal, which runs `line` and then says how it ended. */
function shellWith(line, files = {}) {
  const cwd = folderWith({ 'a.tap': KITCHEN, ...files })
  const screen = createScreen(100, 30)
  const env = { TERM: 'xterm', LANG: 'C.UTF-8', REPORT: COMMAND }
  const shell = 'stty cols 100 rows 30; tty >tty; exec bash --norc'
  const { child } = start('script', ['-qfc', shell, '/dev/null'], { cwd, env })
  child.stdout.on('data', (text) => screen.write(text))
  const type = (keys) => child.stdin.write(keys)
  const read = (name) => readFileSync(join(cwd, name), 'utf8').trim()
  const sees = (wanted) => until(async () => expect(await screen.visible()).toMatch(wanted))
  const stty = async (...args) => (await run('stty', ['-F', read('tty'), ...args])).stdout
  type(`PROMPT_COMMAND='echo "exit $?"; stty -a >modes'; ${line.replaceAll('tap-report', 'node $REPORT')}\n`)
  return {
    cwd,
    screen,
    type,
    closeTerminal: () => child.kill('SIGKILL'),
    read,
    sees,
    stty,
    isGone: (name) =>
      until(async () =>
        expect((await run('ps', ['-o', 'stat=', '-p', read(name)])).stdout.trim()).toMatch(/^(?:Z.*)?$/),
      ),
    /** Gives all that is left on the terminal, which must be as it was. */
    async exits(code) {
      await sees(new RegExp(`^exit ${code}$`, 'm'))
      const { buffer, modes } = screen.terminal
      expect([buffer.active.type, modes.wraparoundMode]).toEqual(['normal', true])
      expect(screen.raw.lastIndexOf('\x1b[?25l')).toBeLessThanOrEqual(screen.raw.lastIndexOf('\x1b[?25h'))
      expect(screen.raw).not.toContain('\x1b[3J')
      await until(() => expect(read('modes')).toMatch(/ icanon .* echo /))
      return screen.withScrollback()
    },
  }
}

// The flags of `script` and `stty` are those of Linux.
describe.runIf(process.platform === 'linux')('browse on a real terminal', () => {
  test('takes keys at the end of a pipe, follows a resize, and leaves a recap and the totals', async () => {
    const { sees, type, exits, screen, stty } = shellWith('echo earlier; cat a.tap | tap-report browse')
    await sees(/^1 passed, 2 failed.*limescale.*q quit\n$/s)
    type('\x1b[B')
    await sees(/crumbs/)
    screen.terminal.resize(40, 12)
    await stty('cols', '40', 'rows', '12')
    await sees(/^1 passed, 2 failed.*\n {2}✖ kettle.*\n❯ ✖ toaster.*\n(?:.*\n){8}.*q quit\n$/)
    type('/ketx\x7f\r')
    await sees(/❯ ✖ kettle.*\n─/)
    type('\x03')
    expect(await exits(1)).toMatch(
      /^earlier\n2 failures, 2 causes\n.*kettle.*toaster.*\n\n1 passed, 2 failed.*\nexit/ms,
    )
  })

  test('exits by itself when green, with no ink for a short run', async () => {
    const { exits, screen } = shellWith('tap-report browse ok.tap ok.tap', { 'ok.tap': GREEN })
    expect(await exits(0)).toMatch(/^2 passed, 0 failed\nexit/m)
    expect(screen.raw).not.toContain('\x1b[?1049h')
  })

  test('keeps its keys after a Node producer has reset the terminal', async () => {
    const producer = `console.log('not ok 1 a\\nnot ok 2 b'); setInterval(() => fs.existsSync('go') && process.exit(), 20)`
    const { sees, type, exits, cwd } = shellWith('node -e "$(cat producer)" | tap-report browse', {
      producer,
    })
    await sees(/❯ ✖ a/)
    writeFileSync(join(cwd, 'go'), '')
    await sees(/1 problem/)
    type('q')
    await exits(1)
  })

  test.each([
    ['q', 'tap-report browse -- sh tests.sh', 1],
    ['\x03', 'tap-report browse -- sh tests.sh', 130],
    ['\x03', 'sh tests.sh | tap-report browse', 130],
  ])('takes an early %j in "%s" for an interruption, and ends the tests', async (key, line, code) => {
    const { sees, type, exits, isGone } = shellWith(line, { 'tests.sh': HANGS })
    await sees(/running.*❯ ✖ first/s)
    type(key)
    expect(await exits(code)).toMatch(/was interrupted.*^0 passed, 1 failed, 1 problem/ms)
    await isGone('pid')
  })

  test('keeps the command from the terminal, runs it again, and leaves the last run in its files', async () => {
    const tests = `echo over >/dev/tty; read key; echo "[$key$NODE_ENV]" >>runs; cat a.tap; [ -e slow ] && sleep 60; true`
    const line = 'tap-report browse --output json-lines=run.jsonl -- sh tests.sh'
    const { sees, type, exits, read, cwd, screen } = shellWith(line, { 'tests.sh': tests, slow: '' })
    await sees(/running.*limescale/s)
    await run('rm', ['slow'], { cwd })
    writeFileSync(join(cwd, 'a.tap'), '1..1\nnot ok 1 fridge\n')
    type('r')
    await sees(/^0 passed, 1 failed {2}\(.*\)\n.*\n❯ ✖ fridge/)
    writeFileSync(join(cwd, 'a.tap'), GREEN)
    type('r')
    expect(await exits(0)).toMatch(/^1 passed, 0 failed/m)
    expect(screen.raw).not.toContain('over\r')
    expect(read('runs')).toBe('[]\n[]\n[]')
    expect(read('run.jsonl').match(/"run-end","ok":\w+/g)).toEqual(['"run-end","ok":true'])
  })

  test('runs only the failures again for f', async () => {
    const tests = `const test = require('node:test')
      test('milk', () => {})
      test('tea', () => { throw new Error('cold') })`
    const { sees, type } = shellWith('tap-report browse -- node --test t.js', { 't.js': tests })
    await sees(/^1 passed, 1 failed {2}\([^\n]*\)\n/)
    type('f')
    await sees(/^0 passed, 1 failed.*failures only/)
  })

  test('lends the terminal to the editor, and to the shell for Ctrl-Z', async () => {
    const files = { 'kettle.js': '', 'my editor': 'echo "editing $*"; read text; echo "$text" >typed' }
    const { sees, type, exits, read, cwd } = shellWith(
      `cat a.tap | VISUAL="sh 'my editor'" EDITOR=false tap-report browse`,
      files,
    )
    await sees(/limescale/)
    type('o')
    await sees(`editing +2 ${cwd}/kettle.js`)
    type('jq\n')
    await sees(/limescale/)
    expect(read('typed')).toBe('jq')
    type('j\x1a')
    await sees(/Stopped/)
    type('fg\n')
    await sees(/crumbs/)
    type('q')
    await exits(1)
  })

  test('stays for a green run when watching, and has the verdict of the last', async () => {
    const tests =
      'echo TAP version 13; cat a.tap; until [ -e go ]; do sleep .05; done; echo TAP version 13; cat ok.tap; sleep 60'
    const { sees, type, exits, cwd } = shellWith('tap-report browse --watch -- sh tests.sh', {
      'tests.sh': tests,
      'ok.tap': GREEN,
    })
    await sees(/2 failed.*watching.*limescale/s)
    writeFileSync(join(cwd, 'go'), '')
    await sees(/^1 passed, 0 failed.*watching/)
    type('q')
    await exits(0)
  })

  test('gives the terminal back for a signal, and holds annotations until then', async () => {
    const line = 'GITHUB_ACTIONS=true tap-report browse --baseline a.tap -- sh tests.sh'
    const { sees, exits, read } = shellWith(line, { 'tests.sh': 'echo $PPID >pid; cat a.tap' })
    await sees(/2 known.*limescale/s)
    process.kill(Number(read('pid')), 'SIGTERM')
    expect(await exits(143)).toMatch(/^::error .*^0 new, 2 known\n1 passed, 2 failed/ms)
  })

  test('ends its editor for a signal, and puts back the modes that the editor left', async () => {
    const files = {
      'kettle.js': '',
      editor: 'echo $PPID >pid; echo $$ >editor-pid; stty raw -echo; echo editing; exec sleep 60',
    }
    // An interactive shell would repair the terminal itself.
    const line = `VISUAL="sh editor" sh -c 'tap-report browse a.tap; stty -a >left'`
    const { sees, type, read, isGone } = shellWith(line, files)
    await sees(/limescale/)
    type('o')
    await sees(/editing/)
    process.kill(Number(read('pid')), 'SIGTERM')
    await until(() => expect(read('left')).toMatch(/ icanon .* echo /))
    await isGone('editor-pid')
  })

  test('ends as for a hang-up when its terminal is closed, and does not abort', async () => {
    const { sees, closeTerminal, read } = shellWith('sh outlives.sh', {
      'outlives.sh': 'ulimit -c 0; trap : HUP; node $REPORT browse a.tap 2>errors; echo $? >code',
    })
    await sees(/limescale/)
    closeTerminal()
    await until(() => expect(read('code')).not.toBe(''))
    expect([read('code'), read('errors')]).toEqual(['129', expect.not.stringContaining('Assertion')])
  })

  test.each(['CI=true tap-report browse a.tap', 'tap-report browse a.tap --output dot=/dev/stdout'])(
    'is failures-only as "%s"',
    async (line) => expect(await shellWith(line).exits(1)).toMatch(/limescale.*crumbs/s),
  )
})

test('with no terminal, browse is failures-only', async () => {
  const input = KITCHEN
  const [browse, plain] = await Promise.all(
    ['browse', 'failures-only'].map((name) => runCommand([name], { input })),
  )
  expect([browse.status, browse.stdout.replace(/ +\(.*\)\n$/, '')]).toEqual([
    1,
    plain.stdout.replace(/ +\(.*\)\n$/, ''),
  ])
})

test.each([
  [['--output', 'browse=out.txt'], 'browse needs the terminal'],
  [['brows'], 'Did you mean browse?'],
])('%j is a clear error', async (args, message) => {
  expect(await runCommand(args, { cwd: folderWith() })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  })
})

test.each([
  ['vim', ['vim', '+3', '/a b.js']],
  ['"/opt/VS Code/code" --wait', ['/opt/VS Code/code', '--wait', '--goto', '/a b.js:3:7']],
  ['C:\\bin\\subl.exe', ['C:\\bin\\subl.exe', '/a b.js:3:7']],
  ['idea', ['idea', '--line', '3', '/a b.js']],
  ['ed $HOME;', ['ed', '$HOME;', '+3', '/a b.js']],
  [' ', undefined],
])('the editor %s is given the place in its own way', (EDITOR, command) => {
  expect(editorCommand({ file: '/a b.js', line: 3, column: 7 }, { EDITOR })).toEqual(command)
})
