import type { Failure, Fault, Path, Status } from '../../shared/events.js'
import type { Ending, Pipeline } from '../../shared/run/pipeline.js'
import { isRed, type RunState } from '../../shared/run/state.js'
import { Project } from '../../shared/terminal/project.js'
import { captureLines } from './capture.js'

/** What every adapter talks to. Groups open and close by themselves, to follow the paths that it is given. */
export class HostRun {
  readonly #pipeline: Pipeline
  readonly #project = new Project(process.cwd())
  readonly #restores: (() => void)[] = []
  #ending: Promise<RunState> | undefined

  constructor(pipeline: Pipeline) {
    this.#pipeline = pipeline
  }

  get state(): RunState {
    return this.#pipeline.state
  }

  /** A test file's name as a group. */
  nameOf(file: string): string {
    return this.#project.show(file)
  }

  /** How many `tests` there are at any depth, or how many top-level `groups`. */
  plan(count: number, of: 'tests' | 'groups'): void {
    if (count > 0)
      this.#pipeline.emit({ type: 'plan', path: [], count, ...(of === 'tests' && { deep: true }) })
  }

  enter(path: Path): void {
    const shared = path.findIndex((name, depth) => this.#pipeline.path[depth] !== name)
    const kept = shared < 0 ? path.length : shared
    while (this.#pipeline.path.length > kept) this.#pipeline.endGroup()
    for (const name of path.slice(kept)) this.#pipeline.startGroup(name)
    void this.#pipeline.flush()
  }

  /** Ends the group at `path`, which may have an error of its own. */
  leave(path: Path, ending: Ending = {}): void {
    if (!ending.failure && path.some((name, depth) => this.#pipeline.path[depth] !== name)) return
    this.enter(path)
    this.#pipeline.endGroup({ status: ending.status, ...detailsOf(ending) })
    void this.#pipeline.flush()
  }

  test(path: Path, name: string, ending: Ending & { status: Status }): void {
    this.enter(path)
    this.#pipeline.emit({ type: 'test', name, path, status: ending.status, ...detailsOf(ending) })
    void this.#pipeline.flush()
  }

  log(text: string, kind: 'log' | 'stderr' | 'comment' = 'log'): void {
    if (this.#ending) return
    for (const line of text.split(/\r?\n/)) {
      if (line.trim()) this.#pipeline.emit({ type: 'output', path: this.state.running, kind, text: line })
    }
    void this.#pipeline.flush()
  }

  /** An error outside any test. */
  error(message: string, failure?: Failure): void {
    this.#pipeline.emit({
      type: 'problem',
      path: this.state.running,
      code: 'error',
      message,
      ...(failure && { failure }),
    })
  }

  /**
   * For runners whose tests share our process. Their logs become events, so that they cannot break a
   * live line or a line of JSON, and a `process.exit()` in a test still gets its report.
   */
  shareProcess(streams: ('stdout' | 'stderr')[]): void {
    for (const name of streams) {
      this.#restores.push(
        captureLines(process[name], (text) => this.log(text, name === 'stdout' ? 'log' : name)),
      )
    }
    const onExit = () =>
      void this.#finish({ code: 'exit', message: 'the process exited before the run had ended' })
    process.once('exit', onExit)
    this.#restores.push(() => process.off('exit', onExit))
  }

  /** The runner keeps the exit code, so if it says that the run `failed`, our verdict follows. `failure` is the likely cause. */
  end(failed = false, failure?: Failure): Promise<RunState> {
    const unexplained = failed && !isRed(this.state)
    if (!this.#ending) this.enter([])
    return this.#finish(
      unexplained
        ? {
            code: 'error',
            message: 'no test failed, but the runner failed the run',
            ...(failure && { failure }),
          }
        : undefined,
    )
  }

  #finish(fault: Fault | undefined): Promise<RunState> {
    for (const restore of this.#restores.splice(0)) restore()
    this.#ending ??= this.#pipeline.end(fault)
    return this.#ending
  }
}

function detailsOf({ reason, duration, failure }: Ending): Ending {
  return {
    ...(reason && { reason }),
    ...(typeof duration === 'number' && { duration }),
    ...(failure && { failure }),
  }
}
