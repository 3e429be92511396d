import type { NamedReporter } from '../../reporters/index.js'
import type { Printer } from '../../reporters/output/printer.js'
import type { Destination } from '../../reporters/output/stream-destination.js'
import { isTerminalName } from '../../reporters/terminal-names.js'
import type { Pipeline } from '../../shared/run/pipeline.js'
import type { CommandFollower, Progress, StreamName } from '../../shared/run/reading/command-output.js'
import type { Listener } from '../../shared/run/run.js'
import { clean, cleanKeepingColor, disarmCommands } from '../../shared/terminal/clean.js'
import type { Judge } from '../../shared/wrappers/no-tap.js'
import { CommandReport } from './command-report.js'
import { EarlyOutput } from './early-output.js'

/** How long the command has to be quiet once its tests are over, and while more results are due. */
const QUIET_MS = { afterTests: 2000, midRun: 10_000 }
const HELD_LINES_MS = 300

interface Setup {
  reporter: NamedReporter
  destination: Destination
  /** Where the command's standard error is shown. */
  errors: Pick<Destination, 'write'>
  color: boolean
  needsResults: boolean
  judge: Judge
  pipeline(): Pipeline
}

/** Sees to it that nothing which the plain command would show is held back. */
export class Follower implements CommandFollower {
  readonly judge: Judge
  readonly #setup: Setup
  readonly #early: EarlyOutput | undefined
  #report: CommandReport | undefined
  #progress: Progress | undefined
  #timers: NodeJS.Timeout[] = []
  /** The counts at which we last said that the command has gone quiet. */
  #saidAt = ''

  constructor(setup: Setup) {
    this.#setup = setup
    this.judge = setup.judge
    if (!setup.needsResults) this.#early = new EarlyOutput((text, stream) => this.#write(text, stream))
  }

  /** Whether whole lines of standard error are being shown as they come, and whether the start of a line is too. */
  get shows(): 'all' | 'lines' | 'nothing' {
    if (this.#early?.isOn) return 'all'
    return this.#report && !this.#progress?.isMidRun ? 'lines' : 'nothing'
  }

  /** We have said that the tests are over, and that Ctrl-C is the way to end their runner. */
  get hasLingeringRunner(): boolean {
    return !!this.#saidAt && !this.#progress?.isMidRun
  }

  /** The listener that stands for the main reporter's printer in one run. */
  around(printer: Printer): Listener {
    const { reporter } = this.#setup
    if (!isTerminalName(reporter.name)) return printer
    this.#report = new CommandReport({
      printer,
      reporter,
      early: this.#early,
      clean: (line) => this.#clean(line),
    })
    return this.#report
  }

  earlyLine(text: string, stream: StreamName): void {
    this.#early?.line(text, stream)
  }

  afterChunk(progress: Progress): void {
    this.#progress = progress
    if (progress.hasResults) this.#early?.stop()
    else this.#early?.afterChunk(progress.unfinished)
    this.#stopTimers()
    if (!progress.hasResults || !this.#report) return
    const after = (delay: number, show: (report: CommandReport) => void) =>
      setTimeout(() => this.#whileOpen(show), delay).unref()
    this.#timers = [
      after(HELD_LINES_MS, (report) => report.showHeldLines()),
      after(progress.isMidRun ? QUIET_MS.midRun : QUIET_MS.afterTests, (report) =>
        this.#onQuiet(report, progress),
      ),
    ]
  }

  terminalText(text: string): void {
    void this.#setup.destination.write(text, false)
  }

  /** The command has exited. */
  end(): void {
    this.#stopTimers()
    if (this.#early?.isOn) this.#early.release()
  }

  #stopTimers(): void {
    for (const timer of this.#timers) clearTimeout(timer)
  }

  #whileOpen(show: (report: CommandReport) => void): void {
    const pipeline = this.#setup.pipeline()
    if (!this.#report || pipeline.state.ended || pipeline.wasInterrupted) return
    show(this.#report)
    void pipeline.flush()
  }

  /** A test that fails often leaves a server open, and then the runner never exits. */
  #onQuiet(report: CommandReport, { isMidRun, lingeringRunner }: Progress): void {
    const { state, watch } = this.#setup.pipeline()
    const runner = isMidRun ? undefined : lingeringRunner()
    const { pass, fail } = state.counts
    const soFar = `${pass} passed, ${fail} failed so far`
    if (watch || state.runningTests?.length || (!runner && fail === 0) || this.#saidAt === soFar) return
    this.#saidAt = soFar
    const what = runner
      ? `${runner} has run its tests, but has not exited`
      : 'The command has gone quiet, but has not exited'
    report.showSoFar(
      state,
      `${what} (${soFar}). If a test has left a server or a timer running, Ctrl-C ends it.`,
    )
  }

  #clean(line: string): string {
    return this.#setup.color ? cleanKeepingColor(line) : clean(line)
  }

  #write(text: string, stream: StreamName): void {
    const { destination, errors } = this.#setup
    const safe = disarmCommands(
      text
        .split('\n')
        .map((line) => this.#clean(line))
        .join('\n'),
    )
    void (stream === 'stdout' ? destination : errors).write(safe, false)
  }
}
