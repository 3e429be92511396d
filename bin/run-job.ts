import type { OnError } from '../reporters/output/guard-reporter.js'
import { openPrinters } from '../reporters/output/printers.js'
import type { Destination } from '../reporters/output/stream-destination.js'
import { nextTurn } from '../shared/clock.js'
import type { Pipeline } from '../shared/run/pipeline.js'
import type { Listener } from '../shared/run/run.js'
import type { RunState } from '../shared/state/state.js'
import { messageOf } from '../shared/text/words.js'
import type { Flags } from './arguments/flags.js'
import type { Job } from './arguments/job.js'
import { readInputs, STDIN } from './inputs.js'
import { offerHandOver } from './offer-hand-over.js'
import { Child } from './process/child.js'
import type { Interruption } from './process/interruption.js'
import type { WaitingPrompt } from './process/waiting-prompt.js'

interface RunContext {
  pipeline: Pipeline
  interruption: Interruption
  waitingPrompt?: WaitingPrompt | undefined
  complain(message: string): void
}

/** Opens the job's outputs, and gives the printers of each run. */
export function printersOf(
  flags: Flags,
  job: Job,
  destination: Destination,
  onError: OnError,
): () => Listener[] {
  const { reporter, files } = job
  const inputs = flags.command ?? job.inputs.map((file) => (file === STDIN ? 0 : file))
  return openPrinters({ ...flags, reporter, files, destination, isLog: true, inputs, onError })
}

/** Runs the command or reads the inputs, and gives the last run. */
export async function runToEnd({ command }: Flags, job: Job, context: RunContext): Promise<RunState> {
  const { pipeline, interruption, waitingPrompt, complain } = context
  // When watching, the last report may be over already.
  const warn = (text: string) =>
    pipeline.watch
      ? complain(text)
      : pipeline.emit({ type: 'output', path: pipeline.path, kind: 'warning', text })
  try {
    if (command) {
      offerHandOver(job)
      interruption.child = await Child.start(command, !job.browsing)
      await interruption.child.readInto(pipeline, warn, waitingPrompt)
    } else await readInputs(pipeline, job.inputs)
  } catch (error) {
    // Files still get a whole report, which says what went wrong.
    if (job.files.length > 0) await pipeline.end({ code: 'error', message: messageOf(error) })
    pipeline.abandon()
    await interruption.child?.stop()
    throw error
  }

  // In a pipe, Ctrl-C ends the producer too, and its end of input can reach us just before our signal.
  await nextTurn()
  return pipeline.end(interruption.fault)
}
