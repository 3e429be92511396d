import type { Status } from '../../shared/events.js'
import { failureFrom } from '../../shared/failure/from-error.js'
import { type Compared, readJestFailure } from '../../shared/failure/jest-message.js'
import { plural } from '../../shared/text/words.js'
import type { HostRun } from './host-run.js'
import { Lanes } from './lanes.js'

interface JestCase {
  title: string
  ancestorTitles: string[]
  status: string
  duration?: number | null
  invocations?: number
  failureMessages: string[]
  failureDetails?: ({ matcherResult?: Compared } | undefined)[]
}

export interface JestFile {
  testResults: JestCase[]
  console?: { message: string; type: string }[]
  testExecError?: { message?: string; stack?: string | null }
  failureMessage?: string | null
  perfStats?: { runtime?: number }
}

export interface JestTotals {
  numTotalTestSuites: number
  wasInterrupted?: boolean
  runExecError?: { message?: string }
  snapshot?: { failure?: boolean }
}

const STATUSES: Record<string, Status> = { passed: 'pass', failed: 'fail', todo: 'todo' }

export class JestAdapter {
  readonly #run: HostRun
  readonly #lanes = new Lanes()

  constructor(run: HostRun, { numTotalTestSuites }: JestTotals) {
    this.#run = run
    // For a single file, jest prints logs itself instead of handing them over.
    run.shareProcess(['stdout'])
    run.plan(numTotalTestSuites, 'groups')
  }

  fileStart(path: string): void {
    this.#lanes.add(path, () => this.#run.enter([this.#run.nameOf(path)]))
  }

  fileEnd(path: string, result: JestFile): void {
    this.#lanes.add(path, () => this.#report(this.#run.nameOf(path), result), true)
  }

  end({ numTotalTestSuites, wasInterrupted, runExecError, snapshot }: JestTotals): Promise<unknown> {
    this.#lanes.drain()
    if (runExecError) this.#run.error(runExecError.message ?? 'jest could not run the tests')
    return this.#run.end(numTotalTestSuites > 0 && !!(wasInterrupted || snapshot?.failure))
  }

  #report(
    file: string,
    { testResults, console = [], testExecError, failureMessage, perfStats }: JestFile,
  ): void {
    const run = this.#run
    run.enter([file])
    for (const { message, type } of console)
      run.log(message, type === 'error' || type === 'warn' ? 'stderr' : 'log')
    for (const {
      title,
      ancestorTitles,
      status,
      duration,
      invocations = 1,
      failureMessages,
      failureDetails,
    } of testResults) {
      const path = [file, ...ancestorTitles]
      run.enter(path)
      if (invocations > 1) run.log(`"${title}" took ${plural(invocations, 'attempt')}`, 'comment')
      const failure = failureFrom(
        failureMessages.map((text, at) => readJestFailure(text, failureDetails?.[at]?.matcherResult)),
      )
      run.test(path, title, { status: STATUSES[status] ?? 'skip', duration: duration ?? undefined, failure })
    }
    const error =
      testExecError &&
      (testExecError.stack || testExecError.message || failureMessage || 'the file failed to run')
    run.leave([file], {
      duration: perfStats?.runtime,
      failure: error ? failureFrom([readJestFailure(error)]) : undefined,
    })
  }
}
