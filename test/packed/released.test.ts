import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { ROOT, run } from '../support/command.js'

const { empty: cwd } = inject('packed')

test('a program that was written against version 0.1.0 still works', async () => {
  copyFileSync(join(ROOT, 'test/consumers/version-1.mjs'), join(cwd, 'version-1.mjs'))
  const env = { CI: 'true', COLUMNS: '80', LINES: '24' }
  expect(await run(process.execPath, ['version-1.mjs'], { cwd, env })).toMatchObject({
    status: 0,
    stdout: 'all hold\n',
  })
})

test('values that were written against the types of version 0.1.0 still compile', async () => {
  copyFileSync(join(ROOT, 'test/consumers/version-1-types.mts'), join(cwd, 'types.mts'))
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'types.mts']
  expect(await run(join(ROOT, 'node_modules/.bin/tsc'), flags, { cwd })).toMatchObject({
    status: 0,
    stdout: '',
  })
})
