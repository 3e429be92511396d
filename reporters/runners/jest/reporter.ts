import type { RunnerSide } from '../reporter/runner-side.js'
import { JestAdapter, streamOf } from './adapter.js'
import type { JestCase, JestCaseStart, JestConfig, JestFile, JestFileResult, JestTotals } from './types.js'

export const jestSide: RunnerSide = {
  methods({ args, newRun }) {
    let adapter: JestAdapter | undefined
    return {
      onRunStart(totals: JestTotals, { showStatus = true }: { showStatus?: boolean } = {}) {
        const [config = {}, options] = args as [JestConfig?, unknown?]
        const run = newRun({ runner: 'jest', options, to: streamOf(config) })
        // jest sets `showStatus` only if the files run in workers, so without it the tests run in our process.
        adapter = new JestAdapter(run, config, totals, !showStatus)
      },
      onTestStart: (file: JestFile) => adapter?.fileStart(file),
      onTestCaseStart: (file: JestFile, test: JestCaseStart) => adapter?.testStart(file, test),
      onTestCaseResult: (file: JestFile, test: JestCase) => adapter?.testEnd(file, test),
      onTestResult: (file: JestFile, result: JestFileResult) => adapter?.fileEnd(file, result),
      onRunComplete: () => adapter?.end(),
      getLastError: () => adapter?.reportersDone(),
    }
  },
}
