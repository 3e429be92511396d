import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { ROOT, run } from '../support/command.js'

const { empty: cwd } = inject('packed')
const RELEASES = [1, 2, 3, 4]

test.each(RELEASES.map((number) => `release-${number}.mjs`))(
  '%s, written against an earlier release, still works',
  async (file) => {
    copyFileSync(join(ROOT, 'test/consumers', file), join(cwd, file))
    const env = { CI: 'true', COLUMNS: '80', LINES: '24' }
    expect(await run(process.execPath, [file], { cwd, env })).toMatchObject({
      status: 0,
      stdout: 'all hold\n',
    })
  },
)

test.each(RELEASES.map((number) => `release-${number}-types.mts`))('%s still compiles', async (file) => {
  copyFileSync(join(ROOT, 'test/consumers', file), join(cwd, file))
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', file]
  expect(await run(join(ROOT, 'node_modules/.bin/tsc'), flags, { cwd })).toMatchObject({
    status: 0,
    stdout: '',
  })
})
