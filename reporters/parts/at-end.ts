import type { Outcome } from '../../shared/events.js'
import { testList } from '../../shared/state/revisable-list.js'
import type { FailedTest } from '../../shared/state/state.js'
import type { Parts, Reporter } from '../contract.js'

/** Only a reporter that is made with this keeps the tests that passed. */
export function atEnd(print: Parameters<Parts['atEnd']>[0]): Reporter {
  // A failure gets details and marks until the run ends, so those are read from the run's own entry, at the end.
  const list = testList<Outcome & { failed?: FailedTest | undefined }>()
  return {
    event(event, run, change = {}) {
      list.revise(event, change)
      const result = event.type === 'test' ? event : change.failed
      if (result) list.add({ ...result, failed: change.failed })
      if (event.type !== 'run-end') return undefined
      return print(
        list.entries.map(({ failed, path, status, ...result }) => ({ ...result, ...failed, path, status })),
        run,
      )
    },
  }
}
