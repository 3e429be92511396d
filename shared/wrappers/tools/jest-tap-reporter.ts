import type { Wrapper } from '../wrapper.js'

/** jest-tap-reporter has no point for a file that does not load. Only the summary after its plan counts that file. */
export const jestTapReporter: Wrapper = {
  messages: [[/^# Test Suites: .*\b[1-9]\d* failed, /, 'failed']],
}
