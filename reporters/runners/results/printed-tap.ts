import type { BodyEvent, Fault } from '../../../shared/events.js'
import { Input } from '../../../shared/run/reading/input.js'
import { acceptedOffer } from '../hand-over/offer.js'
import type { RunnerName } from '../reporter/runner-facts.js'
import { runnerPipeline } from '../reporter/runner-pipeline.js'
import { RunnerRun } from './runner-run.js'

interface Reading {
  /** Adds what is known of this runner's TAP. */
  amend(event: BodyEvent): BodyEvent
  /** The likely cause, if the runner fails a run in which no test failed. */
  why?: Partial<Fault>
  beforeEnd?(run: RunnerRun): void
}

/** Hands over the run of a runner that has been asked for TAP. It is read here, so that its failures name their runner. */
export function handOverPrintedTap(runner: RunnerName, { amend, why, beforeEnd }: Reading): void {
  if (!acceptedOffer()) return
  const pipeline = runnerPipeline('spec', { runner })
  const input = new Input(pipeline, { amend })
  const run = new RunnerRun(pipeline)
  const capture = run.capture('stdout', (lines) => void input.write(lines))
  run.reportOnExit(() => {
    capture.stop()
    input.end(false)
    beforeEnd?.(run)
    void run.end(!!process.exitCode, why)
  })
}
