import type { Sink } from '../event-sink.js'
import type { BodyEvent, Fault, GroupEndEvent, GroupStartEvent, Path, Runner } from '../events.js'
import type { RunState } from '../state/state.js'
import { type Listener, Run, type RunOptions } from './run.js'

export interface PipelineOptions extends RunOptions {
  /** The folder that paths are read from, if it is not the working directory. */
  cwd?: string | undefined
  /** A run whose only failures are in the baseline is green. */
  allowKnown?: boolean | undefined
  /** Of input that is bytes. Default: UTF-8, or what a byte-order mark says. */
  encoding?: string | undefined
  /** Each document is a run of its own. */
  watch?: boolean | undefined
}

type GroupDetails = Pick<GroupStartEvent, 'kind' | 'startedAt' | 'input'>

/** What a runner says of a group as it ends. Whether anything in it failed is worked out from the events. */
export type Ending = Partial<Omit<GroupEndEvent, 'type' | 'name' | 'path'>>

/**
 * From inputs and runners to listeners, and the one owner of a run's start and end. After `endRun`,
 * the next event starts another run, which is all there is to watching.
 */
export class Pipeline implements Sink {
  readonly options: PipelineOptions
  readonly #listen: () => Listener[]
  readonly #stop = new AbortController()
  #watch: boolean
  #interrupted = false
  #runningTests: readonly Path[] = []
  #run: Run
  /** The run that ended last, for as long as only logs have followed it. */
  #finished: Promise<RunState> | undefined

  /** `listen` gives the listeners of a new run. */
  constructor(listen: () => Listener[], options: PipelineOptions) {
    this.#listen = listen
    this.options = options
    this.#watch = options.watch ?? false
    this.#run = new Run(listen(), options)
  }

  /** Each document is a run of its own: the options say so, or a runner that hands its runs over does. */
  get watch(): boolean {
    return this.#watch
  }

  get state(): RunState {
    return this.#run.state
  }

  /** The groups that are open. */
  get path(): Path {
    return this.#run.state.path
  }

  /** The run was read from a saved one. */
  get isReplay(): boolean {
    return this.#run.isReplay
  }

  /** It is aborted when reading is to stop. */
  get stopSignal(): AbortSignal {
    return this.#stop.signal
  }

  get wasInterrupted(): boolean {
    return this.#interrupted
  }

  /** A runner has said that it watches. */
  startWatching(): void {
    this.#watch = true
  }

  /** This runner is handing a run over, or has `finished` doing so. */
  addRunner(runner: Runner): void {
    this.#run.addRunner(runner)
  }

  now(): number | undefined {
    return this.options.clock?.()
  }

  emit(event: BodyEvent): void {
    this.#resume(event.type !== 'output').emit(event)
  }

  expect(names: Path): void {
    if (names.length > 0 || !this.state.ended) this.#resume(false).expect(names)
  }

  /** The tests that have started and have no result yet, for naming them if the run stops there. */
  setRunning(tests: readonly Path[]): void {
    this.#runningTests = tests
    this.#run.setRunning(tests)
  }

  startGroup(name: string, details: GroupDetails = { kind: 'package' }): void {
    this.emit({ type: 'group-start', name, path: this.path, ...details })
  }

  /** Ends the innermost group. It has failed if it has an error, or if anything in it has. */
  endGroup({ status = 'pass', ...details }: Ending = {}): void {
    const name = this.path.at(-1)
    if (name === undefined) return
    const { counts, problems } = this.#run.state.groupTotals
    const failed = counts.fail > 0 || !!details.failure
    const broken = !failed && status === 'pass' && problems > 0
    this.emit({
      type: 'group-end',
      name,
      path: this.path.slice(0, -1),
      status: status !== 'todo' && (failed || broken) ? 'fail' : status,
      ...details,
      ...(broken && { unfinished: true }),
    })
  }

  endDocument(duration: number | undefined, saved = false): void {
    this.#run.addDuration(duration, saved)
    if (this.watch) void this.endRun()
  }

  flush(): Promise<unknown> | undefined {
    return this.#run.flush()
  }

  /** Marks the run as cut short here, while its input is still read to the end. */
  interrupt(fault: Fault): void {
    this.#interrupted = true
    if (!this.#finished) this.#cutShort(fault, this.state.running)
  }

  /**
   * Reports a bad exit code, given the run that it follows. One that earlier failures explain is dropped if the run has
   * ended, since it would start another, and with `allowKnown`, since the run may still be green.
   */
  async reportExit(problemAfter: (run: RunState) => Fault): Promise<void> {
    const problem = problemAfter((await this.#finished) ?? this.state)
    if (problem.redundant && (this.#finished || this.options.allowKnown)) return
    this.emit({ type: 'problem', path: this.path, ...problem })
  }

  /** Stops reading. The run is not over until `end` is called. */
  stop(): void {
    this.#stop.abort()
  }

  /** Starts the next run now, if the last has ended, so that its time counts from here. */
  startRun(): void {
    this.#resume(true)
  }

  /** Ends the run, after a problem that cut it short if there was one, and waits for its output. */
  endRun(problem?: Fault, watching = false): Promise<RunState> {
    if (this.#finished) return this.#finished
    if (problem) this.#cutShort(problem, this.path)
    this.#runningTests = []
    const run = this.#run
    this.#finished = run.end(watching).then(() => run.state)
    return this.#finished
  }

  /** Ends the last run of all. Logs that came after a run are no run of their own. */
  async end(problem?: Fault): Promise<RunState> {
    const state = await this.endRun(problem)
    if (!this.state.ended) this.abandon()
    return state
  }

  /** Gives the run up, with no verdict. */
  abandon(): void {
    this.stop()
    this.#run.abandon()
  }

  /** One running test is the problem's place. Several, or one in a group that is not being shown, go in its hint. */
  #cutShort(fault: Fault, path: Path): void {
    const tests = this.#runningTests
    const [only, another] = tests
    const isHere = only && !another && only.slice(0, -1).every((name) => path.includes(name))
    const last = isHere ? only.slice(-1) : []
    const hint =
      tests.length > 0 &&
      !isHere &&
      `Still running:${tests.map((names) => `\n  ${names.join(' > ')}`).join('')}`
    this.emit({ type: 'problem', path: [...path, ...last], ...(hint && { hint }), ...fault })
  }

  /** The run that takes the next event. One that has had only logs does not count until an event `startsRun`. */
  #resume(startsRun: boolean): Run {
    if (this.state.ended) this.#run = new Run(this.#listen(), this.options)
    if (this.#finished && startsRun) {
      this.#finished = undefined
      this.#run.restartClock()
    }
    return this.#run
  }
}
