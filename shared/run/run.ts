import type { Comparison } from '../baseline/comparison.js'
import { SavedChanges } from '../baseline/saved-changes.js'
import { type Clock, clearInterval, setInterval } from '../clock.js'
import {
  type BodyEvent,
  type Fault,
  FORMAT_VERSION,
  type Path,
  type RunEvent,
  type Runner,
  type RunStartEvent,
  type TestName,
} from '../events.js'
import type { Checkout } from '../files/checkout.js'
import { Reducer } from '../state/reducer.js'
import { isRed, type RunChange, type RunState } from '../state/state.js'
import { plural } from '../text/words.js'
import type { RerunCheck } from './rerun/rerun-check.js'

/** Whatever follows a run: a reporter on its stream, a store, a list of events. */
export interface Listener {
  event(event: RunEvent, run: RunState, change: RunChange): void
  /** A batch of events is over, or time has passed. A promise holds the input back until it settles. */
  flush?(run: RunState): Promise<void> | undefined
  /** The listener shows the time, so it is flushed ten times a second even while nothing happens. */
  readonly ticks?: boolean
  /** These tests have started, and have no result yet. Only some runners say. */
  running?(tests: readonly Path[]): void
  /** The run is given up, and no `run-end` will come. */
  abandon?(): void
}

export interface RunOptions {
  /** Starts a run's comparison with the baseline, if there is one. */
  compare?: (() => Comparison) | undefined
  /** Milliseconds from any fixed point. With none, only durations that the input states are shown. */
  clock?: Clock | undefined
  failOnSkip?: boolean | undefined
  failOnTodo?: boolean | undefined
  failOnFlaky?: boolean | undefined
  /** How many tests there are, for a progress bar. */
  total?: number | undefined
  /** How many tests the suite that starts with this one had last time. */
  lastSize?: ((firstTest: TestName) => number | undefined) | undefined
  /** Set if the runners have been asked for the last run's failures alone. */
  rerun?: RerunCheck | undefined
  /** For `run-start`, so that the run can be saved and then read in another checkout. */
  checkout?: Checkout | undefined
  /** Says which code is being tested. It is asked for each run, since a watched run follows an edit. */
  codeVersion?: (() => Pick<RunStartEvent, 'commit' | 'edits'>) | undefined
  /** The runner that we are inside of. */
  runner?: RunStartEvent['runner']
}

const TICK_MS = 100

/** One run from start to end: passes each event through the reducer to the listeners, and keeps the time. */
export class Run {
  readonly #reducer = new Reducer()
  readonly state: RunState & Readonly<Pick<Reducer, 'path' | 'groupTotals'>> = this.#reducer
  readonly #listeners: readonly Listener[]
  readonly #options: RunOptions
  readonly #ticker: NodeJS.Timeout | undefined
  readonly #comparison: Comparison
  /** Those that have handed a run over. */
  readonly #runners = new Map<string, Runner>()
  #startedAt: number | undefined
  #lastEventAt: number | undefined
  #hadEventSinceTick = false
  #hadTest = false
  #statedDuration: number | undefined
  #isReplay = false
  #skippedSuite = false

