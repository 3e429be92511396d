import { RUNNERS } from '../../../shared/runners.js'
import { isRed } from '../../../shared/state/state.js'
import { messageOf } from '../../../shared/text/words.js'
import { printsTap as isTapReporter } from '../attach/reporter-names.js'
import { borrowTerminal } from '../hand-over/borrow-terminal.js'
import { acceptedOffer, attached } from '../hand-over/offer.js'
import { STDERR, STDOUT } from '../process/real-process.js'
import { noteFilter } from '../results/common-notes.js'
import { captureCoverage } from '../results/coverage-output.js'
import type { RunnerRun } from '../results/runner-run.js'
import { noteSnapshots } from '../results/snapshots.js'
import { filesAsGroups, StillFailing } from '../results/still-failing.js'
import { narrowVitest } from './narrow.js'
import { VitestResults } from './results.js'
import {
  checkImportTimes,
  noteLeaks,
  noteShuffle,
  noteUnfinished,
  noteWaiting,
  reportNoFiles,
  reportUnhandled,
} from './run-summary.js'
import type { Vitest, VitestError, VitestLog, VitestModule } from './types.js'

const STOPPED_EARLY = 'A global setup may have failed. vitest prints the error itself, on standard error.'

export const printsTap = ({ config }: Vitest): boolean =>
  !!config.reporters?.some((entry) => Array.isArray(entry) && isTapReporter(String(entry[0])))

/** Follows vitest from one run to the next. */
export class VitestAdapter {
  readonly #vitest: Vitest
  readonly #newRun: () => RunnerRun
  readonly #stillFailing = new StillFailing()
  #current: { run: RunnerRun; results: VitestResults } | undefined
  /** Ends a run whose tests are over, and which waits for its coverage. */
  #endRun: (() => Promise<unknown>) | undefined
  #hasRun = false

  constructor(vitest: Vitest, newRun: () => RunnerRun) {
    this.#vitest = vitest
    this.#newRun = newRun
  }

  /** Before vitest looks for its files. */
  prepare(): void {
    const vitest = this.#vitest
    const { rerun } = attached() ?? {}
    const offer = printsTap(vitest) ? undefined : acceptedOffer()
    if (offer && rerun) narrowVitest(vitest, rerun)
    if (offer && vitest.config.watch) borrowTerminal(offer)
    // The banner has the address of the UI, and says that nothing runs until a file changes.
    if (vitest.config.ui || vitest.config.standalone) vitest.logger.printBanner()
  }

  /** Of the run that is under way. */
  get results(): VitestResults | undefined {
    return this.#current?.results
  }

  start(files: number): { run: RunnerRun; results: VitestResults } {
    void this.#endRun?.()
    this.#current?.results.drain()
    this.#current?.run.cutShort('another run began before this one had ended')
    void this.#current?.run.end()
    const run = this.#newRun()
    const results = new VitestResults(run, files, this.#vitest.config.silent === 'passed-only')
    run.reportOnExit(() => (this.#endRun ? void this.#endRun() : results.drain()))
    noteFilter(run, this.#vitest.configOverride?.testNamePattern)
    this.#hasRun = true
    this.#current = { run, results }
    return this.#current
  }

  /** Takes a log. vitest leaves it to the reporter to apply the options `silent` and `onConsoleLog`. */
  log(log: VitestLog): void {
    const { config, state } = this.#vitest
    if (config.silent === true) return
    const task = config.onConsoleLog && state.idMap.get(log.taskId ?? '')
    const entity = task && state.getReportedEntity(task)
    if (config.onConsoleLog?.(log.content, log.type, entity) !== false) this.results?.log(log)
  }

  async end(modules: VitestModule[], errors: VitestError[], reason: string): Promise<void> {
    const vitest = this.#vitest
    const { watch, bail } = vitest.config
    // A rerun that the type checker sets off has no start, and its errors are not passed to its end.
    const unhandled = this.#current ? errors : vitest.state.getUnhandledErrors()
    const { run, results } = this.#current ?? this.start(modules.length)
    const failed = reason !== 'passed'
    this.#current = undefined
    results.drain(modules)

    reportUnhandled(run, vitest, unhandled)
    if (reason === 'interrupted')
      run.cutShort(bail && isRed(run.state) ? 'vitest bailed out' : 'the run was interrupted')
    else if (unhandled.length > 0) noteUnfinished(run, modules)
    else if (modules.length === 0 && failed && results.fileCount > 0)
      run.error('vitest stopped before it ran any test file', { hint: STOPPED_EARLY })
    else if (modules.length === 0) reportNoFiles(run, vitest, failed)
    checkImportTimes(run, vitest, modules)
    noteShuffle(run, vitest)
    noteLeaks(run, vitest)
    noteSnapshots(run, vitest.snapshot?.summary ?? {}, {}, watch ? 'watching' : 'vitest')
    if (watch) {
      this.#stillFailing.addTo(run, filesAsGroups(run, results.files))
      noteWaiting(run, vitest)
    }

    const endRun = () => {
      this.#endRun = undefined
      return run.end(failed)
    }
    if (this.#endsAfterCoverage(run, endRun)) this.#endRun = endRun
    else await endRun()
  }

  /** vitest has begun to wait, so no coverage is coming any more. */
  async waiting(): Promise<void> {
    await this.#endRun?.()
  }

  beforeRerun(): void {
    if (STDOUT.isTTY && this.#vitest.config.clearScreen) this.#vitest.logger.clearFullScreen()
  }

  /** vitest 2 calls only this hook, so a run that comes here without having started is of a version that is too old. */
  finished(): void {
    if (this.#hasRun) return
    const version = this.#vitest.version ?? 'older'
    STDERR.write(
      `tap-report needs vitest ${RUNNERS.vitest.versions[0]} or later, and this is ${version}. Use: vitest run --reporter=tap | tap-report\n`,
    )
  }

  /**
   * vitest reports coverage after a run's last event, with no event of its own. So this wraps the provider's
   * `reportCoverage`, to capture its output and then end the run. False if no coverage will come.
   */
  #endsAfterCoverage(run: RunnerRun, endRun: () => Promise<unknown>): boolean {
    const { coverageProvider: provider, config, state } = this.#vitest
    if (!provider || (state.getCountOfFailedTests() > 0 && !config.coverage?.reportOnFailure)) return false
    const { reportCoverage } = provider
    provider.reportCoverage = async (...args) => {
      provider.reportCoverage = reportCoverage
      if (run.ended) return provider.reportCoverage(...args)
      captureCoverage(run, ['stdout', 'stderr'])
      try {
        return await provider.reportCoverage(...args)
      } catch (error) {
        run.error(`the coverage could not be reported: ${messageOf(error)}`)
        throw error
      } finally {
        await endRun()
      }
    }
    return true
  }
}
