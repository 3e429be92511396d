import type { BodyEvent } from '../../../shared/events.js'
import { Input } from '../../../shared/run/reading/input.js'
import { captureCoverage } from '../results/coverage-output.js'
import type { RunnerRun } from '../results/runner-run.js'

export const INCOMPLETE_COVERAGE = {
  message: 'no test failed, but tap failed the run',
  hint: 'It does that when coverage is incomplete or empty, unless it is given --allow-incomplete-coverage or --allow-empty-coverage.',
}

/** Each of tap's top-level subtests is a file, and is named after it. */
export function withFiles(event: BodyEvent): BodyEvent {
  if (event.type === 'group-start' && event.path.length === 0) return { ...event, kind: 'file' }
  if (event.type !== 'test' && event.type !== 'group-end') return event
  const [file = event.name] = event.path
  return {
    ...event,
    file,
    ...(event.path.length === 0 && event.failure && event.type === 'test' && { failedIn: 'file' }),
  }
}

/** As its reporter, we get plain TAP from tap. Before it ends that, it prints its coverage and sets its exit code. */
export class TapAdapter {
  readonly #input: Input
  readonly #run: RunnerRun

  /** `sharesStdout`: the report goes to standard output, so tap's coverage table there is captured and made part of it. */
  constructor(run: RunnerRun, sharesStdout: boolean) {
    this.#input = new Input(run.pipeline, { amend: withFiles })
    this.#run = run
    if (!sharesStdout) return
    captureCoverage(this.#run, ['stdout'])
    this.#run.reportOnExit(() => this.#input.end(true))
  }

  write(chunk: string | Uint8Array): void {
    void this.#input.write(chunk)
  }

  end(): Promise<unknown> {
    this.#input.end(false)
    return this.#run.end(!!process.exitCode, INCOMPLETE_COVERAGE)
  }
}
