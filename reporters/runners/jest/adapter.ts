import { isAbsolute } from 'node:path'
import type { Status } from '../../../shared/events.js'
import { plural } from '../../../shared/text/words.js'
import type { Output } from '../../output/stream-destination.js'
import type { Capture } from '../process/capture-output.js'
import { processWide, STDERR, STDOUT } from '../process/real-process.js'
import { noteFilter, noteFocus, noteHeap, noteSeed, WAITING } from '../results/common-notes.js'
import { captureCoverage } from '../results/coverage-output.js'
import { ReportQueue } from '../results/report-queue.js'
import type { RunnerRun } from '../results/runner-run.js'
import { noteSnapshots, type SnapshotNames } from '../results/snapshots.js'
import { filesAsGroups, StillFailing } from '../results/still-failing.js'
import { failuresOf, fileFailureOf } from './failures.js'
import { JestLogs, type OwnedLogs } from './logs.js'
import type {
  JestCase,
  JestCaseStart,
  JestConfig,
  JestFile,
  JestFileResult,
  JestLog,
  JestTotals,
} from './types.js'

const STATUSES: Record<string, Status> = { passed: 'pass', failed: 'fail', todo: 'todo' }
const COVERAGE_ROW = /\|.*\||^=+(?: Coverage summary =+)?$| : .*% \( \d+\/\d+ \)/m
/** The problem for a log or an import after a test file has ended. jest only prints that, and sets the exit code. */
const LATE_CODE = {
  message: 'jest failed the run outside any test',
  hint: 'It does that for a log or an import after a test file has ended, as from a timer or a promise that no test waited for. Its message is on standard error.',
}

/** The stream for our report. With `--json`, jest sets `useStderr` and keeps standard output for its JSON. */
export const streamOf = ({ useStderr }: JestConfig) => (useStderr ? 'stderr' : 'stdout')

export class JestAdapter {
  readonly logs: JestLogs
  readonly #run: RunnerRun
  readonly #config: JestConfig
  /** jest keeps this one object up to date. */
  readonly #totals: JestTotals
  readonly #queue = new ReportQueue()
  readonly #capture: Capture
  /** The path of each file that has reported, by its name. */
  readonly #files = new Map<string, string>()
  readonly #snapshots: Required<SnapshotNames> = { added: [], updated: [] }
  #awaitsCoverage = false

