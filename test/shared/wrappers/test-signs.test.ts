import { expect, test } from 'vitest'
import { TestSigns } from '../../../shared/wrappers/test-signs.js'

const LINES = {
  passed: [
    '  Passed:    8',
    '  12 passing (40ms)',
    'Tests:       3 passed, 3 total',
    '      Tests  1 passed (1)',
    'pot:test:   1 passing (2ms)',
    '3 specs, 0 failures',
    ' 3 pass',
    'ℹ pass 3',
    '  ✔ 14 tests passed',
    'ok | 3 passed | 0 failed (4ms)',
    'test result: ok. 3 passed; 0 failed; 0 ignored',
    '===== 3 passed, 1 warning in 0.12s =====',
    'Ran 3 tests in 0.001s',
    'Tests run: 3, Failures: 0, Errors: 0',
    'Chrome Headless: Executed 12 of 12 SUCCESS (0.2 secs)',
    'All tests successful.',
    '3 runs, 5 assertions, 0 failures, 0 errors',
    'ok  \tshop/cart\t0.2s',
    ' NX   Successfully ran target test for 2 projects',
  ],
  failed: [
    '  1 failing',
    'Tests:       1 failed, 2 passed, 3 total',
    '   FAIL  "holds"',
    'web:test: FAIL src/a.test.js',
    '3 specs, 1 failure',
    ' 1 fail',
    '  ✖ pours',
    '--- FAIL: TestCart (0.00s)',
    'FAILED (errors=1)',
    'Tests run: 3, Failures: 1, Errors: 0',
    'Executed 12 of 12 (1 FAILED)',
    '1 of 12 tests failed',
    '     Errors  1 error',
    '✖ 2 problems (2 errors, 0 warnings)',
  ],
  nothing: [
    'built in 3 steps',
    '0 passing (1ms)',
    'Tests run: 0, Failures: 0',
    '    ✔ retries 3 failed jobs, 1 failed',
    'it reports 2 failed uploads to the server',
    '✖ 3 problems (0 errors, 3 warnings)',
    'Found 0 errors.',
    'ℹ fail 0',
    'GET /cart 200 OK',
    'HTTP status: 200 OK',
    ' NX   Successfully ran target build for 2 projects',
  ],
}

test.each(Object.entries(LINES).flatMap(([kind, lines]) => lines.map((line) => [line, kind])))(
  '%j is a sign that %s',
  (line, kind) => {
    const signs = new TestSigns()
    signs.observe(line)
    expect(signs.failure ? 'failed' : signs.hasPassed ? 'passed' : 'nothing').toBe(kind)
  },
)

test.each([
  [['✓ pours', '✓ holds', '✓ whistles'], true],
  [['✓ 30 modules transformed.', '✓ built in 1s'], false],
  [['✔  nx run a:build', '✔  nx run b:build', '✔  nx run c:build'], false],
])('with no totals, whether %j shows that tests passed is %s', (lines, hasPassed) => {
  const signs = new TestSigns()
  for (const line of lines) signs.observe(line)
  expect(signs.hasPassed).toBe(hasPassed)
})
