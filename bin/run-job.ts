import type { OnError } from '../reporters/output/guard-reporter.js'
import { openPipeline } from '../reporters/output/open-pipeline.js'
import type { Destination } from '../reporters/output/stream-destination.js'
import { type Clock, nextTurn } from '../shared/clock.js'
import type { OutputEvent } from '../shared/events.js'
import type { Pipeline } from '../shared/run/pipeline.js'
import { RerunCheck } from '../shared/run/rerun/rerun-check.js'
import type { Listener } from '../shared/run/run.js'
import type { RunState } from '../shared/state/state.js'
import { messageOf } from '../shared/text/words.js'
import type { Flags } from './arguments/flags.js'
import type { Job } from './arguments/job.js'
import { readInputs, STDIN } from './input-files.js'
import { type OpenOffer, offerHandOver } from './offer-hand-over.js'
import { Child } from './process/child.js'
import type { Interruption } from './process/interruption.js'
import type { WaitingPrompt } from './process/waiting-prompt.js'
import type { Rerun } from './rerun.js'

interface RunContext {
  pipeline: Pipeline
  interruption: Interruption
  waitingPrompt?: WaitingPrompt | undefined
  complain(message: string): void
}

interface PipelineSetup {
  destination: Destination
  onError: OnError
  /** It is used only if the tests are running now. */
  clock: Clock
  /** Follows each run beside the printers. */
  viewer?: Listener
}

/** Opens the job's outputs, and gives the pipeline that leads to them and to the user's cache. */
export function pipelineOf(
  flags: Flags,
  job: Job,
  { destination, onError, clock, viewer }: PipelineSetup,
): Pipeline {
  const { reporter, files, command, baseline, live } = job
  const cwd = process.cwd()
  const plan = job.rerun?.plan
  const pipeline = openPipeline({
    ...flags,
    ...{ reporter, files, command, baseline, cwd, destination, onError },
    isLog: true,
    inputs: command ?? job.inputs.map((file) => (file === STDIN ? 0 : file)),
    clock: live ? clock : undefined,
    rerun: plan && new RerunCheck(plan.selections, cwd),
    listeners: (printers) => (viewer ? [viewer, ...printers] : printers),
  })
  // A runner with no failures says nothing in a rerun, and must not look new to the next one.
  for (const runner of plan?.runners ?? []) pipeline.addRunner(runner)
  if (job.rerun) pipeline.emit(noteOn(job.rerun))
  return pipeline
}

function noteOn({ plan, whyWhole }: Rerun): OutputEvent {
  const note = { type: 'output', path: [], kind: 'comment', topic: 'runner' } as const
  return plan
    ? { ...note, text: "Only the last run's failures ran.", partial: 'rerun' }
    : { ...note, text: `The whole command ran, since ${whyWhole}.` }
}

/** Runs the command or reads the inputs, and gives the last run. */
export async function runToEnd(flags: Flags, job: Job, context: RunContext): Promise<RunState> {
  const { pipeline, interruption, waitingPrompt, complain } = context
  const { command } = job
  let offer: OpenOffer | undefined
  // When watching, the last report may be over already.
  const warn = (text: string) =>
    pipeline.watch
      ? complain(text)
      : pipeline.emit({ type: 'output', path: pipeline.path, kind: 'warning', text })
  try {
    if (command) {
      offer = offerHandOver({
        command,
        attach: flags.attach,
        files: job.files.map(({ path }) => path),
        rerun: job.rerun?.plan,
        isKept: flags.keep,
      })
      // So that a run that is killed before its first result is not taken for one that never began.
      void pipeline.flush()
      interruption.child = await Child.start(command, offer.env, !job.browsing)
      await interruption.child.readInto(pipeline, warn, waitingPrompt)
    } else await readInputs(pipeline, job.inputs)
  } catch (error) {
    // Files still get a whole report, which says what went wrong.
    if (job.files.length > 0) await pipeline.end({ code: 'error', message: messageOf(error) })
    pipeline.abandon()
    await interruption.child?.stop()
    throw error
  } finally {
    offer?.close()
  }

  // In a pipe, Ctrl-C ends the producer too, and its end of input can reach us just before our signal.
  await nextTurn()
  return pipeline.end(interruption.fault)
}
