import type { Transform, TransformCallback } from 'node:stream'
import type { Input } from '../../shared/input/input.js'
import { isText } from '../../shared/input/source.js'
import type { Pipeline } from '../../shared/run/pipeline.js'
import type { Screen } from '../../shared/terminal/decide.js'
import type { ReporterName } from '../index.js'
import { PipedReport } from '../output/piped-report.js'
import { hostPipeline } from './host-pipeline.js'
import { HostRun } from './host-run.js'
import { JestAdapter, type JestFile, type JestTotals } from './jest.js'
import { followMocha, type MochaRunner } from './mocha.js'
import { NodeTestAdapter, type NodeTestEvent } from './node-test.js'
import { followQunit, type QunitHost } from './qunit.js'
import { nodeTestOutput, tapOutput } from './runner-output.js'
import {
  VitestAdapter,
  type VitestCase,
  type VitestLog,
  type VitestModule,
  type VitestSuite,
} from './vitest.js'

/** What a runner loads. It is for runners alone, and its methods are no part of our API. */
export type HostReporter = new (...args: unknown[]) => Transform

/**
 * One class that every runner accepts. node:test and tap pipe through it, mocha passes its runner to
 * the constructor, QUnit calls `init`, and jest and vitest call methods whose names do not clash.
 */
export function hostReporter(name: ReporterName): HostReporter {
  const newRun = () => new HostRun(hostPipeline(name))

  return class TapReport extends PipedReport {
    #mocha: HostRun | undefined
    #jest: JestAdapter | undefined
    #vitest: VitestAdapter | undefined
    #nodeTest: NodeTestAdapter | undefined
    #tap: { pipeline: Pipeline; input: Input } | undefined

    static init(qunit: QunitHost): void {
      followQunit(qunit, newRun())
    }

    constructor(first?: unknown) {
      super()
      if (typeof (first as MochaRunner | undefined)?.once !== 'function') return
      this.#mocha = newRun()
      followMocha(first as MochaRunner, this.#mocha)
    }

    /** mocha waits for this, even with `--exit`. */
    done(failures: number, exit: (failures: number) => void): void {
      void this.#mocha?.end(failures > 0).finally(() => exit(failures))
    }

    // node:test sends events, and tap sends TAP.

    override _transform(
      chunk: string | Uint8Array | NodeTestEvent,
      _encoding: string,
      next: TransformCallback,
    ): void {
      if (isText(chunk)) void this.#tapInput().input.write(chunk)
      else {
        this.#nodeTest ??= new NodeTestAdapter(new HostRun(this.#pipelineTo(nodeTestOutput(name))))
        this.#nodeTest.event(chunk)
      }
      next()
    }

    override _flush(next: TransformCallback): void {
      if (!this.#nodeTest) this.#tapInput().input.end(false)
      const ending = this.#nodeTest?.end() ?? this.#tapInput().pipeline.end()
      ending.then(() => next(), next)
    }

    #tapInput() {
      if (!this.#tap) {
        const pipeline = this.#pipelineTo(tapOutput())
        this.#tap = { pipeline, input: pipeline.open() }
      }
      return this.#tap
    }

    #pipelineTo(screen: Screen | undefined): Pipeline {
      return hostPipeline(name, this.destination(screen ?? {}), !!screen)
    }

    // jest

    onRunStart(totals: JestTotals): void {
      this.#jest = new JestAdapter(newRun(), totals)
    }

    onTestFileStart({ path }: { path: string }): void {
      this.#jest?.fileStart(path)
    }

    onTestFileResult({ path }: { path: string }, result: JestFile): void {
      this.#jest?.fileEnd(path, result)
    }

    async onRunComplete(_contexts: unknown, totals: JestTotals): Promise<void> {
      await this.#jest?.end(totals)
    }

    // vitest

    onTestRunStart(files: unknown[]): void {
      this.#vitest = new VitestAdapter(newRun(), files.length)
    }

    onTestModuleCollected(module: VitestModule): void {
      this.#vitest?.moduleCollected(module)
    }

    onTestModuleStart(module: VitestModule): void {
      this.#vitest?.enter(module)
    }

    onTestSuiteReady(suite: VitestSuite): void {
      this.#vitest?.enter(suite)
    }

    onUserConsoleLog(log: VitestLog): void {
      this.#vitest?.log(log)
    }

    /** jest calls this one too, but then there is no vitest run. */
    onTestCaseResult(test: VitestCase): void {
      this.#vitest?.caseResult(test)
    }

    onTestSuiteResult(suite: VitestSuite): void {
      this.#vitest?.leave(suite)
    }

    onTestModuleEnd(module: VitestModule): void {
      this.#vitest?.leave(module)
    }

    async onTestRunEnd(_modules: unknown, unhandled: object[], reason: string): Promise<void> {
      await this.#vitest?.end(unhandled, reason)
    }
  }
}
