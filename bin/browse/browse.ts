import { LatestRun } from '../../reporters/components/browser/latest-run.js'
import { type Clock, realClock } from '../../shared/clock.js'
import type { RunState } from '../../shared/state/state.js'
import { messageOf } from '../../shared/text/words.js'
import type { Flags } from '../arguments/flags.js'
import type { Job } from '../arguments/job.js'
import { exitCodeOf } from '../exit.js'
import { JobRun } from '../job-run.js'
import { Interruption } from '../process/interruption.js'
import { processClock } from '../process-clock.js'
import { rerunOf } from '../rerun/choose.js'
import { ExitReport } from './exit-report.js'
import { ScreenLifecycle } from './screen-lifecycle.js'

/**
 * How long to wait before the screen opens. A shorter run is not slowed by loading ink, and never loads it if green.
 */
const OPEN_AFTER_MS = 400
const SILENT = { name: 'browse', create: () => ({ event: () => undefined }) }

type Request = 'quit' | 'rerun' | 'rerun-failed'

/** `tap-report browse` on a terminal. Gives the exit code. */
export const browse = (flags: Flags, job: Job): Promise<number> => new Browsing(flags, job).toTheEnd()

/** One run after another under the browser, until the user quits or a run is green. */
class Browsing {
  readonly #flags: Flags
  #job: Job
  readonly #latest = new LatestRun()
  readonly #exitReport = new ExitReport()
  readonly #screen: ScreenLifecycle
  /** The input is a pipe, whose producer we did not start. */
  readonly #isPiped: boolean
  #failedOurselves = false
  /** Ctrl-C came to us as a key, so the other programs in our pipe still have to be sent SIGINT. */
  #owesSignal = false
  /** The way to stop the present run, for as long as its input is open. */
  #stoppable: Interruption | undefined
  #request: Request | undefined
  #onRequest = () => {}

  constructor(flags: Flags, job: Job) {
    this.#flags = flags
    this.#job = { ...job, reporter: SILENT }
    this.#isPiped = job.live && !job.command
    this.#screen = new ScreenLifecycle({
      latest: this.#latest,
      flags,
      isShared: this.#isPiped,
      quit: () => this.#quit(),
      interrupt: () => this.#interrupt(),
      rerun: job.command && (() => this.#rerun('rerun')),
      rerunFailed: job.command && flags.keep ? () => this.#rerun('rerun-failed') : undefined,
      // Node aborts on a normal exit once its terminal is gone. So we act as on SIGHUP, which may never be sent.
      onHangUp: () => process.emit('SIGHUP', 'SIGHUP'),
      onError: (error) => {
        this.#onError(new Error(`the browser failed: ${messageOf(error)}`))
        this.#leave()
      },
    })
  }

  async toTheEnd(): Promise<number> {
    const opening = setTimeout(() => this.#screen.open(), OPEN_AFTER_MS)
    const { run, interruption } = await this.#runs().finally(async () => {
      clearTimeout(opening)
      this.#screen.close()
      await this.#screen.whenBack()
      this.#exitReport.printHeld()
    })
    const canRerun = () => !!this.#job.command && this.#flags.attach && this.#flags.keep && !this.#flags.watch
    this.#exitReport.printEnd(run, { ...this.#flags, canRerun }, this.#screen.wasSeen)
    if (this.#owesSignal) process.kill(0, 'SIGINT')
    await interruption.finish()
    return exitCodeOf(run.ok, this.#failedOurselves)
  }

  async #runs(): Promise<{ run: RunState; interruption: Interruption }> {
    for (let clock = processClock(); ; clock = realClock) {
      const jobRun = this.#start(clock)
      const interruption = new Interruption(jobRun.pipeline, () => this.#leave())
      this.#stoppable = interruption
      const run = await jobRun.toTheEnd(interruption)
      this.#stoppable = undefined
      await interruption.forgetChild()
      if (!this.#request) await this.#screen.whenBack()

      if (!this.#request && (!run.ok || this.#flags.watch)) {
        this.#screen.open()
        await new Promise<void>((resolve) => {
          this.#onRequest = resolve
        })
      }
      if (!this.#request || this.#request === 'quit') return { run, interruption }
      const { command } = this.#job
      const rerun = this.#request === 'rerun-failed' ? rerunOf({ ...this.#flags, command }) : undefined
      this.#job = { ...this.#job, rerun }
      this.#request = undefined
      interruption.release()
      this.#latest.clear()
      this.#screen.tell('')
    }
  }

  /** The files are opened anew, so that they end up with what the last command gave. */
  #start(clock: Clock): JobRun {
    this.#exitReport.forget()
    const onError = (error: Error) => this.#onError(error)
    return new JobRun(this.#flags, this.#job, {
      complain: (message) => this.#complain(message),
      destination: this.#exitReport,
      onError,
      clock,
      viewer: this.#latest,
    })
  }

  #ask(request: Request): void {
    if (this.#request !== 'quit') this.#request = request
    this.#onRequest()
  }

  /** The terminal is given back at once, though the tests may take a moment to stop. */
  #leave(): void {
    this.#screen.close()
    this.#ask('quit')
  }

  #quit(): void {
    this.#leave()
    this.#stoppable?.start()
  }

  #interrupt(): void {
    this.#leave()
    this.#owesSignal = !!this.#stoppable && this.#isPiped && process.platform !== 'win32'
    this.#stoppable?.start('SIGINT')
  }

  #rerun(request: Request): void {
    if (this.#stoppable) this.#screen.tell('stopping the tests, to run them again')
    this.#ask(request)
    this.#stoppable?.start()
  }

  #onError({ message }: Error): void {
    this.#failedOurselves = true
    this.#complain(message)
  }

  #complain(message: string): void {
    this.#exitReport.complaints.push(message)
    this.#screen.tell(message)
  }
}
