import { expect, test } from 'vitest'
import { outcomeOf } from '../../../shared/wrappers/outcome/outcome.js'
import { compose } from '../../../shared/wrappers/tools/compose.js'
import { concurrently } from '../../../shared/wrappers/tools/concurrently.js'

const GREEN = { failureCounts: [0, 0] }
const RED = { failureCounts: [1, 1], isRed: true }
const CUT_OFF = { failureCounts: [0, 0], isRed: true, hasProblem: true }

/** `labels` are names with spaces between them. */
const program = (labels, ...parts) => ({
  labels: labels ? labels.split(' ').map((name) => ({ name, wrapper: concurrently })) : [],
  isStderr: false,
  from: 0,
  to: 50,
  failureCounts: [],
  isRed: false,
  hasProblem: false,
  lastLines: [],
  ...Object.assign({}, ...parts),
  complaints: parts.flatMap(({ complaints = [] }) => complaints),
})
const says = (meaning, more) => ({
  complaints: [{ meaning, line: meaning, at: 50, linesAbove: [], ...more }],
})
const blames = (name) => says('failed', { blames: name })
const stops = (wrapper, at) => ({ stopping: { wrapper, at } })

/** Each problem, as the labels of its program and the complaint behind it. */
const problemsOf = (programs) =>
  outcomeOf(programs, 'pipe').map(({ program, complaint }) =>
    [...program.labels.map(({ name }) => name), complaint.meaning].join(' '),
  )

test.each([
  ['failed', GREEN, true],
  ['failed', RED, false],
  ['failed', CUT_OFF, false],
  ['run-failed', GREEN, true],
  ['run-failed', RED, false],
  ['run-failed', CUT_OFF, false],
  ['died', GREEN, true],
  ['died', RED, true],
  ['died', CUT_OFF, false],
  ['run-died', GREEN, true],
  ['run-died', RED, true],
  ['run-died', CUT_OFF, false],
  ['crashed', GREEN, true],
  ['crashed', RED, true],
  ['crashed', CUT_OFF, true],
])('%s, of a program whose TAP is %j, is a problem: %s', (meaning, tap, isProblem) => {
  expect(problemsOf([program('', tap, says(meaning))])).toEqual(isProblem ? [meaning] : [])
})

test.each([
  ['nobody complains', [program('', GREEN), program('a')], []],
  ['a repeat', [program('', GREEN, says('failed', { isRepeat: true }))], []],
  ['standard error alone', [program('', GREEN), program('', { isStderr: true }, says('crashed'))], []],
  ['two crashes', [program('', says('crashed'), says('crashed'))], ['crashed', 'crashed']],
  [
    'a crash, then its echoes',
    [program('', says('run-failed'), says('failed'), says('crashed'))],
    ['crashed'],
  ],
  ['a death, then its echo', [program('', says('run-failed'), says('run-died'))], ['run-died']],
  ['a failure after another program was red', [program('', RED), program('', says('failed'))], ['failed']],
  ['a failed run after one was', [program('', RED), program('', says('run-failed'))], []],
  ['a failure beside a red package', [program('a', RED), program('b', says('failed'))], ['b failed']],
  ['a failed run beside one', [program('a', RED), program('b', says('run-failed'))], ['b run-failed']],
  ['a failure inside a red program', [program('', RED), program('b', says('failed'))], ['b failed']],
  ['a wrapper around a red program', [program('a', says('failed')), program('a web', RED)], []],
  ['one around a dead program', [program('', says('failed')), program('a', says('failed'))], ['a failed']],
  ["one around another's", [program('a', says('failed')), program('b web', RED)], ['a failed']],
  [
    'one that began later',
    [program('', { from: 20 }, says('failed')), program('a', RED, { to: 19 })],
    ['failed'],
  ],
  ['one that failed sooner', [program('', says('failed')), program('a', RED, { to: 51 })], ['failed']],
  ['blame on a red label', [program('', blames('a')), program('a', RED)], []],
  [
    'blame on a green label',
    [program('', blames('a')), program('a', GREEN), program('b', RED)],
    ['a failed'],
  ],
  ['blame on a label around a red one', [program('', blames('a')), program('a'), program('a web', RED)], []],
  [
    'blame on a red package',
    [program('', { package: 'a' }, RED), program('', { package: 'a' }, blames('a'))],
    [],
  ],
  ['blame on a green one', [program('', { package: 'a' }), program('', RED, blames('a'))], ['failed']],
  ["blame on another wrapper's namesake", [program('x', blames('a')), program('y a', RED)], ['x failed']],
  ['blame that may mean a nameless one', [program('', blames('a')), program('packages/a', RED)], []],
  ['blame that cannot', [program('', blames('a')), program('b', { package: 'b' }, RED)], ['failed']],
  [
    'a server that its wrapper stopped',
    [program('', stops(concurrently, 40)), program('db', says('failed'))],
    [],
  ],
  [
    'one that died first',
    [program('', stops(concurrently, 50)), program('db', says('failed'))],
    ['db failed'],
  ],
  ['tests', [program('', stops(concurrently, 40)), program('t', GREEN, says('failed'))], ['t failed']],
  [
    'another kind of wrapper stopped',
    [program('', stops(compose, 40)), program('db', says('failed'))],
    ['db failed'],
  ],
  [
    "another package's wrapper stopped",
    [program('a', stops(concurrently, 40)), program('b db', says('failed')), program('c', says('failed'))],
    ['b db failed', 'c failed'],
  ],
  [
    'an earlier wrapper stopped',
    [program('', stops(concurrently, 40), { to: 49 }), program('db', says('failed'))],
    ['db failed'],
  ],
  [
    'deaths come in the order of the input',
    [program('a', says('crashed', { at: 9 })), program('b', says('failed', { at: 8 }))],
    ['b failed', 'a crashed'],
  ],
])('%s', (_, programs, problems) => expect(problemsOf(programs)).toEqual(problems))

const LINT = program('', { name: 'kiln@1.0.0 lint' }, says('failed', { linesAbove: ['sh: no eslint'] }))
const PROBLEM = {
  code: 'exit',
  message: 'kiln@1.0.0 lint failed outside any test (failed)',
  failedIn: 'process',
  failure: { message: 'sh: no eslint' },
}

test.each([
  ['pipe', { problem: { ...PROBLEM, hint: expect.stringContaining('tap-report -- ') } }],
  ['running', { problem: PROBLEM }],
  [1, { problem: PROBLEM }],
  [null, { problem: PROBLEM }],
  [0, { warning: `${PROBLEM.message}, but the command exited with code 0` }],
])('a death, where the exit code is %j', (exitCode, finding) => {
  const [{ problem, warning }] = outcomeOf([LINT], exitCode)
  expect({ problem, warning }).toEqual(finding)
})

test("a package that is blamed is shown with its own last lines, not the summary's", () => {
  const summary = program('', says('failed', { blames: 'a', linesAbove: ['Summary'] }))
  const [{ problem }] = outcomeOf([program('a', { lastLines: ['sh: no tape'] }), summary], 1)
  expect(problem.failure).toEqual({ message: 'sh: no tape' })
})
