import type { Fault, GroupKind, OutputEvent, PartialReason, Path, Status } from '../../../shared/events.js'
import { Project } from '../../../shared/files/project-files.js'
import type { Ending, Pipeline } from '../../../shared/run/pipeline.js'
import { isRed, type RunState } from '../../../shared/state/state.js'
import { messageOf } from '../../../shared/text/words.js'
import { type Capture, captureLines, type StreamName } from '../process/capture-output.js'
import { WORKING_DIRECTORY } from '../process/real-process.js'

type Owner = OutputEvent['owner']

const UNEXPLAINED: Fault = { code: 'error', message: 'no test failed, but the runner failed the run' }
const EXITED: Fault = {
  code: 'exit',
  message: 'the process exited before the run had ended',
  failedIn: 'process',
}

/** What every adapter reports a run to. It makes the events, and opens and closes groups to match each test's path. */
export class RunnerRun {
  readonly pipeline: Pipeline
  readonly #project = new Project(WORKING_DIRECTORY)
  readonly #captures: Capture[] = []
  /** The tests that have started and have no result yet, by any key that the adapter chooses. */
  readonly #running = new Map<string, Path>()
  #groupKinds: readonly GroupKind[] = []
  #watching = false
  #hasSurvived = false
  #onExit: (() => void) | undefined
  #logOwner: Owner
  #ending: Promise<RunState> | undefined

  /** The pipeline must have started a run. */
  constructor(pipeline: Pipeline) {
    this.pipeline = pipeline
  }

  get state(): RunState {
    return this.pipeline.state
  }

  get ended(): boolean {
    return !!this.#ending
  }

  /** Starts the run after this one, on the same outputs. */
  next(): RunnerRun {
    this.pipeline.startRun()
    return new RunnerRun(this.pipeline)
  }

  /** A file's name in the report. As a group, it has the name of its `project` in front. */
  nameOf(file: string, project?: string): string {
    const name = this.#project.show(file)
    return project ? `[${project}] ${name}` : name
  }

  /** What the groups are, outermost first. The last kind goes for all deeper groups too. */
  groupsAre(...kinds: GroupKind[]): void {
    this.#groupKinds = kinds
  }

  /** How many `tests` there are at any depth, or how many top-level `groups`. */
  plan(count: number, of: 'tests' | 'groups'): void {
    if (count > 0)
      this.pipeline.emit({ type: 'plan', path: [], count, ...(of === 'tests' && { deep: true }) })
  }

  /** `startTime` is when the innermost group began, in milliseconds since 1970. */
  enter(path: Path, startTime?: number): void {
    this.#moveTo(path, startTime)
    void this.pipeline.flush()
  }

