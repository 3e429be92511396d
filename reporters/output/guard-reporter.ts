import { messageOf } from '../../shared/text/words.js'
import type { Parts, Reporter } from '../contract.js'
import type { NamedReporter } from '../index.js'
import type { Page } from '../parts/page.js'

export const REPORTER_SHAPE = `export default (parts) => ({
  event(event, run) {
    if (event.type === 'run-end') return parts.totals(run)
  },
})`

export type OnError = (error: Error) => void

/** A reporter that cannot take the run down: its first error is reported by name, and then it falls silent. */
export function guard({ name, create }: NamedReporter, parts: Parts, page: Page, onError: OnError): Reporter {
  let broken = false

  function fail(cause: unknown): undefined {
    if (!broken) onError(new Error(`the reporter "${name}" failed: ${messageOf(cause)}`, { cause }))
    broken = true
  }

  function attempt<T>(call: () => T): T | undefined {
    try {
      return broken ? undefined : call()
    } catch (error) {
      return fail(error)
    }
  }

  const reporter = attempt(() => {
    const made = create(parts, page)
    if (typeof made?.event === 'function') return made
    throw new TypeError(
      `it returned no object with an event method. A reporter looks like this:\n\n${REPORTER_SHAPE}`,
    )
  })
  const { live, duringPause, progress, machineReadable } = reporter ?? {}
  return {
    machineReadable,
    event(event, run, change) {
      try {
        const text: unknown = broken ? undefined : reporter?.event(event, run, change)
        if (!text || typeof text === 'string') return (text as string) || undefined
        if (text instanceof Promise) text.catch(() => {})
        throw new TypeError('its event method must return a string or nothing, and cannot be async')
      } catch (error) {
        return fail(error)
      }
    },
    live:
      live && ((run) => attempt(() => live.call(reporter, run).flatMap((line) => line.split('\n'))) ?? []),
    duringPause: duringPause && ((run) => attempt(() => duringPause.call(reporter, run))),
    progress: progress && ((run) => attempt(() => progress.call(reporter, run))),
  }
}
