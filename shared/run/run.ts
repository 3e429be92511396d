import { type Baseline, Census, eventOf } from '../baseline/baseline.js'
import { FirstGuess } from '../baseline/first-guess.js'
import { deathsAmong, LostTests } from '../baseline/lost-tests.js'
import { type Clock, clearInterval, setInterval } from '../clock.js'
import { type BodyEvent, type Fault, FORMAT_VERSION, type Path, type RunEvent } from '../events.js'
import { Reducer } from '../state/reducer.js'
import { isRed, type RunChange, type RunState, sumOf } from '../state/state.js'
import { Project } from '../terminal/project.js'
import { workingDirectory } from '../terminal/system.js'
import { plural } from '../text/words.js'

/** Whatever follows a run: a reporter on its stream, a store, a list of events. */
export interface Listener {
  event(event: RunEvent, run: RunState, change: RunChange): void
  /** A batch of events is over, or time has passed. A promise holds the input back until it settles. */
  flush?(run: RunState): Promise<void> | undefined
  /** It shows the time, so it wants to be flushed while nothing happens. */
  readonly ticks?: boolean
  /** The run will get no end. */
  abandon?(): void
}

/** Remembers how many tests a suite had. A suite is known by its first test. */
export interface SizeMemory {
  recall(firstTest: string): number | undefined
  remember(firstTest: string, tests: number): void
}

export interface RunOptions {
  /** Milliseconds from any fixed point. With none, only durations that the input states are shown. */
  clock?: Clock | undefined
  failOnSkip?: boolean | undefined
  failOnTodo?: boolean | undefined
  /** How many tests there are, for a progress bar. */
  total?: number | undefined
  memory?: SizeMemory | undefined
  baseline?: Baseline | undefined
  /** A run whose only failures are in the baseline is green. */
  allowKnown?: boolean | undefined
  /** Where the tests' sources are. */
  cwd?: string | undefined
}

const TICK_MS = 100

/** One run from start to end: passes each event through the reducer to the listeners, and keeps the time. */
export class Run {
  readonly state = new Reducer()
  readonly #listeners: readonly Listener[]
  readonly #options: RunOptions
  readonly #ticker: NodeJS.Timeout | undefined
  readonly #census: Census | undefined
  readonly #firstGuess: FirstGuess | undefined
  readonly #lostTests: LostTests | undefined
  #startedAt: number | undefined
  #lastEventAt: number | undefined
  #active = false
  #firstTest: string | undefined
  #stated: number | undefined
  #saved = false
  #skippedSuite = false

  constructor(listeners: readonly Listener[], options: RunOptions) {
    this.#listeners = listeners
    this.#options = options
    this.#census = options.baseline && new Census(options.baseline)
    this.#firstGuess = options.baseline && new FirstGuess(options.baseline)
    if (options.baseline && options.allowKnown) this.#lostTests = new LostTests(options.baseline)
    if (options.total) this.state.expected = { total: options.total, estimated: false }
    this.restartClock()
    if (listeners.some(({ ticks }) => ticks)) this.#ticker = setInterval(() => this.flush(), TICK_MS).unref()
    this.#dispatch({ type: 'run-start', version: FORMAT_VERSION })
  }

  /** It was read from a saved run. */
  get isReplay(): boolean {
    return this.#saved
  }

  restartClock(): void {
    this.#startedAt = this.#lastEventAt = this.#options.clock?.()
  }

  emit(event: BodyEvent): void {
    if (event.type === 'test') this.#firstTest ??= this.#recallSize([...event.path, event.name].join('\n'))
    else if (event.type === 'plan' && event.count === 0 && !event.deep) this.#skippedSuite = true
    // A saved run's comparison gives way to ours.
    if (this.#census && event.type === 'output' && event.changes) return
    this.#dispatch((this.#census && this.#firstGuess?.mark(event, this.#census.origin)) ?? event)
  }

  /** Shows names as running, until the next result says what they are. */
  expect(names: Path): void {
    this.state.upcoming = names
  }

  /** Takes in the duration that a document states. That of a `saved` run stands, whatever our clock says. */
  addDuration(duration: number | undefined, saved: boolean): void {
    if (duration !== undefined) this.#stated = (this.#stated ?? 0) + duration
    this.#saved ||= saved
  }

  flush(): Promise<unknown> | undefined {
    this.#readClock()
    const waits = this.#listeners.flatMap((listener) => listener.flush?.(this.state) ?? [])
    return waits.length > 0 ? Promise.all(waits) : undefined
  }

  async end(): Promise<void> {
    const run = this.state
    clearInterval(this.#ticker)
    for (const end of run.endsOfOpenGroups()) this.#dispatch(end)
    if (this.#firstTest !== undefined && run.problems.length === 0) {
      this.#options.memory?.remember(this.#firstTest, sumOf(run.counts))
    }
    this.#compare()
    this.#forbid()
    this.#readClock()
    const times = [this.#stated, this.#saved ? undefined : run.elapsed].filter((time) => time !== undefined)
    this.#dispatch({
      type: 'run-end',
      ok: !isRed(run),
      counts: { ...run.counts },
      problems: run.problems.length,
      ...(times.length > 0 && { duration: Math.round(Math.max(...times)) }),
    })
    await this.flush()
  }

  abandon(): void {
    clearInterval(this.#ticker)
    for (const listener of this.#listeners) listener.abandon?.()
  }

  #dispatch(event: RunEvent): void {
    this.#active = true
    const change = this.state.apply(event)
    this.#census?.follow(event, change)
    this.#lostTests?.follow(event)
    for (const listener of this.#listeners) listener.event(event, this.state, change)
  }

  #recallSize(firstTest: string): string {
    const total = this.state.expected ? undefined : this.#options.memory?.recall(firstTest)
    if (total) this.state.expected = { total, estimated: true }
    return firstTest
  }

  #compare(): void {
    if (!this.#census) return
    const { failures } = this.state
    const changes = this.#census.changes(failures)
    if (this.#lostTests && changes.new === 0) {
      // The run is about to be green, unless a crash hides behind its known failures.
      const project = new Project(this.#options.cwd ?? workingDirectory())
      this.#addProblems([...deathsAmong(failures), ...this.#lostTests.faults(failures, project)])
    }
    this.#dispatch(eventOf(this.#options.allowKnown ? { ...changes, allowKnown: true } : changes))
  }

  #forbid(): void {
    const { skip, todo } = this.state.counts
    const { failOnSkip, failOnTodo } = this.#options
    const forbid = (message: string) => this.#addProblems([{ code: 'forbidden', message }])
    if (failOnSkip && (skip > 0 || this.#skippedSuite)) {
      forbid(
        `--fail-on-skip is set, and the run skipped ${skip > 0 ? plural(skip, 'test') : 'a whole suite'}`,
      )
    }
    if (failOnTodo && todo > 0) forbid(`--fail-on-todo is set, and the run has ${plural(todo, 'todo test')}`)
  }

  #addProblems(faults: readonly Fault[]): void {
    // A saved run may have them already.
    const said = new Set(this.state.problems.map(({ message }) => message))
    for (const fault of faults)
      if (!said.has(fault.message)) this.#dispatch({ type: 'problem', path: [], ...fault })
  }

  /** Once a batch, and not once an event: the clock is too slow for the hot path. */
  #readClock(): void {
    const now = this.#options.clock?.()
    if (now === undefined || this.state.ended) return
    if (this.#active) this.#lastEventAt = now
    this.#active = false
    this.state.elapsed = now - (this.#startedAt ?? now)
    this.state.silentFor = now - (this.#lastEventAt ?? now)
  }
}
