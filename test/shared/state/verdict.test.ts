import { expect, test } from 'vitest'
import { Reducer } from '../../../shared/state/reducer.js'
import { log, problem, result, runOf } from '../../support/events.js'
import { render } from '../../support/library.js'

const fail = result('a', 'fail')
const pass = result('b', 'pass')
const start = (more) => ({ type: 'group-start', name: 'g', path: [], ...more })
const end = (status, more) => ({ type: 'group-end', name: 'g', path: [], status, ...more })
const compared = (known, allowKnown) =>
  log('', { changes: { new: 0, known, fixed: [], missing: [], skipped: [], allowKnown } })

function stateAfter(events) {
  const reducer = new Reducer()
  for (const event of events) reducer.apply(event)
  expect(reducer.ok, 'before the end').toBe(false)
  reducer.apply({ type: 'run-end' })
  return reducer
}

test.each([
  ['a failure', [fail]],
  ['a problem', [problem('error', '')]],
  ['a group that fails by itself', [start(), pass, end('fail')]],
  ['a failure in a group that passes', [start(), fail, end('pass')]],
  ['a failure in a group that is skipped', [start(), fail, end('skip')]],
  ['a failure under a heading that is todo', [start({ heading: true }), fail, end('todo')]],
  ['a failure before a todo group', [fail, start(), fail, end('todo')]],
  ['a failure before the end of a group that never began', [fail, end('todo')]],
  ['a crash in a todo group', [start(), problem('too-few', ''), end('todo')]],
  ['an ok parent in a group that is not todo', [start(), problem('ok-parent', ''), end('pass')]],
  ['an ok parent before a todo group', [problem('ok-parent', ''), start(), end('todo')]],
  ['a failure before a group', [fail, start(), end('pass')]],
  ['a failure before a test that is taken back', [fail, pass, start({ replacesTest: true }), end('pass')]],
  [
    'two groups that take back one failure',
    [fail, fail, start({ replacesTest: true }), start({ replacesTest: true })],
  ],
  ['a failed group, which cannot be taken back', [start(), end('fail'), start({ replacesTest: true })]],
  ['a redundant problem that nothing else explains', [pass, problem('exit', '', { redundant: true })]],
  ['a known failure that is not allowed', [fail, compared([0])]],
  ['a new failure beside an allowed one', [fail, fail, compared([0], true)]],
  ['a failure after the comparison', [fail, compared([0], true), fail]],
  ['a failed group after the comparison', [fail, compared([0], true), start(), end('fail')]],
  [
    'a new failure before one that is taken back',
    [fail, fail, fail, start({ replacesTest: true }), compared([0], true)],
  ],
  ['a problem beside an allowed failure', [fail, problem('error', ''), compared([0], true)]],
])('%s is red', (_, events) => expect(stateAfter(events).ok).toBe(false))

test.each([
  ['a failure and an ok parent in a todo group', [start(), fail, problem('ok-parent', ''), end('todo')]],
  ['a failure that is taken back', [fail, start({ replacesTest: true }), end('pass')]],
  ['an allowed failure', [fail, compared([0], true)]],
  [
    'an exit code that an allowed failure explains',
    [fail, problem('exit', '', { redundant: true }), compared([0], true)],
  ],
])('%s is green', (_, events) => expect(stateAfter(events).ok).toBe(true))

test('a todo group takes out its own failures, and leaves the others', () => {
  const { counts, failures } = stateAfter([fail, start(), result('c', 'fail'), pass, end('todo')])
  expect(counts).toEqual({ pass: 1, fail: 1, skip: 0, todo: 1 })
  expect(failures).toMatchObject([{ name: 'a' }])
})

test('with failOnFlaky, a test that passed only on a retry makes the run red', async () => {
  const verdictOn = async (attempts, failOnFlaky) =>
    (await render(runOf(result('a', 'pass', { attempts })), { failOnFlaky })).ok
  expect([await verdictOn(2, true), await verdictOn(1, true), await verdictOn(2, false)]).toEqual([
    false,
    true,
    true,
  ])
})
