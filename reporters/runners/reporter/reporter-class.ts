import { pipeline, type Transform, type TransformCallback } from 'node:stream'
import { isText } from '../../../shared/input/source.js'
import type { ReporterName } from '../../index.js'
import { PipedReport } from '../../output/piped-report.js'
import { restoreArguments } from '../hand-over/offer.js'
import { JestAdapter, streamOf } from '../jest/adapter.js'
import type {
  JestCase,
  JestCaseStart,
  JestConfig,
  JestFile,
  JestFileResult,
  JestTotals,
} from '../jest/types.js'
import { followMocha, type MochaOptions, type MochaRunner, reporterOptionsOf } from '../mocha/adapter.js'
import { NodeTestAdapter } from '../node-test/adapter.js'
import { bypassedOnExit, nodeTestSetup } from '../node-test/destination.js'
import type { NodeTestEvent } from '../node-test/types.js'
import { followQunit, type Qunit } from '../qunit/adapter.js'
import { RunnerRun } from '../results/runner-run.js'
import { TapAdapter } from '../tap/adapter.js'
import { printsTap, VitestAdapter } from '../vitest/adapter.js'
import type {
  Vitest,
  VitestCase,
  VitestError,
  VitestLog,
  VitestModule,
  VitestSuite,
} from '../vitest/types.js'
import { type RunnerSetup, runnerPipeline } from './runner-pipeline.js'

/** What a runner loads. It is for runners alone, and its methods are no part of our API. */
export type RunnerReporter = (new (
  ...args: unknown[]
) => Transform) &
  ((events: AsyncIterable<unknown>) => AsyncGenerator<string>)

/** A class that can also be called without `new`, which is what node:test's `run().compose(reporter)` does. */
export function runnerReporter(name: ReporterName): RunnerReporter {
  const Reporter = reporterClass(name)
  async function* report(events: AsyncIterable<unknown>): AsyncGenerator<string> {
    // An error destroys the reporter's stream, and so is thrown from here.
    yield* pipeline(events, new Reporter().setEncoding('utf8'), () => {})
  }
  const apply = (_class: unknown, _this: unknown, [events]: [AsyncIterable<unknown>?]) =>
    events ? report(events) : new Reporter()
  return new Proxy(Reporter, { apply }) as RunnerReporter
}

/**
 * One class that every runner accepts. node:test and tap pipe through it, mocha passes its runner to
 * the constructor, QUnit calls `init`, and jest and vitest call methods whose names do not clash.
 */
