import type { Offer } from '../../../shared/run/hand-over/protocol.js'
import type { Env } from '../../../shared/terminal/capabilities.js'

// Some task runners remember that a task passed, and do not run it again. They must never remember a run of ours that
// a later plain run would be the worse for.

/** The task runner around us that would store our marked lines, and print them in a later run in place of a report. */
export function cacheThatStores({ cacheIsOff }: Offer, env: Env): string | undefined {
  if (cacheIsOff) return undefined
  if (env.TURBO_HASH) return 'turbo'
  return env.NX_TASK_HASH && env.NX_SKIP_NX_CACHE !== 'true' ? 'nx' : undefined
}

/** The task runner around us that would take a run of a few tests for a whole one that passed. */
export function cacheThatRemembers(env: Env): string | undefined {
  if (env.LAGE_PACKAGE_NAME) return 'lage'
  return env.npm_lifecycle_script === 'wireit' ? 'wireit' : undefined
}
