import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { USAGE } from '../../bin/arguments/usage.js'
import { folderWith, ROOT, run, runCommand } from '../support/command.js'

const { runners: cwd } = inject('packed')
const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
)
const read = (page) => readFileSync(join(ROOT, page), 'utf8')

const EXAMPLES = PAGES.flatMap((page) =>
  Array.from(read(page).matchAll(/^```js\n(.*?)^```/gms), ([, code], at) => ({ page, at, code })),
)

test.each(EXAMPLES)('example $at of $page prints what its comments say', async ({ code }) => {
  writeFileSync(join(cwd, 'example.mjs'), code)
  const { status, stdout, stderr } = await run(process.execPath, ['example.mjs'], { cwd })
  expect([status, stderr]).toEqual([0, ''])
  for (const promised of code.match(/(?<=\/\/ prints: ).*/g)) expect(stdout).toContain(promised)
})

test("the manual's reporter has the right types, and prints settled results", async () => {
  const [, code] = /^```ts\n(.*?)^```/ms.exec(read('docs/embedding.md'))
  writeFileSync(join(cwd, 'table.mts'), code)
  const flags = [
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--types',
    'node',
    '--typeRoots',
    join(ROOT, 'node_modules/@types'),
  ]
  const compiled = await run(join(ROOT, 'node_modules/.bin/tsc'), [...flags, 'table.mts'], { cwd })
  expect([compiled.status, compiled.stdout]).toEqual([0, ''])

  const todoGroup = ['# Subtest: later', '    not ok 1 - ships', '    1..1', 'not ok 1 - later # TODO']
  const lateNames = ['        ok 1 - adds', '        1..1', '    ok 1 - totals', '    1..1', 'ok 2 - cart']
  const ownFailure = ['# Subtest: shelf', '    ok 1 - holds', '    1..1', 'not ok 3 - shelf']
  const input = [...todoGroup, ...lateNames, ...ownFailure, '1..3', ''].join('\n')
  const { stdout } = await runCommand(['./table.mjs'], { cwd, input, env: { LANG: 'C.UTF-8' } })
  expect(stdout.split('\n', 4)).toEqual([
    'todo  later › ships',
    'pass  cart › totals › adds',
    'pass  shelf › holds',
    'fail  shelf',
  ])
})

test("the README's first command reports on the example suite", async () => {
  const [command] = /(?<=^npm ci && )node .*?(?= +#)/m.exec(read('README.md'))
  expect(await run('sh', ['-c', command])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('2 passed, 7 failed, 1 skipped'),
  })
})

test("the README's excerpt is of today's report", async () => {
  const [, excerpt] = /^```text\n(.*?)^```/ms.exec(read('README.md'))
  const { stdout } = await run('sh', ['-c', 'node examples/cart/cart.test.js | node dist/tap-report.cjs'])
  expect(stdout).toContain(excerpt)
})

test("the README's picture is of today's report", async () => {
  const folder = folderWith()
  await run(process.execPath, ['scripts/picture.js', folder])
  for (const name of ['report.svg', 'browse.svg'])
    expect(readFileSync(join(folder, name), 'utf8')).toBe(read(`docs/${name}`))
})

test('every link to a heading finds it', () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-')
  for (const page of PAGES) {
    for (const [, file, anchor] of read(page).matchAll(/\]\(([\w./-]*)#([^)]+)\)/g)) {
      const headings = read(file ? join(dirname(page), file) : page).match(/(?<=^#+ ).*/gm)
      expect(headings.map(anchorOf), `${file}#${anchor} in ${page}`).toContain(anchor)
    }
  }
})

test('every flag is in the manual, and every link leads somewhere in the installed package', () => {
  for (const flag of USAGE.split('Options:')[1].match(/--[\w-]+/g))
    expect(read('docs/command.md')).toContain(flag)
  for (const page of PAGES) {
    for (const [, target] of read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
      expect(
        existsSync(join(cwd, 'node_modules/tap-report', dirname(page), target)),
        `${target} in ${page}`,
      ).toBe(true)
    }
  }
})
