import { expect, test } from 'vitest'
import { COMMAND, folderWith, run, runCommand, start, until } from '../support/command.js'
import { render, tap } from '../support/library.js'
import { STREAMS } from '../support/streams.js'

test.each(['spec', 'failures-only'])(
  "the bundled command prints the source's %s report",
  async (reporter) => {
    const mixed = STREAMS.filter(({ name }) => name.endsWith('-mixed'))
    const input = Buffer.concat(mixed.map(({ bytes }) => bytes))
    const cwd = folderWith({ 'all.tap': input })
    const { text, counts } = await render(input, { reporter, cwd })
    expect(counts.fail).toBeGreaterThan(50)
    expect((await runCommand([reporter, 'all.tap'], { cwd })).stdout).toBe(text)
  },
)

test('a green run loads only the command', async () => {
  const cwd = folderWith({
    'spy.cjs': "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')))",
  })
  const input = tap('TAP version 13', '# cart', 'ok 1 - adds', '1..1')
  const { stderr } = await run(process.execPath, ['-r', './spy.cjs', COMMAND], { cwd, input })
  expect(stderr.match(/[\w-]+\.c?js$/gm)).toEqual(['spy.cjs', 'tap-report.cjs', 'main.cjs'])
})

test('an engine that cannot be tuned does not fail the run', async () => {
  const cwd = folderWith({
    'no-v8.cjs':
      "require('node:v8').setFlagsFromString = () => { console.error('tried'); throw new Error('no') }",
  })
  const { child, seen, done } = start(process.execPath, ['-r', './no-v8.cjs', COMMAND], { cwd })
  await until(() => expect(seen.stderr).toContain('tried'))
  child.stdin.end(tap('1..1', 'ok 1 - adds'))
  expect(await done).toMatchObject({ status: 0, stderr: 'tried\n' })
})