  constructor(run: RunnerRun, config: JestConfig, totals: JestTotals, inBand: boolean) {
    this.#run = run
    this.#config = config
    this.#totals = totals
    this.logs = new JestLogs(inBand, !!config.randomize)
    const stream = streamOf(config)
    eraseFirstLine(stream === 'stdout' ? STDOUT : STDERR)
    this.#capture = run.capture(stream, (text) => {
      // jest 27 prints coverage before it tells us that the run is over.
      const isCoverage = config.collectCoverage && this.#files.size >= totals.numTotalTestSuites
      if (isCoverage && COVERAGE_ROW.test(text)) run.note('coverage', text)
      else run.logFrom(stream, this.logs.keepPrinted(text))
    })
    run.reportOnExit(() => (this.#awaitsCoverage ? void this.#finish() : this.#drain()))
    run.groupsAre('file', 'suite')
    noteFilter(run, config.testNamePattern)
    run.plan(totals.numTotalTestSuites, 'groups')
  }

  fileStart(file: JestFile): void {
    const startTime = Date.now()
    this.#queue.add(queueIdsOf(file), () => this.#run.enter([this.#nameOf(file)], startTime))
  }

  testStart(file: JestFile, { fullName, ancestorTitles, title, mode }: JestCaseStart): void {
    this.logs.testStarted(fullName)
    if (mode === 'only') noteFocus(this.#run)
    if (mode !== 'skip' && mode !== 'todo')
      this.#run.testStarted(this.#keyOf(file, fullName), [this.#nameOf(file), ...ancestorTitles, title])
  }

  testEnd(file: JestFile, { fullName }: JestCase): void {
    this.logs.testEnded(fullName)
    this.#run.testEnded(this.#keyOf(file, fullName))
  }

  fileEnd(file: JestFile, result: JestFileResult): void {
    const verbose = file.context?.config.verbose ?? this.#config.verbose
    for (const { fullName } of result.testResults) this.#run.testEnded(this.#keyOf(file, fullName))
    // jest empties a result once its reporters have seen it, and this one may have to wait for its turn.
    const kept = { ...result }
    const logs = this.logs.take(file.path, result, !!verbose)
    this.#queue.add(queueIdsOf(file), () => this.#report(file, kept, logs), true)
  }

  async end(): Promise<void> {
    // When it bails out, jest may end a run once for each worker.
    if (this.#awaitsCoverage) return
    const run = this.#run
    const { bail, watch, watchAll, showSeed, seed, collectCoverage, reporters = [] } = this.#config
    const { numTotalTestSuites, numFailedTests, wasInterrupted, runExecError, snapshot = {} } = this.#totals
    const watching = watch || watchAll
    this.#capture.stop()
    this.#drain()
    run.enter([])

    const bailed = !!bail && numFailedTests >= bail && this.#files.size < numTotalTestSuites
    if (runExecError) run.error(runExecError.message ?? 'jest could not run the tests')
    // When watching, the exit code stays set from an earlier run.
    if (!watching && Number(process.exitCode)) run.error(LATE_CODE.message, LATE_CODE)
    if (bailed) run.cutShort(`jest bailed out after ${plural(numFailedTests, 'failed test')}`)
    else if (wasInterrupted && numTotalTestSuites > 0) run.cutShort('the run was interrupted')
    if (showSeed) noteSeed(run, seed)
    noteSnapshots(run, snapshot, this.#snapshots, watching ? 'watching' : 'jest')
    if (watching) {
      processWide('jest failures', () => new StillFailing()).addTo(run, filesAsGroups(run, this.#files))
      run.watches(WAITING)
    }

    this.#awaitsCoverage = !!collectCoverage && !runExecError
    if (!this.#awaitsCoverage) return void (await this.#finish())
    // jest's own reporters print to standard error after coverage, so it is taken only if there are none.
    const hasNoOwnReporter = reporters.every(([name]) => isAbsolute(name))
    captureCoverage(run, hasNoOwnReporter ? ['stdout', 'stderr'] : ['stdout'])
  }

  /** Every reporter is done, coverage among them, and jest is about to give its verdict. */
  reportersDone(): void {
    if (this.#awaitsCoverage) void Promise.resolve().then(() => this.#finish(!this.#totals.success))
  }

  #finish(failed = false): Promise<unknown> {
    const { numTotalTestSuites, numFailedTests, snapshot } = this.#totals
    if (numTotalTestSuites === 0) return this.#run.end()
    if (!snapshot?.failure) return this.#run.end(failed || numFailedTests > 0)
    const why = snapshot.unmatched ? 'a snapshot failed' : 'it has obsolete snapshots'
    return this.#run.end(true, { message: `jest failed the run, since ${why}` })
  }

  #drain(): void {
    this.#queue.drain()
    this.#print(this.logs.takeRest())
  }

  #keyOf(file: JestFile, fullName: string): string {
    return `${this.#nameOf(file)}\n${fullName}`
  }

  #nameOf({ path, context }: JestFile): string {
    return this.#run.nameOf(path, context?.config.displayName?.name)
  }

  #report(file: JestFile, result: JestFileResult, logs: OwnedLogs): void {
    const run = this.#run
    const name = this.#nameOf(file)
    const failures = failuresOf(result)
    run.enter([name])
    this.#print(logs.get(undefined), 'group')
    for (const [at, test] of result.testResults.entries()) {
      const path = [name, ...test.ancestorTitles]
      run.enter(path)
      this.#print(logs.get(test), 'test')
      for (const reason of test.retryReasons ?? []) run.log(retryLine(test, reason), 'comment', 'test')
      run.test(path, test.title, {
        status: STATUSES[test.status] ?? 'skip',
        duration: test.duration ?? undefined,
        failure: failures[at],
        file: file.path,
        attempts: test.invocations,
      })
    }
    if (result.memoryUsage) noteHeap(run, name, result.memoryUsage)
    run.leave([name], {
      duration: result.perfStats?.runtime,
      failure: fileFailureOf(result),
      // A file whose tests ran can only have failed in an `afterAll`.
      failedIn: result.testResults.length > 0 ? 'hook' : 'file',
      file: file.path,
    })
    this.#files.set(name, file.path)
    this.#nameSnapshots(name, result)
  }

  /** jest names a snapshot that failed, and only counts the others for each file. */
  #nameSnapshots(file: string, { snapshot }: JestFileResult): void {
    for (const news of ['added', 'updated'] as const) {
      if (snapshot?.[news]) this.#snapshots[news].push(`${file}: ${snapshot[news]}`)
    }
  }

  #print(logs: JestLog[] = [], owner?: 'test' | 'group'): void {
    for (const { message, type } of logs)
      this.#run.log(message, type === 'error' || type === 'warn' ? 'stderr' : 'log', owner)
  }
}

/** On a terminal, jest says that it is looking for tests, and leaves it to a reporter to erase that. */
function eraseFirstLine(output: Output): void {
  if (output.isTTY && process.env.TERM !== 'dumb') output.write('\r\x1b[K')
}

/** Several projects may run the same file. */
const queueIdsOf = ({ path, context }: JestFile) => [
  `${context?.config.id} ${context?.config.displayName?.name} ${path}`,
]

/** jest gives the error before a retry only with `logErrorsBeforeRetry`. The user asked for it, so only its stack is cut. */
const retryLine = ({ title }: JestCase, reason: string) =>
  `retrying "${title}" after: ${reason.split(/^ +at /m, 1)[0]}`
