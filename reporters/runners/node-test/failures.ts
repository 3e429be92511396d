import { fromLive } from '../../../shared/diff/from-live.js'
import type { Failure } from '../../../shared/events.js'
import type { Draft } from '../../../shared/failure/draft.js'
import { ownLocation } from '../../../shared/failure/frames.js'
import { draftFromError, failureFrom } from '../../../shared/failure/from-error.js'
import { isCancellation } from '../../../shared/producers/node-test/failures.js'
import type { NodeTestData, TestError } from './types.js'

/** node:test wraps what was thrown in an error of its own, which says how the test failed. */
export function failureOf(error: TestError, { name, file, line, column }: NodeTestData): Failure | undefined {
  if (error.failureType === 'subtestsFailed') return undefined
  const draft: Draft = draftFromError(error.cause ?? error.message)
  if (error.failureType === 'hookFailed') draft.message = `a hook failed: ${draft.message ?? error.message}`
  if (isCancellation(error.failureType)) draft.cancelled = true
  for (const key of ['exitCode', 'signal'] as const) {
    if (error[key]) draft.extra = [...(draft.extra ?? []), [key, fromLive(error[key])]]
  }
  const placed = ownLocation(draft.stack?.split('\n'))
  if (file && !placed) draft.location = file.endsWith(name) ? { file } : { file, line, column }
  return failureFrom([draft])
}
