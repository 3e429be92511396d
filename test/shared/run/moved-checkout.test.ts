import { join } from 'node:path'
import { expect, test } from 'vitest'
import { checkoutAt } from '../../../shared/files/checkout.js'
import { folderWith } from '../../support/command.js'
import { eventsOf, ofType, render } from '../../support/library.js'

const FILES = { '.git': '', 'packages/cart/test/a b.js': 'const rounds = false\n' }

function savedRun(start, file) {
  const placed = { location: { file, line: 1 }, stack: `check (${file}:1:7)\nrun (node:internal/test:1:1)` }
  const failure = { message: 'no', ...placed, cause: placed, others: [placed] }
  return [
    { type: 'run-start', version: 1, ...start },
    { type: 'test', name: 'rounds', path: [], status: 'fail', file: 'test/a b.js', failure },
    { type: 'run-end', ok: false, counts: { pass: 0, fail: 1, skip: 0, todo: 0 }, problems: 0 },
  ]
}

const testIn = async (saved, cwd) => ofType(await eventsOf(saved, { cwd }), 'test')[0]
const ON_LINUX = { cwd: '/app/packages/cart', root: '/app' }
const ON_WINDOWS = { cwd: 'D:\\a\\shop\\packages\\cart', root: 'D:\\a\\shop' }

test.each([
  [ON_LINUX, '/app/packages/cart/test/a b.js'],
  [ON_LINUX, 'file:///app/packages/cart/test/a%20b.js'],
  [ON_WINDOWS, 'D:\\a\\shop\\packages\\cart\\test\\a b.js'],
  [ON_WINDOWS, 'd:/a/shop/packages/cart/test/a b.js'],
  [ON_WINDOWS, 'file:///D:/a/shop/packages/cart/test/a%20b.js'],
])('a run saved in %o has %s found in our checkout', async (start, file) => {
  const cwd = folderWith(FILES)
  const ours = join(cwd, 'packages/cart/test/a b.js')
  expect(await testIn(savedRun(start, file), cwd)).toEqual({
    ...savedRun({}, ours)[1],
    file: 'packages/cart/test/a b.js',
  })
  expect((await render(savedRun(start, file), { cwd })).text).toContain('const rounds = false')
})

test('a relative place starts from our folder', async () => {
  const root = folderWith(FILES)
  const fileIn = async (cwd) =>
    (await testIn(savedRun(ON_WINDOWS, 'test\\a b.js'), cwd)).failure.location.file
  expect(await fileIn(root)).toBe('packages/cart/test/a b.js')
  expect(await fileIn(join(root, 'packages/cart'))).toBe('test/a b.js')
})

test('a container that held only our package has its places found', async () => {
  const cwd = join(folderWith(FILES), 'packages/cart')
  const { failure } = await testIn(savedRun({ cwd: '/app', root: '/app' }, '/app/test/a b.js'), cwd)
  expect(failure.location.file).toBe(join(cwd, 'test/a b.js'))
})

test.each([
  ['outside the repository', ON_LINUX, '/application/a.js'],
  ['on the web', ON_LINUX, 'http://localhost:9876/a.js'],
  ['in a run that does not say where it was saved', {}, '/app/packages/cart/test/a b.js'],
])('a place %s is left as it is', async (_, start, file) => {
  const saved = savedRun(start, file)
  expect((await testIn(saved, folderWith(FILES))).failure).toEqual(saved[1].failure)
})

test('with no .git, a lock file marks the top of a monorepo', () => {
  const root = folderWith({ 'pnpm-lock.yaml': '', 'packages/cart/package.json': '{}' })
  expect(checkoutAt(join(root, 'packages/cart')).root).toBe(root)
})
