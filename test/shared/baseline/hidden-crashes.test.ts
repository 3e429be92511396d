import { expect, test } from 'vitest'
import { StoppedFiles } from '../../../shared/baseline/hidden-crashes.js'

// matching.test.ts has real runs of `node --test`. These are the rules, one by one.

const IMPORT = "const { test } = require('node:test')"
const [KNOWN, LATER] = ["test('known', () => {})", "test('later', () => {})"]
const location = { file: 'a.js', line: 2 }

function crashesIn(source, { ran = [], failure = { location }, path = [], name = 'known' } = {}) {
  const crashes = new StoppedFiles([
    { path: [], name: 'known' },
    { path: [], name: 'later' },
    { path: ['suite'], name: 'inner' },
  ])
  for (const each of ['known', ...ran]) crashes.follow({ type: 'test', path: [], name: each })
  const project = { linesOf: (file) => (file.endsWith('a.js') ? source : undefined), show: (file) => file }
  return crashes.find([{ path, name, failure }], project).map(({ message }) => message)
}

const stoppedAt = (name) => [`a.js stopped early: it still has the test "${name}", which did not report`]

test.each([
  ['a later test', [IMPORT, KNOWN, LATER], {}, 'later'],
  ['a later suite', [IMPORT, KNOWN, "describe('suite', () => {})"], {}, 'suite'],
  ['a test below a comment', [IMPORT, '/*', '*/', '/* a */', KNOWN, LATER], {}, 'later'],
  ['a test after a failure in a suite', [IMPORT, KNOWN, LATER], { path: ['known'], name: 'x' }, 'later'],
  [
    'a test, and only the stack names it',
    [IMPORT, KNOWN, LATER],
    { failure: { stack: 'f (node:a:1:1)\ng (a.js:2:1)' } },
    'later',
  ],
  [
    'a test, and the stack names it again',
    [IMPORT, KNOWN, LATER],
    { failure: { location, stack: 'f (b.js:1:1)\ng (a.js:2:1)' } },
    'later',
  ],
])('a file has stopped early if it has lost %s', (_, source, run, lost) =>
  expect(crashesIn(source, run)).toEqual(stoppedAt(lost)),
)

test.each([
  ['the test ran', [IMPORT, KNOWN, LATER], { ran: ['later'] }],
  ['the test is above the failure', [IMPORT, LATER, KNOWN], {}],
  ['the test is in a comment', [IMPORT, KNOWN, '  /* a', 'b', LATER, '*/'], {}],
  ['it does not declare the failure', [IMPORT, LATER], {}],
  ["it is another runner's", [KNOWN, LATER], {}],
  ['it is a dependency', [IMPORT, KNOWN, LATER], { failure: { location: { file: 'node_modules/a.js' } } }],
])('a file has not stopped early if %s', (_, source, run) => expect(crashesIn(source, run)).toEqual([]))
