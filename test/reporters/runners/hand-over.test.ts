import { expect, test } from 'vitest'
import { isPassedUp } from '../../../reporters/runners/hand-over/output-reaches.js'

/** Each process is the parent of the one before it, from the runner up. A `|` marks one that reads its child's output. */
function reachesCommand(chain) {
  const parentOf = (pid) => chain[pid - 2] ?? ''
  return isPassedUp(1, 2, chain.length + 2, {
    find: (pid) => ({
      parent: pid + 1,
      args: () => parentOf(pid).replace(/^\| /, '').split(' '),
      variable() {},
    }),
    shareOutput: (_child, parent) => !parentOf(parent).startsWith('|'),
  })
}

test.each([
  [['sh -c jest', 'npm test', 'bash ci.sh']],
  [['sh -c jest', '| node /usr/local/bin/pnpm -r test']],
  [['| node --no-warnings /shop/node_modules/.bin/../concurrently/dist/bin/concurrently.js jest']],
  [['| node /shop/.yarn/releases/yarn-4.1.0.cjs workspaces foreach run test']],
  [['npm run test', '| /shop/node_modules/turbo-linux-64/bin/turbo run test', 'node /shop/turbo.js']],
  [
    [
      '| C:\\nodejs\\node.exe C:\\npm\\node_modules\\pnpm\\bin\\pnpm.cjs -r',
      '| C:\\Windows\\CMD.EXE /c pnpm',
    ],
  ],
])('output reaches the command through %j', (chain) => {
  expect(reachesCommand(chain)).toBe(true)
})

test.each([
  [['| node test.js']],
  [['| node test/pnpm.js']],
  [['| node test.js /usr/local/bin/pnpm']],
  [['npm test', '| node /shop/node_modules/.bin/tape test.js', 'npm test']],
  [['| node /usr/local/bin/pnpm -r test', '| bash test.sh']],
  [['| cmd.exe /c jest | findstr passed']],
])('output is read on its way through %j', (chain) => {
  expect(reachesCommand(chain)).toBe(false)
})

test('a chain of parents that never comes to the command ends', () => {
  expect(
    isPassedUp(1, 2, 3, {
      find: () => ({ parent: 2, args: () => [], variable() {} }),
      shareOutput: () => true,
    }),
  ).toBe(false)
})
