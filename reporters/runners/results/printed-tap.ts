import type { BodyEvent, Fault } from '../../../shared/events.js'
import { Input } from '../../../shared/run/reading/input.js'
import type { RunnerName } from '../../../shared/runners.js'
import { acceptedOffer } from '../hand-over/offer.js'
import { sendingPipeline } from '../reporter/attached-reporter.js'
import { guardedRuns } from '../reporter/guarded-runs.js'
import type { RunnerRun } from './runner-run.js'

interface Reading {
  /** Adds what is known of this runner's TAP. Undefined drops the event. */
  amend(event: BodyEvent): BodyEvent | undefined
  /** The likely cause, if the runner fails a run in which no test failed. */
  why?: Partial<Fault>
  beforeEnd?(run: RunnerRun): void
}

/** Hands over the run of a runner that has been asked for TAP. It is read here, so that its failures name their runner. */
export function handOverPrintedTap(runner: RunnerName, { amend, why, beforeEnd }: Reading): void {
  if (!acceptedOffer()) return
  const { newRun, guard } = guardedRuns(sendingPipeline)
  // The runner has yet to read the flags that we gave it.
  const argv = [...process.argv]
  const run = newRun({ runner })
  process.argv.splice(0, Infinity, ...argv)
  const input = new Input(run.pipeline, { amend })
  const capture = run.capture(
    'stdout',
    guard((lines: string) => input.write(lines)),
  )
  run.reportOnExit(() => {
    capture.stop()
    guard(() => input.end(false))()
    beforeEnd?.(run)
    void run.end(!!process.exitCode, why)
  })
}
