import { expect, test } from 'vitest'
import { exitCodeOf } from '../../bin/exit.js'

test.each([
  ['a green run', true, false, 0],
  ['a red run', false, false, 1],
  ['a green run that we failed to report', true, true, 2],
  ['a red run that we failed to report', false, true, 1],
])('the exit code of %s', (_, ok, failedOurselves, code) => {
  expect(exitCodeOf(ok, failedOurselves)).toBe(code)
})
