// Makes small changes to the source, one at a time, and lists those that no test notices.
//
//   npm run mutation                                  the files that decide a verdict or an exit code
//   npm run mutation -- shared/tap/tally.ts:40-60     these files, globs or lines
//   npm run mutation -- --constants FILE              a module's constants too, which is much slower
//   npm run mutation -- --incremental                 only what has changed since the last run with this flag
//   npm run mutation -- --tests shared/tap FILE       only with the test files whose paths match
//   npm run mutation -- --jobs 4                      in this many processes
import { execSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'

const VERDICT_FILES = [
  'shared/tap/{reader,lex,ambiguous-lines,yaml-blocks,open-yaml-block,nesting,subtest-braces}.ts',
  'shared/tap/{document-structure,subtests,subtest-level,tally,point-numbers,parser-adapter}.ts',
  'shared/tap/{stated-failures,empty-file-plans}.ts',
  'shared/state/{reducer,state,revisable-list}.ts',
  'shared/run/{saved/replay,run}.ts',
  'shared/wrappers/{unwrapper,program}.ts',
  'shared/wrappers/prefix/{line-sorter,tap-evidence}.ts',
  'shared/wrappers/lane/{lanes,lane,messages,recorder,recorder-pool}.ts',
  'shared/wrappers/outcome/{outcome,deaths,exit-code}.ts',
  'shared/baseline/{comparison,changes,match-tests,same-named-tests,fingerprint}.ts',
  'shared/baseline/{test-recorder,saved-changes,hidden-crashes,keys-with-changes}.ts',
  'shared/run/{hand-over/printed-report,rerun/*}.ts',
  'shared/wrappers/test-signs.ts',
  'bin/own-output/verdict.ts',
  'bin/exit.ts',
]

const here = (name) => fileURLToPath(new URL(name, import.meta.url))
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    constants: { type: 'boolean' },
    incremental: { type: 'boolean' },
    tests: { type: 'string', default: '' },
    jobs: { type: 'string', default: '1' },
  },
})

if (!existsSync(here('node_modules'))) execSync('npm ci', { cwd: here('.'), stdio: 'inherit' })
const { Stryker } = await import('@stryker-mutator/core')

process.env.MUTATION_TESTS = values.tests
await new Stryker({
  mutate: positionals.length > 0 ? positionals : VERDICT_FILES,
  plugins: [here('test-runner.js')],
  testRunner: 'in-process',
  buildCommand: 'node scripts/mutation/compile.js',
  concurrency: Number(values.jobs),
  incremental: !!values.incremental,
  incrementalFile: '.scratch/mutation-so-far.json',
  // A timeout counts as noticed, so a busy machine must not cause one.
  timeoutMS: 30_000,
  ignoreStatic: !values.constants,
  // Stryker would read tsconfig.json through an API that TypeScript 7 does not have.
  ignorePatterns: ['/tsconfig.json', '/dist', '/.scratch'],
  disableTypeChecks: false,
  tempDirName: '.scratch/stryker',
  cleanTempDir: 'always',
  reporters: ['progress-append-only', 'clear-text', 'html', 'json'],
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: '.scratch/mutation.html' },
  jsonReporter: { fileName: '.scratch/mutation.json' },
}).runMutationTest()
