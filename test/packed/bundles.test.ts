import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { expect, inject, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { folderWith, ROOT, run } from '../support/command.js'

const { empty, runners, files } = inject('packed')

const SPECIFIERS = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => path.replace('.', 'tap-report'))
/** Its anchor needs the whole YAML parser. */
const RED = '1..1\nnot ok 1\n  ---\n  expected: &a [1, 2]\n  actual: [1, 3]\n  ...\n'

const evaluate = (code) => run(process.execPath, ['--input-type=module', '-e', code], { cwd: empty })

function mocha(tests) {
  const file = join(folderWith({ 'tests.cjs': tests }), 'tests.cjs')
  const program = join(runners, 'node_modules/mocha/bin/mocha.js')
  return run(process.execPath, [program, '--reporter=tap-report/spec', file], { cwd: runners })
}

test('import and require give the same thing, for every entry that needs no ink', async () => {
  const { stdout } = await evaluate(`
    const require = (await import('node:module')).createRequire(process.cwd() + '/')
    for (const name of ${JSON.stringify(SPECIFIERS.filter((name) => !name.endsWith('/ink')))}) {
      const [required, imported] = [require(name), await import(name)]
      const same = imported.default ? required === imported.default : required === imported
      if (same) console.log(name)
    }`)
  expect(stdout.trim().split('\n')).toEqual(SPECIFIERS.filter((name) => !name.endsWith('/ink')))
})

test.each([
  ['nodenext', 'nodenext'],
  ['bundler', 'preserve'],
])('the types of every entry resolve under %s', async (resolution, module) => {
  const file = `${resolution}.ts`
  writeFileSync(
    join(empty, file),
    SPECIFIERS.map((name, at) => `export * as entry${at} from '${name}'`).join('\n'),
  )
  const flags = [
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    module,
    '--moduleResolution',
    resolution,
  ]
  expect(await run(join(ROOT, 'node_modules/.bin/tsc'), [...flags, file], { cwd: empty })).toMatchObject({
    status: 0,
    stdout: '',
  })
})

test('a library loads while a test has stubbed fs', async () => {
  const { stdout } = await mocha(`
    const fs = require('fs'), real = { ...fs }, assert = require('assert')
    beforeEach(() => { fs.readFileSync = () => 'throw new Error("stub")' })
    afterEach(() => { fs.readFileSync = real.readFileSync })
    it('adds', () => { throw Object.assign(new Error('differs'), { expected: [1, 2], actual: [1, 3] }) })`)
  expect(stdout).toMatch(/^ +- .*2.*^ +\+ .*3.*^0 passed, 1 failed/ms)
})

test('a stack trace names our functions and their files', async () => {
  const { stderr } = await evaluate("(await import('tap-report')).report('', { reporter: 'nobody' })")
  expect(stderr).toMatch(/at \w+ \(.*\/dist\/reporters\/output\/report\.js:\d+:\d\d?\)/)
})

test.each([
  ['as CommonJS', 'app.cjs', { format: 'cjs' }],
  ['as an ES module', 'app.mjs', { format: 'esm' }],
  ['under conditions of its own', 'app.mjs', { format: 'esm', conditions: ['production'] }],
])('an app can bundle us %s, and run with no node_modules', async (_, file, options) => {
  const cwd = folderWith()
  await build({
    stdin: {
      contents: `import { report } from 'tap-report'; report(${JSON.stringify(RED)})`,
      resolveDir: empty,
    },
    bundle: true,
    platform: 'node',
    outfile: join(cwd, file),
    ...options,
  })
  expect((await run(process.execPath, [file], { cwd })).stdout).toMatch(/^ +\+ .*3.*1 failed/ms)
})

test('the library takes its dependencies from where they are installed', async () => {
  const { stdout } = await evaluate(`
    const require = (await import('node:module')).createRequire(process.cwd() + '/')
    const { Lexer } = require('yaml'), { lex } = Lexer.prototype
    Lexer.prototype.lex = function (...args) { console.log('the installed yaml'); return lex.apply(this, args) }
    await (await import('tap-report')).report(${JSON.stringify(RED)})`)
  expect(stdout).toContain('the installed yaml')
})

test('each dependency is imported by a file that we ship', () => {
  const code = files
    .filter((file) => /\.c?js$/.test(file))
    .map((file) => readFileSync(join(empty, 'node_modules/tap-report', file), 'utf8'))
    .join('\n')
  const isImported = (name) => new RegExp(`(?:from |import\\(|require\\()['"]${name}['"]`).test(code)
  expect(Object.keys(manifest.dependencies).filter((name) => !isImported(name))).toEqual([])
})
