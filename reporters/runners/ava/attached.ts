import type { BodyEvent } from '../../../shared/events.js'
import { isRed } from '../../../shared/state/state.js'
import { handOverPrintedTap } from '../results/printed-tap.js'

/** ava prints these as failed tests, as in `cart › before hook for adds`, or `cart.js exited with a non-zero exit code`. */
const HOOK = /(?:^|› )(?:before|after)(?:Each)?(?:\.always)? hook\b/
const NO_TEST =
  /^(?:\S+ exited (?:due to|with) |No tests found in |\d+ tests? remaining in |Exited because no new tests )/

function withWhatFailed(event: BodyEvent): BodyEvent {
  if (event.type !== 'test' || event.status !== 'fail') return event
  if (NO_TEST.test(event.name)) return { ...event, failedIn: 'process' }
  return HOOK.test(event.name) ? { ...event, failedIn: 'hook' } : event
}

/** ava takes no reporter of ours, so it is asked for TAP. */
export function follow(): void {
  const failsFast = process.argv.includes('--fail-fast')
  handOverPrintedTap('ava', {
    amend: withWhatFailed,
    beforeEnd: (run) => failsFast && isRed(run.state) && run.cutShort('ava stopped at its first failure'),
  })
}
