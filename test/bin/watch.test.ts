import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith, startCommand, until } from '../support/command.js'
import { tap } from '../support/library.js'

test('when watching, a code frame quotes the file as it is now', async () => {
  const cwd = folderWith({ 'a.js': 'first_draft()' })
  const red = tap('1..1', 'not ok 1', '  ---', '  at: a.js:1:1', '  ...')
  const { child, seen, done } = startCommand(['dot', '--watch'], { cwd })
  child.stdin.write(red)
  await until(() => expect(seen.stdout).toContain('first_draft'))
  writeFileSync(join(cwd, 'a.js'), 'second_draft()')
  child.stdin.end(red)
  expect((await done).stdout).toContain('second_draft')
})