  /** Ends the group at `path`, which may have an error of its own. */
  leave(path: Path, ending: Ending = {}): void {
    if (this.#ending) return
    if (!ending.failure && path.some((name, depth) => this.pipeline.path[depth] !== name)) return
    this.#moveTo(path)
    this.pipeline.endGroup({ status: ending.status, ...this.#detailsOf(ending) })
    void this.pipeline.flush()
  }

  /** Tells of a test that has started, so that it can be named if the run stops in it. */
  testStarted(key: string, names: Path): void {
    this.#running.set(key, names)
    this.#tellRunning()
  }

  testEnded(key: string): void {
    if (this.#running.delete(key)) this.#tellRunning()
  }

  test(path: Path, name: string, ending: Ending & { status: Status }): void {
    if (this.#ending) return
    this.#moveTo(path)
    this.pipeline.emit({ type: 'test', name, path, status: ending.status, ...this.#detailsOf(ending) })
    void this.pipeline.flush()
  }

  /** `owner` says who wrote it, if that is known: the next test to be reported, or the group that is open. */
  log(text: string, kind: 'log' | 'stderr' | 'comment' = 'log', owner?: Owner): void {
    if (this.#ending) return
    const path = this.state.running
    for (const line of text.split(/\r?\n/)) {
      if (line.trim()) this.pipeline.emit({ type: 'output', path, kind, text: line, ...(owner && { owner }) })
    }
    void this.pipeline.flush()
  }

  /** Text about the whole run, such as a table of coverage, which is printed above the totals. */
  note(topic: NonNullable<OutputEvent['topic']>, text: string): void {
    if (this.#ending || !text.trim()) return
    this.pipeline.emit({ type: 'output', path: [], kind: 'comment', text: text.trimEnd(), topic })
  }

  /** Some tests did not run, and `text` says why. It is said once for each reason. */
  partial(reason: PartialReason, text: string): void {
    if (this.#ending || this.state.partial?.includes(reason)) return
    this.pipeline.emit({ type: 'output', path: [], kind: 'comment', text, topic: 'runner', partial: reason })
  }

  /** The runner will wait for files to change once this run has ended. `text` tells the user so. */
  watches(text = ''): void {
    this.#watching = true
    this.note('watch', text)
  }

  /** An error outside any test. If the runner knows which `file` it came from, a rerun runs that file alone. */
  error(message: string, { failure, hint, file }: Pick<Fault, 'failure' | 'hint' | 'file'> = {}): void {
    const known = {
      ...(hint && { hint }),
      ...(failure && { failure }),
      ...(file && { file: this.nameOf(file) }),
    }
    this.#problem({ code: 'error', message, ...known })
  }

  /** Our own code has thrown, so a result may be lost, or the run's end. The runner's exit code then gives the verdict. */
  survive(error: unknown): void {
    if (this.#hasSurvived) return
    this.#hasSurvived = true
    this.partial(
      'stopped',
      `tap-report failed inside the runner, so results may be missing: ${messageOf(error)}`,
    )
    process.prependOnceListener('exit', (code) => void this.end(!!(process.exitCode ?? code)))
  }

  /** Some tests did not run, so the run cannot be green. If it is red already, that is only worth a note. */
  cutShort(message: string): void {
    if (isRed(this.state)) this.partial('stopped', message)
    else this.#problem({ code: 'interrupted', message })
  }

  /** Diverts a stream of the process until the run ends, so that it cannot break a live line or a line of JSON. */
  capture(stream: StreamName, onLines = (text: string) => this.logFrom(stream, text)): Capture {
    const capture = captureLines(stream, onLines)
    this.#captures.push(capture)
    return capture
  }

  logFrom(stream: StreamName, text: string): void {
    this.log(text, stream === 'stdout' ? 'log' : stream, this.#logOwner)
  }

  /** Says whose the captured logs are from now on, for a runner whose tests run one at a time in our process. */
  setLogOwner(owner: Owner): void {
    for (const capture of this.#captures) capture.flush()
    this.#logOwner = owner
  }

  /** Ends the run as red if the process exits first. In `beforeEnd`, the adapter may add results, or end the run itself. */
  reportOnExit(beforeEnd?: () => void, { first = false } = {}): void {
    this.#onExit = () => {
      beforeEnd?.()
      this.#release()
      this.#ending ??= this.pipeline.endRun(EXITED)
    }
    process[first ? 'prependOnceListener' : 'once']('exit', this.#onExit)
  }

  /** The runner keeps the exit code, so if it says that the run `failed`, our verdict follows. `why` is the likely cause. */
  end(failed = false, why: Partial<Fault> = {}): Promise<RunState> {
    if (this.#ending) return this.#ending
    this.#release()
    this.#moveTo([])
    this.pipeline.setRunning([])
    const problem = failed && !isRed(this.state) ? { ...UNEXPLAINED, ...why } : undefined
    this.#ending = this.pipeline.endRun(problem, this.#watching)
    return this.#ending
  }

  #release(): void {
    for (const capture of this.#captures.splice(0)) capture.stop()
    if (this.#onExit) process.off('exit', this.#onExit)
  }

  #tellRunning(): void {
    if (!this.#ending) this.pipeline.setRunning([...this.#running.values()])
  }

  #problem(fault: Fault): void {
    if (!this.#ending) this.pipeline.emit({ type: 'problem', path: this.state.running, ...fault })
  }

  #moveTo(path: Path, startTime?: number): void {
    if (this.#ending) return
    const shared = path.findIndex((name, depth) => this.pipeline.path[depth] !== name)
    const kept = shared < 0 ? path.length : shared
    while (this.pipeline.path.length > kept) this.pipeline.endGroup()
    for (const name of path.slice(kept)) {
      const kind = this.#groupKinds[this.pipeline.path.length] ?? this.#groupKinds.at(-1)
      const startedAt = startTime && new Date(startTime).toISOString()
      this.pipeline.startGroup(name, { ...(kind && { kind }), ...(startedAt && { startedAt }) })
    }
  }

  #detailsOf({ kind, reason, duration, failure, failedIn, passes, file, attempts = 1 }: Ending): Ending {
    return {
      ...(kind && { kind }),
      ...(reason && { reason }),
      ...(typeof duration === 'number' && { duration }),
      ...(failure && { failure, ...(failedIn && { failedIn }) }),
      ...(passes && { passes }),
      ...(file && { file: this.nameOf(file) }),
      ...(attempts > 1 && { attempts }),
    }
  }
}