  constructor(listeners: readonly Listener[], options: RunOptions) {
    const { checkout, codeVersion, runner } = options
    this.#listeners = listeners
    this.#options = options
    // With no baseline, the input may still be saved runs that had one.
    this.#comparison = options.compare?.() ?? new SavedChanges()
    if (options.total) this.#reducer.expectTests(options.total, false)
    this.restartClock()
    if (listeners.some(({ ticks }) => ticks)) this.#ticker = setInterval(() => this.flush(), TICK_MS).unref()
    this.#dispatch({
      type: 'run-start',
      version: FORMAT_VERSION,
      ...checkout,
      ...codeVersion?.(),
      ...(runner && { runner }),
    })
  }

  /** The input was a saved run. */
  get isReplay(): boolean {
    return this.#isReplay
  }

  restartClock(): void {
    this.#startedAt = this.#lastEventAt = this.#options.clock?.()
  }

  emit(event: BodyEvent): void {
    if (event.type === 'test' && !this.#hadTest) this.#expectAsManyAsBefore(event)
    else if (event.type === 'plan' && event.count === 0 && !event.deep) this.#skippedSuite = true
    const marked = this.#comparison.mark(this.#withRunner(event), this.state)
    if (marked) this.#dispatch(marked)
  }

  /** Shows names as running, until the next result says what they are. */
  expect(names: Path): void {
    this.#reducer.announce(names)
  }

  setRunning(tests: readonly Path[]): void {
    this.#reducer.runningTests = tests
    for (const listener of this.#listeners) listener.running?.(tests)
  }

  addRunner(runner: Runner): void {
    this.#runners.set(JSON.stringify([runner.name, runner.cwd, runner.launch]), runner)
  }

  /** Adds a duration that the input states, as in `# duration_ms 52`. For a `saved` run, our clock is ignored. */
  addDuration(duration: number | undefined, saved: boolean): void {
    if (duration !== undefined) this.#statedDuration = (this.#statedDuration ?? 0) + duration
    this.#isReplay ||= saved
  }

  flush(): Promise<unknown> | undefined {
    this.#readClock()
    const waits = this.#listeners.flatMap((listener) => listener.flush?.(this.state) ?? [])
    return waits.length > 0 ? Promise.all(waits) : undefined
  }

  async end(watching = false): Promise<void> {
    const run = this.state
    clearInterval(this.#ticker)
    for (const end of this.#reducer.endsOfOpenGroups()) this.#dispatch(end)
    this.#addProblems(this.#options.rerun?.conclude(run) ?? [])
    this.#applyFailOnFlags()
    this.#compare()
    this.#readClock()
    const times = [this.#statedDuration, this.#isReplay ? undefined : run.elapsed].filter(
      (time) => time !== undefined,
    )
    this.#dispatch({
      type: 'run-end',
      ok: !isRed(run),
      counts: { ...run.counts },
      problems: run.problems.length,
      ...(times.length > 0 && { duration: Math.round(Math.max(...times)) }),
      ...(this.#reducer.partial.length > 0 && { partial: [...this.#reducer.partial] }),
      ...(this.#runners.size > 0 && { runners: [...this.#runners.values()] }),
      ...(watching && { watching }),
    })
    await this.flush()
  }

  abandon(): void {
    clearInterval(this.#ticker)
    for (const listener of this.#listeners) listener.abandon?.()
  }

  #dispatch(event: RunEvent): void {
    this.#hadEventSinceTick = true
    const change = this.#reducer.apply(event)
    this.#comparison.follow(event, change)
    this.#options.rerun?.follow(event)
    for (const listener of this.#listeners) listener.event(event, this.state, change)
  }

  /** A failure names its runner, since the command may put the results of several into one run. */
  #withRunner(event: BodyEvent): BodyEvent {
    const { runner } = this.#options
    if (!runner) return event
    if (event.type === 'problem') return event.code === 'error' ? { ...event, runner } : event
    return 'status' in event && event.status === 'fail' ? { ...event, runner } : event
  }

  #expectAsManyAsBefore(firstTest: TestName): void {
    this.#hadTest = true
    const total = this.#options.total ? undefined : this.#options.lastSize?.(firstTest)
    if (total) this.#reducer.expectTests(total, true)
  }

  #compare(): void {
    const { changes, faults } = this.#comparison.conclude(this.state)
    this.#addProblems(faults)
    if (!changes) return
    // The text is for readers that know nothing of `changes`.
    const text = `against the baseline: ${changes.new} new, ${changes.known.length} known`
    this.#dispatch({ type: 'output', path: [], kind: 'comment', text, changes })
  }

  #applyFailOnFlags(): void {
    const { skip, todo } = this.state.counts
    const { failOnSkip, failOnTodo, failOnFlaky } = this.#options
    const forbid = (message: string) => this.#addProblems([{ code: 'forbidden', message }])
    if (failOnSkip && (skip > 0 || this.#skippedSuite)) {
      forbid(
        `--fail-on-skip is set, and the run skipped ${skip > 0 ? plural(skip, 'test') : 'a whole suite'}`,
      )
    }
    if (failOnTodo && todo > 0) forbid(`--fail-on-todo is set, and the run has ${plural(todo, 'todo test')}`)
    const flaky = this.state.flaky?.length ?? 0
    if (failOnFlaky && flaky > 0)
      forbid(`--fail-on-flaky is set, and ${plural(flaky, 'test')} passed only on a retry`)
  }

  #addProblems(faults: readonly Fault[]): void {
    // A saved run that was made with the same options has these problems already.
    const said = new Set(this.state.problems.map(({ message }) => message))
    for (const fault of faults)
      if (!said.has(fault.message)) this.#dispatch({ type: 'problem', path: [], ...fault })
  }

  /** Called once for a batch of events, since reading the clock for each would slow a large run. */
  #readClock(): void {
    const now = this.#options.clock?.()
    if (now === undefined || this.state.ended) return
    if (this.#hadEventSinceTick) this.#lastEventAt = now
    this.#hadEventSinceTick = false
    this.#reducer.tick(now - (this.#startedAt ?? now), now - (this.#lastEventAt ?? now))
  }
}