function reporterClass(name: ReporterName): new (...args: unknown[]) => Transform {
  function newRun(setup: RunnerSetup): RunnerRun {
    const run = new RunnerRun(runnerPipeline(name, setup))
    if (setup.mayHandOver !== false) restoreArguments()
    return run
  }

  return class TapReport extends PipedReport {
    /** The constructor's arguments, which differ from runner to runner. */
    readonly #args: unknown[]
    readonly #endMocha: ((failures: number) => Promise<unknown>) | undefined
    #jest: JestAdapter | undefined
    #vitest: VitestAdapter | undefined
    #nodeTest: NodeTestAdapter | undefined
    #tap: TapAdapter | undefined

    static init(qunit: Qunit): void {
      followQunit(qunit, newRun({ runner: 'qunit' }))
    }

    constructor(...args: unknown[]) {
      super()
      this.#args = args
      const [runner, options = {}] = args as [MochaRunner?, MochaOptions?]
      // A test that shares our process may log before node:test has sent us any event.
      if (args.length === 0 && nodeTestSetup(name).sharesStdoutWithTests) this.#nodeTestAdapter()
      if (typeof runner?.once !== 'function') return
      this.#endMocha = followMocha(
        runner,
        options,
        newRun({ runner: 'mocha', options: reporterOptionsOf(options) }),
      )
    }

    /** mocha waits for this, even with `--exit`. */
    done(failures: number, exit: (failures: number) => void): void {
      void this.#endMocha?.(failures).finally(() => exit(failures))
    }

    // node:test sends events, and tap sends TAP.

    override _transform(
      chunk: string | Uint8Array | NodeTestEvent,
      _encoding: string,
      next: TransformCallback,
    ): void {
      if (isText(chunk)) this.#tapAdapter().write(chunk)
      else this.#nodeTestAdapter().event(chunk)
      next()
    }

    override _flush(next: TransformCallback): void {
      const adapter = this.#nodeTest ?? this.#tapAdapter()
      adapter.end().then(() => next(), next)
    }

    #tapAdapter(): TapAdapter {
      if (this.#tap) return this.#tap
      const piped = this.destination()
      const isStdout = piped.screen === process.stdout
      // The command may take over the report if tap pipes us to standard output, or to its `--reporter-file`, for which
      // it sets this variable. Any other stream belongs to a program that wants to read the report itself.
      const mayHandOver = isStdout || !!process.env.TAP_REPORTER_FILE
      const setup: RunnerSetup = {
        runner: 'tap',
        to: isStdout ? 'stdout' : piped,
        isLog: isStdout,
        mayHandOver,
      }
      this.#tap = new TapAdapter(runnerPipeline(name, setup), isStdout)
      return this.#tap
    }

    #nodeTestAdapter(): NodeTestAdapter {
      if (this.#nodeTest) return this.#nodeTest
      const { output, mayHandOver, sharesStdoutWithTests } = nodeTestSetup(name)
      const piped = this.destination({})
      // While the tests' logs are captured, a report that node:test wrote for us would be captured too.
      const to = sharesStdoutWithTests ? 'stdout' : output ? bypassedOnExit(piped, output) : piped
      const run = newRun({ runner: 'node:test', to, isLog: !!output, mayHandOver })
      if (sharesStdoutWithTests) run.capture('stdout')
      this.#nodeTest = new NodeTestAdapter(run)
      return this.#nodeTest
    }

    // jest

    onRunStart(totals: JestTotals, { showStatus = true } = {}): void {
      const [config = {}, options] = this.#args as [JestConfig?, unknown?]
      // jest sets `showStatus` only if the files run in workers, so without it the tests run in our process.
      this.#jest = new JestAdapter(
        newRun({ runner: 'jest', options, to: streamOf(config) }),
        config,
        totals,
        !showStatus,
      )
    }

    onTestStart(file: JestFile): void {
      this.#jest?.fileStart(file)
    }

    onTestCaseStart(file: JestFile, test: JestCaseStart): void {
      this.#jest?.testStart(file, test)
    }

    onTestResult(file: JestFile, result: JestFileResult): void {
      this.#jest?.fileEnd(file, result)
    }

    async onRunComplete(): Promise<void> {
      await this.#jest?.end()
    }

    getLastError(): void {
      this.#jest?.reportersDone()
    }

    // jest and vitest

    onTestCaseResult(first: JestFile | VitestCase, jestCase: JestCase): void {
      this.#jest?.testEnd(first as JestFile, jestCase)
      this.#vitest?.results?.test(first as VitestCase)
    }

    // vitest

    onInit(vitest: Vitest): void {
      this.#vitest = new VitestAdapter(vitest, () =>
        newRun({ runner: 'vitest', options: this.#args[0], mayHandOver: !printsTap(vitest) }),
      )
    }

    onTestRunStart(files: unknown[]): void {
      this.#vitest?.start(files.length)
    }

    onTestModuleCollected(module: VitestModule): void {
      this.#vitest?.results?.collected(module)
    }

    onTestModuleStart(module: VitestModule): void {
      this.#vitest?.results?.enter(module)
    }

    onTestSuiteReady(suite: VitestSuite): void {
      this.#vitest?.results?.enter(suite)
    }

    onTestCaseReady(test: VitestCase): void {
      this.#vitest?.results?.testStart(test)
    }

    onUserConsoleLog(log: VitestLog): void {
      this.#vitest?.log(log)
    }

    onTestSuiteResult(suite: VitestSuite): void {
      this.#vitest?.results?.leave(suite)
    }

    onTestModuleEnd(module: VitestModule): void {
      this.#vitest?.results?.leave(module)
    }

    async onTestRunEnd(modules: VitestModule[], unhandled: VitestError[], reason: string): Promise<void> {
      await this.#vitest?.end(modules, unhandled, reason)
    }

    async onWatcherStart(): Promise<void> {
      await this.#vitest?.waiting()
    }

    onWatcherRerun(): void {
      this.#vitest?.beforeRerun()
    }

    onFinished(): void {
      this.#vitest?.finished()
    }
  }
}
