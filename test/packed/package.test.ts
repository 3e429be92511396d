import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { ROOT, run } from '../support/command.js'
import { streamBytes } from '../support/streams.js'

const { empty: cwd, files } = inject('packed')

test('the package holds only what users need, with the notices of what it bundles', () => {
  expect(
    files.filter((file) => !/^(?:dist\/.*\.(?:js|cjs|d\.ts|txt)$|docs\/|examples\/)/.test(file)).sort(),
  ).toEqual(['LICENSE', 'README.md', 'dist/shim/node', 'package.json'])
  expect(readFileSync(join(cwd, 'node_modules/tap-report/dist/THIRD-PARTY-NOTICES.txt'), 'utf8')).toMatch(
    /^diff \d.*^tap-parser \d/ms,
  )
})

test('the command runs in an empty project, with the example plugin too', async () => {
  const options = { cwd, input: streamBytes('producers/tap21-tags') }
  const command = join(cwd, 'node_modules/.bin/tap-report')
  expect(await run(command, [], options)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("-     'pear' => 412,"),
  })
  const plugin = await run(command, ['./examples/tally-reporter.js'], {
    cwd,
    input: streamBytes('producers/tape5-green'),
  })
  expect(plugin).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^pass prices\npass vat\n\n4 passed/),
  })
})

test('the ink example runs two suites side by side', async () => {
  const { status, stdout } = await run(process.execPath, ['examples/side-by-side/cli.js'], {
    cwd,
    env: { CI: 'true', COLUMNS: '100', LINES: '40' },
  })
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/^(?=.*prices +││ stock)(?=.*3 passed, 0 failed)(?=.*1 passed, 1 failed)/s),
  ])
})

test('its types check in a strict project', async () => {
  writeFileSync(
    join(cwd, 'typed.ts'),
    `import { type ReporterFactory, report } from 'tap-report'
     import { diff } from 'tap-report/diff'
     const reporter: ReporterFactory = (parts) => ({ event: (event) => (event.type === 'test' ? parts.clean(event.name) : undefined) })
     const { counts } = await report(process.stdin, { reporter, output: process.stderr })
     // @ts-expect-error
     export const wrong: string = counts.pass + diff(1, 2).length`,
  )
  const flags = [
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--types',
    'node',
    '--typeRoots',
    join(ROOT, 'node_modules/@types'),
  ]
  expect(await run(join(ROOT, 'node_modules/.bin/tsc'), [...flags, 'typed.ts'], { cwd })).toMatchObject({
    status: 0,
    stdout: '',
  })
})
