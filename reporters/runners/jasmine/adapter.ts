import type { Status } from '../../../shared/events.js'
import { hasFlag, takeFlag } from '../attach/flags.js'
import { attached } from '../hand-over/offer.js'
import { noteFilter, noteSeed } from '../results/common-notes.js'
import { ReportQueue } from '../results/report-queue.js'
import type { RunnerRun } from '../results/runner-run.js'
import { configText } from './config-text.js'
import { failureOf } from './failures.js'
import { FILTERS } from './narrow.js'
import type { Done, Result, Started } from './types.js'

const STATUSES: Record<string, Status> = { passed: 'pass', failed: 'fail' }
const STOCK_REASON = /^Temporarily disabled with x/

export class JasmineAdapter {
  readonly #run: RunnerRun
  readonly #started: Started
  /** With `--parallel`, the results of several files come mixed. */
  readonly #queue = new ReportQueue()
  /** The open suites of each worker, outermost first. */
  readonly #open = new Map<string, Result[]>()
  readonly #args = process.argv.slice(2)
  #specsEnded = 0
  #hasExcluded = false

  constructor(run: RunnerRun, started: Started) {
    const { totalSpecsDefined = 0, numExcludedSpecs = 0 } = started
    this.#run = run
    this.#started = started
    run.groupsAre('suite')
    run.capture('stdout')
    run.capture('stderr')
    // jasmine's own listener ends the process at once.
    run.reportOnExit(() => this.#queue.drain(), { first: true })
    if (!attached()?.rerun && !hasFlag(this.#args, FILTERS))
      run.plan(totalSpecsDefined - numExcludedSpecs, 'tests')
  }

  suiteStart(suite: Result): void {
    this.#open.set(workerOf(suite.id), [...this.#suitesAround(suite), suite])
  }

  specStart(spec: Result): void {
    const path = namesOf(this.#suitesAround(spec))
    this.#run.testStarted(spec.id, [...path, spec.description])
    this.#run.setLogOwner(this.#started.parallel ? undefined : 'test')
  }

  specEnd(spec: Result): void {
    const run = this.#run
    const { status = '', description, duration, filename, debugLogs } = spec
    const suites = this.#suitesAround(spec)
    this.#specsEnded++
    run.setLogOwner(undefined)
    run.testEnded(spec.id)
    // jasmine does not count a spec that a filter or a `fit` has left out.
    if (status === 'excluded') {
      this.#hasExcluded = true
      return
    }
    const reason = spec.pendingReason || spec.notApplicableReason || ''
    this.#queue.add(idsOf(suites), () => {
      run.enter(namesOf(suites))
      for (const { message } of debugLogs ?? []) run.log(message, 'comment', 'test')
      run.test(namesOf(suites), description, {
        status: STATUSES[status] ?? 'skip',
        reason: STOCK_REASON.test(reason) ? undefined : reason,
        duration: duration ?? undefined,
        failure: status === 'failed' ? failureOf(spec) : undefined,
        file: filename,
      })
    })
  }

  suiteEnd(suite: Result): void {
    const suites = this.#suitesAround(suite)
    const { duration, filename: file } = suite
    this.#open.set(workerOf(suite.id), suites.slice(0, -1))
    const ending = {
      duration: duration ?? undefined,
      failure: failureOf(suite),
      failedIn: 'hook',
      file,
    } as const
    this.#queue.add(idsOf(suites), () => this.#run.leave(namesOf(suites), ending), true)
  }

  end({ overallStatus, incompleteReason, order, failedExpectations = [] }: Done): Promise<unknown> {
    const run = this.#run
    this.#queue.drain()
    run.enter([])
    for (const each of failedExpectations)
      run.error('an error outside any spec', { failure: failureOf({ failedExpectations: [each] }) })
    this.#noteExcluded()
    if (overallStatus === 'failed' && this.#mayHaveStopped())
      run.cutShort('jasmine stopped at its first failure')
    if (order?.random) noteSeed(run, order.seed)
    const why = incompleteReason ? { message: `jasmine calls the run incomplete: ${incompleteReason}` } : {}
    return run.end(overallStatus !== 'passed', why)
  }

  #noteExcluded(): void {
    const filter = takeFlag(this.#args, FILTERS).values.at(-1)
    if (filter) noteFilter(this.#run, filter)
    else if (this.#hasExcluded && !attached()?.rerun)
      this.#run.partial('focused', 'A fit, an fdescribe or a filter kept the other specs from running.')
  }

  #mayHaveStopped(): boolean {
    const { totalSpecsDefined } = this.#started
    if (totalSpecsDefined !== undefined) return this.#specsEnded < totalSpecsDefined
    return (
      hasFlag(this.#args, ['--fail-fast']) ||
      /stopOnSpecFailure(?!['"]?\s*:\s*false)/.test(configText(this.#args))
    )
  }

  /** The suites that are open in the process that this comes from. */
  #suitesAround({ id }: Result): Result[] {
    return this.#open.get(workerOf(id)) ?? []
  }
}

const workerOf = (id: string) => /^\d*/.exec(id)?.[0] ?? ''
const namesOf = (suites: Result[]) => suites.map(({ description }) => description)
const idsOf = (suites: Result[]) => suites.map(({ id }) => id)
