import type { Status } from '../../../shared/events.js'
import type { Ending } from '../../../shared/run/pipeline.js'
import { failureOf } from './failures.js'
import type { TestCase } from './types.js'

/** Playwright counts a test that fails as `test.fail` expects among the passed ones. */
const STATUSES: Record<ReturnType<TestCase['outcome']>, Status> = {
  expected: 'pass',
  flaky: 'pass',
  unexpected: 'fail',
  skipped: 'skip',
}

/** It was meant to run, but a failure before it, a limit or an interruption kept it from its result. */
export const didNotRun = (test: TestCase): boolean =>
  test.outcome() === 'skipped' && (test.results.length === 0 || test.expectedStatus !== 'skipped')

/** No retry will change its result. The retry of a serial suite also runs the tests that a failure kept from running. */
export const isSettled = (test: TestCase): boolean =>
  test.results.length > test.retries || !(test.outcome() === 'unexpected' || didNotRun(test))

export function outcomeOf(test: TestCase): Ending & { status: Status } {
  const ran = test.results.filter(({ status }) => status !== 'skipped')
  const outcome = test.outcome()
  const hasFailed = outcome === 'unexpected' || outcome === 'flaky'
  return {
    status: STATUSES[outcome],
    reason: reasonOf(test),
    duration: ran.at(-1)?.duration,
    // A serial suite runs its tests that passed again too, which does not make them flaky.
    ...(hasFailed && { failure: failureOf(test), attempts: ran.length }),
  }
}

function reasonOf(test: TestCase): string | undefined {
  if (didNotRun(test)) return test.results.at(-1)?.status === 'interrupted' ? 'interrupted' : 'did not run'
  const marked = (...types: string[]) => test.annotations.findLast(({ type }) => types.includes(type))
  const joined = (...words: (string | undefined)[]) => words.filter(Boolean).join(': ')
  if (test.outcome() === 'expected' && test.expectedStatus === 'failed')
    return joined('fails as expected', marked('fail')?.description)
  const { type, description } = (test.outcome() === 'skipped' && marked('skip', 'fixme')) || {}
  return type === 'fixme' ? joined(type, description) : description
}
