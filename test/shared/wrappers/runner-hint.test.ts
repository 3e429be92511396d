import { expect, test } from 'vitest'
import { RunnerHint } from '../../../shared/wrappers/runner-hint.js'
import { problemsOf, tap } from '../../support/library.js'

function commandsFor(lines) {
  const hint = new RunnerHint()
  for (const line of lines) hint.observe(line)
  return hint.text(false)?.match(/(?<=^ {2}).*/gm)
}

test.each([
  [['PASS a.test.js', 'Test Suites: 1 passed, 1 total'], ['jest --reporters=tap-report/json-lines']],
  [['web test:   2 passing (4ms)'], ['mocha --reporter=tap-report/json-lines', 'mocha --reporter=tap']],
  [['  ✔ adds', '  1 test passed'], ['ava --tap']],
  [
    ['> cross-env CI=1 qunit --reporter tap-report/spec', '1 passed, 0 failed  (9 ms)'],
    ['qunit --reporter tap-report/json-lines'],
  ],
  [['Compiled 3 files'], undefined],
])('after %j, the commands to try are %j', (lines, commands) => {
  expect(commandsFor(lines)).toEqual(commands)
})

test('TAP that a report only quotes is not taken for TAP behind a prefix', async () => {
  const [{ hint }] = await problemsOf(tap("  > 3 │ expect(log).toBe('not ok 1')", '0 passed, 1 failed'))
  expect(hint).toContain('could not hand its run over')
})
