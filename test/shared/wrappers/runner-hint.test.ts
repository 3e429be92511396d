import { expect, test } from 'vitest'
import { RunnerHint } from '../../../shared/wrappers/runner-hint.js'

function commandsFor(lines) {
  const hint = new RunnerHint()
  for (const line of lines) hint.observe(line)
  return hint.text?.match(/(?<=^ {2}).*/gm)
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
