import { isRed, sumOf } from '../../../shared/state/state.js'
import { plural } from '../../../shared/text/words.js'
import { handOverPrintedTap } from '../results/printed-tap.js'
import { problemFor } from './not-tests.js'
import { WorkerMessages } from './worker-messages.js'

/** ava takes no reporter of ours, so it is asked for TAP. */
export function follow(): void {
  const failsFast = process.argv.includes('--fail-fast')
  const messages = new WorkerMessages()
  /** ava's plan counts its tests, whether or not they ran, and none of its other points. */
  let planned: number | undefined
  handOverPrintedTap('ava', {
    amend(event) {
      if (event.type === 'plan') planned = event.count
      if (event.type === 'problem' && (event.code === 'too-many' || event.code === 'too-few'))
        return undefined
      if (event.type !== 'test' || event.status !== 'fail') return event
      const point = messages.addTo(event)
      return problemFor(point) ?? point
    },
    beforeEnd(run) {
      const missing = (planned ?? 0) - sumOf(run.state.counts)
      if (failsFast && isRed(run.state)) run.cutShort('ava stopped at its first failure')
      else if (missing > 0) run.cutShort(`${plural(missing, 'test')} did not run`)
    },
  })
}
