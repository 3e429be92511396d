import type { OnError } from '../reporters/output/guard-reporter.js'
import { openPipeline } from '../reporters/output/open-pipeline.js'
import { type Destination, streamDestination } from '../reporters/output/stream-destination.js'
import { type Clock, nextTurn } from '../shared/clock.js'
import type { Fault } from '../shared/events.js'
import type { CodeVersion } from '../shared/history/code-version.js'
import type { RunnerNote } from '../shared/run/hand-over/shared-folder.js'
import type { Pipeline } from '../shared/run/pipeline.js'
import { RerunCheck } from '../shared/run/rerun/rerun-check.js'
import type { Listener } from '../shared/run/run.js'
import { type RunState, sumOf } from '../shared/state/state.js'
import { decideTerminal } from '../shared/terminal/capabilities.js'
import { messageOf } from '../shared/text/words.js'
import type { Flags } from './arguments/flags.js'
import type { Job } from './arguments/job.js'
import { debugLines } from './debug.js'
import { readInputs, STDIN } from './input-files.js'
import type { OpenOffer } from './offer-hand-over.js'
import { Follower } from './own-output/follower.js'
import { verdictWithoutResults } from './own-output/verdict.js'
import { cannotRun } from './process/cannot-run.js'
import type { Interruption } from './process/interruption.js'
import { readChild } from './process/read-child.js'
import type { WaitingPrompt } from './process/waiting-prompt.js'
import { closingNotes, commandForTheRest, openingNote } from './rerun/notes.js'
import { type StartedCommand, startCommand } from './start-command.js'

interface Surroundings {
  destination: Destination
  onError: OnError
  complain(message: string): void
  /** It is used only if the tests are running now. */
  clock: Clock
  /** Follows each run beside the printers. */
  viewer?: Listener
}

interface Beside {
  waitingPrompt?: WaitingPrompt | undefined
  /** The job's command, if it is running already. */
  started?: StartedCommand | undefined
}

const WAS_NOT_COUNTED: Fault = {
  code: 'no-tap',
  message: 'this run has no results to give, since its tests were not counted',
}

/** One run of a job: it opens the outputs, and then runs the command or reads the inputs. */
export class JobRun {
  readonly pipeline: Pipeline
  /** Only for a command. */
  readonly follower: Follower | undefined
  readonly #flags: Flags
  readonly #job: Job
  readonly #complain: Surroundings['complain']
  #offer: OpenOffer | undefined
  #notes: RunnerNote[] = []
  #code: CodeVersion = {}

  constructor(flags: Flags, job: Job, { destination, onError, complain, clock, viewer }: Surroundings) {
    const { reporter, files, command, compare, live, rerun } = job
    this.#flags = flags
    this.#job = job
    this.#complain = complain
    const follower = command && this.#followerFor(destination)
    this.follower = follower
    const cwd = process.cwd()
    const noteCode: Listener = {
      event: (event) => {
        if (event.type === 'run-start') this.#code = event
      },
    }
    this.pipeline = openPipeline({
      ...flags,
      ...{ reporter, files, command, compare, cwd, destination, onError },
      isLog: true,
      inputs: command ?? job.inputs.map((file) => (file === STDIN ? 0 : file)),
      clock: live ? clock : undefined,
      runnerFlags: rerun?.plan.flags?.words,
      rerun: rerun && !rerun.whyWhole ? new RerunCheck(rerun.plan.selections, cwd) : undefined,
      commandForTheRest: () => rerun && commandForTheRest(rerun, this.#notes),
      listeners: (printers) => [
        ...(viewer ? [viewer] : []),
        ...(rerun ? [noteCode] : []),
        ...printers.map((printer, at) => (at === 0 && follower ? follower.around(printer) : printer)),
      ],
    })
    // A runner with no failures says nothing in a rerun, and must not look new to the next one.
    for (const runner of rerun?.plan.runners ?? []) this.pipeline.addRunner(runner)
    if (rerun) this.pipeline.emit(openingNote(rerun))
  }

  /** Gives the last run. */
  async toTheEnd(interruption: Interruption, beside: Beside = {}): Promise<RunState> {
    const { pipeline } = this
    const { command, inputs, files, needsResults } = this.#job
    try {
      if (command) await this.#runCommand(command, interruption, beside)
      else await readInputs(pipeline, inputs)
    } catch (error) {
      // Files still get a whole report, which says what went wrong.
      if (files.length > 0) await pipeline.end({ code: 'error', message: messageOf(error) })
      pipeline.abandon()
      await interruption.child?.stop()
      throw error
    } finally {
      this.follower?.end()
      this.#offer?.close()
    }

    // In a pipe, Ctrl-C ends the producer too, and its end of input can reach us just before our signal.
    await nextTurn()
    const { uncounted, counts } = pipeline.state
    const lacksResults = needsResults && uncounted && sumOf(counts) === 0
    const run = await pipeline.end(interruption.fault ?? (lacksResults ? WAS_NOT_COUNTED : undefined))
    const { attach, debug } = this.#flags
    if (debug && command) for (const line of debugLines(this.#notes, attach)) this.#complain(line)
    return run
  }

  async #runCommand(
    command: string[],
    interruption: Interruption,
    { waitingPrompt, started }: Beside,
  ): Promise<void> {
    const { pipeline, follower } = this
    const { files, rerun, browsing, reporter } = this.#job
    // So that a run that is killed before its first result is not taken for one that never began.
    void pipeline.flush()
    const paths = files.map(({ path }) => path)
    const { offer, child } =
      started ??
      startCommand(command, this.#flags, {
        reporter: reporter.name,
        files: paths,
        rerun: rerun?.plan,
        browsing,
      })
    this.#offer = offer
    interruption.child = await child.catch((error: unknown) => cannotRun(command, error))
    // When watching, the last report may be over already.
    const warn = (text: string) =>
      pipeline.watch
        ? this.#complain(text)
        : pipeline.emit({ type: 'output', path: pipeline.path, kind: 'warning', text })
    await readChild(interruption.child, pipeline, { warn, waitingPrompt, follower })

    this.#notes = this.#offer.notes()
    if (rerun && !pipeline.watch)
      for (const note of closingNotes(rerun, this.#notes, pipeline.state, this.#code)) pipeline.emit(note)
  }

  #followerFor(destination: Destination): Follower {
    const { reporter, needsResults, browsing } = this.#job
    const { attach, passWithNoTests = false } = this.#flags
    return new Follower({
      ...{ reporter, destination, needsResults },
      errors: browsing ? destination : streamDestination(process.stderr),
      color: decideTerminal(process.stdout, process.env, process.platform, this.#flags).color,
      pipeline: () => this.pipeline,
      judge: (facts) =>
        verdictWithoutResults(facts, {
          needsResults,
          passWithNoTests,
          attach,
          notes: this.#offer?.notes() ?? [],
        }),
    })
  }
}
