import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { COMMAND, folderWith, run, runCommand } from '../support/command.js'
import { tap } from '../support/library.js'

const GREEN = tap('1..1', 'ok 1 - adds')
const RED = tap(
  '1..1',
  'not ok 1 - total, 100%',
  '  ---',
  '  at: t.js:4:5',
  '  expected: 1',
  '  actual: 2',
  '  ...',
)
const read = (cwd, name) => readFileSync(join(cwd, name), 'utf8')

describe('several inputs', () => {
  test('are one run with a group each, whether TAP or saved', async () => {
    const saved = (await runCommand(['json-lines'], { input: RED })).stdout
    const cwd = folderWith({ 'a.tap': GREEN, 'b.jsonl': saved })
    const { status, stdout } = await runCommand(['summary', 'a.tap', 'b.jsonl'], { cwd })
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(
        /^✔ a.tap +1 passed\n✖ b.jsonl +1 failed\n.*b.jsonl › total.*1 passed, 1 failed/s,
      ),
    ])
  })

  test.each([
    ['empty', '', 'it is empty, in b.tap'],
    ['cut off', tap('1..2', 'ok 1'), 'after 1 of 2 tests, in b.tap'],
  ])('are red if one is %s', async (_, shard, message) => {
    const cwd = folderWith({ 'a.tap': GREEN, 'b.tap': shard, 'c.tap': GREEN })
    expect(await runCommand(['a.tap', 'b.tap', 'c.tap'], { cwd })).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(`${message}[^]* 0 failed, 1 problem`),
    })
  })

  test('a newer format is unreadable', async () => {
    const input = '{"type":"run-start","version":9}\n'
    expect(await runCommand([], { input })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('format version 9'),
    })
  })
})

describe('--output', () => {
  test('writes each reporter with no colour, and makes its folders', async () => {
    const cwd = folderWith({ 'old.txt': 'stale '.repeat(1000) })
    const { stdout } = await runCommand(
      ['dot', '--color', '--output', 'junit=a/b/c.xml', '--output', 'spec=old.txt'],
      { cwd, input: RED },
    )
    expect(stdout).toContain('\x1b[31mF')
    expect(read(cwd, 'a/b/c.xml')).toContain('failures="1"')
    expect(read(cwd, 'old.txt')).toMatch(/^✖ total[^\x1b]*1 failed.*\n$/)
  })

  test('fails before the command starts if a path cannot be written, and empties no other', async () => {
    const cwd = folderWith({ file: '', 'kept.xml': 'kept' })
    const args = [
      '--output',
      'junit=kept.xml',
      '--output',
      'spec=file/below',
      '--',
      'node',
      '-e',
      "require('fs').writeFileSync('file', 'ran')",
    ]
    expect(await runCommand(args, { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot write to file/below'),
    })
    expect([read(cwd, 'file'), read(cwd, 'kept.xml')]).toEqual(['', 'kept'])
  })

  test.each([
    'spec a.tap --output junit=a.tap',
    'spec a.tap --output junit=link',
    '--output junit=a.tap < a.tap',
  ])('%s does not overwrite the input', async (args) => {
    const cwd = folderWith({ 'a.tap': GREEN })
    symlinkSync('a.tap', join(cwd, 'link'))
    const { status } = await run('sh', ['-c', `node "${COMMAND}" ${args}`], { cwd })
    expect([status, read(cwd, 'a.tap')]).toEqual([2, GREEN])
  })
})

describe('under GitHub Actions', () => {
  async function inActions(args, input = RED) {
    const workspace = folderWith({ 'summary.md': 'before\n', 'packages/shop/t.js': '' })
    const env = {
      GITHUB_ACTIONS: 'true',
      GITHUB_WORKSPACE: workspace,
      GITHUB_STEP_SUMMARY: join(workspace, 'summary.md'),
    }
    const result = await runCommand(args, { input, env, cwd: join(workspace, 'packages/shop') })
    return { ...result, summary: read(workspace, 'summary.md') }
  }

  test.each([['dot'], ['github']])(
    '%s has one annotation a failure, and adds to the summary',
    async (reporter) => {
      const { stdout, summary } = await inActions([reporter])
      expect(stdout.match(/^::error.*?::/gm)).toEqual([
        '::error file=packages/shop/t.js,line=4,col=5,title=total%2C 100%25::',
      ])
      expect(summary).toMatch(/^before\n## ❌ 0 passed, 1 failed.*```diff\n.*\n- 1\n\+ 2\n```/s)
    },
  )

  test('--no-github turns both off', async () => {
    expect(await inActions(['--no-github'])).toMatchObject({
      stdout: expect.not.stringContaining('::error'),
      summary: 'before\n',
    })
  })

  test.each([['json-lines'], ['junit']])('%s keeps standard output to itself', async (reporter) => {
    expect(await inActions([reporter])).toMatchObject({
      stdout: expect.not.stringContaining('::error'),
      stderr: expect.stringMatching(/^::error/),
    })
  })

  test('text from a stream stays code in the summary', async () => {
    const { summary } = await inActions([], tap('1..1', 'not ok 1 - `<img src=x>`', '# ````', '# <script>'))
    expect(summary).toContain('### `` `<img src=x>` ``\n\n`````diff\n````\n<script>\n`````\n')
  })
})
