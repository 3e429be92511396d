import type { NamedReporter } from '../../reporters/index.js'
import type { Printer } from '../../reporters/output/printer.js'
import type { OutputEvent, RunEvent } from '../../shared/events.js'
import type { Listener } from '../../shared/run/run.js'
import { snapshotOf } from '../../shared/state/snapshot.js'
import { type Problem, type RunChange, type RunState, sumOf } from '../../shared/state/state.js'
import type { EarlyOutput } from './early-output.js'

/** A problem quotes this many lines of standard error, unless they are a crash, which it shows whole. */
const QUOTED_LINES = 20
const MAX_HELD_LINES = 200

interface Setup {
  printer: Printer
  reporter: NamedReporter
  /** Absent if the run needs results. */
  early: EarlyOutput | undefined
  /** Makes a line of the command's safe to print. */
  clean(line: string): string
}

/** A terminal reporter's report of one run, with the command's own output around it. Nothing is shown twice. */
export class CommandReport implements Listener {
  readonly #setup: Setup
  /** The events before the first result, which the reporter gets only if one comes. */
  readonly #waiting: [RunEvent, RunChange][] = []
  /** Standard error from after the tests. If it is an error, a problem will show it better. */
  readonly #errorLines: string[] = []
  /** The problems whose logs are on the screen already, each as it is to be printed. */
  readonly #withoutLogs = new Map<Problem, Problem>()
  #hasShownLatestLogs = false
  /** How many tests there were when their failures were shown ahead of the end. */
  #failuresShownAt: number | undefined

  constructor(setup: Setup) {
    this.#setup = setup
  }

  get ticks(): boolean {
    return this.#setup.printer.ticks
  }

  event(event: RunEvent, run: RunState, change: RunChange): void {
    const { early } = this.#setup
    if (!early?.isOn) this.#catchUp(run)
    if (event.type === 'output' && this.#wasShown(event)) return
    if (!early?.isOn) this.#print(event, run, change)
    else if (event.type === 'run-end') this.#endOwnReport(run, early)
    else this.#waiting.push([event, change])
  }

  flush(run: RunState): Promise<void> | undefined {
    if (this.#setup.early?.isOn && !run.ended) return undefined
    if (!run.ended) this.#catchUp(run)
    return this.#setup.printer.flush(run)
  }

  abandon(): void {
    this.#setup.printer.abandon()
  }

  /** The command has gone quiet. `note` says why it may never end, and is printed below any failures. */
  showSoFar(run: RunState, note: string): void {
    const { printer, reporter } = this.#setup
    const { parts } = printer
    printer.catchUp(run)
    this.showHeldLines()
    const isNews = !reporter.printsFailures && this.#failuresShownAt === undefined
    const blocks = isNews ? parts.causes(run).map(parts.cause) : []
    if (blocks.length > 0) this.#failuresShownAt = sumOf(run.counts)
    printer.interject(
      `\n${[...blocks, `${parts.colors.yellow(parts.symbols.warning)} ${parts.hang(note, 2)}\n`].join('\n')}`,
    )
  }

  showHeldLines(): void {
    if (this.#errorLines.length > 0) this.#setup.printer.interject(this.#errorLines.splice(0).join(''))
  }

  #catchUp(run: RunState): void {
    for (const [event, change] of this.#waiting.splice(0))
      if (event.type !== 'output' || !this.#wasShown(event)) this.#print(event, run, change)
  }

  #wasShown({ text, kind, topic }: OutputEvent): boolean {
    const wasShown = kind !== 'warning' && !topic && !!this.#setup.early?.hasShown(text)
    this.#hasShownLatestLogs ||= wasShown
    return wasShown
  }

  #print(event: RunEvent, run: RunState, change: RunChange): void {
    const { printer, reporter } = this.#setup
    if (event.type === 'output' && event.afterTests && !reporter.printsLogs) this.#showAfterTests(event)
    else if (event.type === 'output' && !event.topic && event.kind !== 'warning')
      this.#hasShownLatestLogs = false
    else if (event.type === 'test' || event.type === 'run-end') this.showHeldLines()
    const problem = change.problem && this.#asPrinted(change.problem)
    printer.event(
      event,
      event.type === 'run-end' ? this.#unshown(run) : run,
      problem ? { ...change, problem } : change,
    )
  }

  #showAfterTests({ text, kind, path }: OutputEvent): void {
    const line = `${this.#setup.clean([...path, text].join(': '))}\n`
    this.#hasShownLatestLogs = true
    if (kind !== 'stderr') this.#setup.printer.interject(line)
    else if (this.#errorLines.push(line) > MAX_HELD_LINES) this.showHeldLines()
  }

  #asPrinted(problem: Problem): Problem {
    const { failure, redundant } = problem
    if (failure && !redundant && (failure.stack || this.#errorLines.length <= QUOTED_LINES))
      this.#errorLines.length = 0
    this.showHeldLines()
    if (!this.#hasShownLatestLogs) return problem
    const printed = { ...problem, outputBefore: [] }
    this.#withoutLogs.set(problem, printed)
    return printed
  }

  /** The run without what has been printed ahead of its end. */
  #unshown(run: RunState): RunState {
    const problems = run.problems.map((problem) => this.#withoutLogs.get(problem) ?? problem)
    return {
      ...snapshotOf(run),
      problems,
      ...(this.#failuresShownAt === sumOf(run.counts) && { failures: [] }),
    }
  }

  /** No result ever came, so the command's output has been its report. This adds only the verdict. */
  #endOwnReport(run: RunState, early: EarlyOutput): void {
    const { printer } = this.#setup
    const { parts } = printer
    const problems = run.problems.map(({ failure, ...problem }) =>
      parts.problem({ ...problem, outputBefore: [], outputAfter: [] }),
    )
    const blocks = [...problems, parts.remarks(run) + parts.totals(run)]
    printer.interject((early.hasWritten ? '\n' : '') + blocks.join('\n'))
  }
}
