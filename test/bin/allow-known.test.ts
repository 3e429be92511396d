import { expect, test } from 'vitest'
import { folderWith, runCommand } from '../support/command.js'
import { tap } from '../support/library.js'

const RED = ['1..1', 'not ok 1 rounds']
const NPM = tap('> web@1.0.0 test', ...RED)
const LERNA = tap(...RED.map((line) => `web: ${line}`))
const npmError = (name) => [
  'npm error Lifecycle script `test` failed with error:',
  `npm error workspace ${name}@1.0.0`,
]
const makeError = (target, code) => `make: *** [Makefile:2: ${target}] Error ${code}`

test.each([
  ['npm names only the known package', NPM, npmError('web'), 1, 0],
  ['npm names another too', NPM, [...npmError('web'), ...npmError('docs')], 1, 1],
  ['lerna labels only the known package', LERNA, npmError('web').map((line) => `web: ${line}`), 1, 0],
  ['lerna labels another', LERNA, npmError('docs').map((line) => `docs: ${line}`), 1, 1],
  ['the shell tells of a crash', NPM, ['Segmentation fault (core dumped)'], 1, 1],
  ['make passes the failure on', NPM, [makeError('test', 1)], 2, 0],
  ['make passes another code on', NPM, [makeError('test', 127)], 2, 1],
  ['make has two failures', NPM, [makeError('test', 1), makeError('lint', 1)], 2, 1],
])('with known failures allowed, standard error decides where %s', async (_, out, errors, code, status) => {
  const cwd = folderWith({ out, errors: tap(...errors) })
  const command = ['sh', '-c', `cat out; cat errors >&2; exit ${code}`]
  const result = await runCommand(['--baseline', 'out', '--allow-known', '--', ...command], { cwd })
  expect(result).toMatchObject({ status, stdout: expect.stringContaining('0 new, 1 known') })
})
