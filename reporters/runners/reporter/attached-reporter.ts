import { createRequire } from 'node:module'
import { realClock } from '../../../shared/clock.js'
import { Pipeline } from '../../../shared/run/pipeline.js'
import { EventSender } from '../hand-over/event-sender.js'
import { acceptedOffer, attached } from '../hand-over/offer.js'
import { WORKING_DIRECTORY } from '../process/real-process.js'
import { type RunnerReporter, reporterClass } from './reporter-class.js'
import type { runnerPipeline } from './runner-pipeline.js'
import { ATTACHED, type RunnerSetup, type RunnerSide } from './runner-side.js'

/** What the command gives one runner. It only sends events, so it has no other runner's code, and no report's. */
export const attachedReporter = (side: RunnerSide): RunnerReporter =>
  reporterClass(ATTACHED, [side], sendingPipeline)

export function sendingPipeline(setup: RunnerSetup): Pipeline {
  const offer = setup.mayHandOver === false ? undefined : acceptedOffer()
  // The project's script may ask for files or a baseline of its own.
  const asksForMore = (name: string) => !!process.env[name] && process.env[name] !== offer?.handled[name]
  if (!offer || asksForMore('TAP_REPORT_OUTPUT') || asksForMore('TAP_REPORT_BASELINE')) {
    const whole: { runnerPipeline: typeof runnerPipeline } = createRequire(import.meta.url)(
      './whole-pipeline.js',
    )
    return whole.runnerPipeline('spec', setup)
  }
  const pipeline = new Pipeline(() => [new EventSender(offer)], {
    // The command knows the top of the checkout.
    checkout: { cwd: WORKING_DIRECTORY, root: WORKING_DIRECTORY },
    runner: attached()?.runner,
    clock: realClock,
  })
  // The command must know of the run, in case the runner dies before its first result.
  void pipeline.flush()
  return pipeline
}
