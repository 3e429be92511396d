import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { codeVersionAt } from '../../../shared/history/code-version.js'
import { folderWith } from '../../support/command.js'

function repository() {
  const cwd = folderWith({ 'my cart.js': 'one', 'prices.json': '1' })
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...args], {
      cwd,
      encoding: 'utf8',
    }).trim()
  git('init', '-q')
  git('add', '.')
  git('commit', '-qm', 'a')
  function versionWith(files) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true })
      writeFileSync(join(cwd, name), text)
    }
    return codeVersionAt(cwd)
  }
  return { cwd, git, versionWith }
}

test('what tests write is no edit, and git is left as it was', () => {
  const { cwd, git, versionWith } = repository()
  const indexTime = () => statSync(join(cwd, '.git/index'), { bigint: true }).mtimeNs
  const before = indexTime()
  const written = { count: '3', 'logs/a.log': 'a', 'coverage/sorter.js': 'a', 'web/node_modules/a/a.js': 'a' }
  expect(versionWith({ ...written, 'my cart.js': 'one' })).toEqual({ commit: git('rev-parse', 'HEAD') })
  expect(indexTime()).toBe(before)
})

test('each edit is another version, and the same code is the same one, staged or not', () => {
  const { cwd, git, versionWith } = repository()
  const edits = [
    { 'my cart.js': 'two' },
    { 'my cart.js': 'six' },
    { 'prices.json': '2' },
    { 'new/a.ts': 'a' },
    { 'new/a.ts': 'b' },
  ]
  const versions = edits.map((files) => versionWith(files).edits)
  expect(new Set([undefined, ...versions]).size).toBe(edits.length + 1)
  expect(versionWith({ 'new/a.ts': 'a' }).edits).toBe(versions[3])
  git('add', '.')
  expect(codeVersionAt(cwd).edits).toBe(versions[3])
  rmSync(join(cwd, 'prices.json'))
  expect([undefined, ...versions]).not.toContain(codeVersionAt(cwd).edits)
})

test('nothing is known outside a repository, or in a broken one', () => {
  expect(codeVersionAt(folderWith({ 'a.js': '' }))).toEqual({})
  expect(codeVersionAt(folderWith({ '.git': 'gitdir: gone' }))).toEqual({})
})

test('an untracked fixture is an edit, unless it was written while tests ran', () => {
  const { cwd, versionWith } = repository()
  versionWith({ 'prices.csv': '1' })
  expect([true, false].map((wereRunning) => !!codeVersionAt(cwd, () => wereRunning).edits)).toEqual([
    false,
    true,
  ])
})

test('each edit inside a submodule is another version', () => {
  const [{ cwd, git, versionWith }, inner] = [repository(), repository()]
  git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', inner.cwd, 'lib')
  git('commit', '-qm', 'b')
  const versions = ['two', 'six'].map((text) => versionWith({ 'lib/my cart.js': text }).edits)
  expect(new Set([undefined, ...versions]).size).toBe(3)
  expect(codeVersionAt(cwd).edits).toBe(versions[1])
})
