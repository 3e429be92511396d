import type { RunnerSide } from '../reporter/runner-side.js'
import { printsTap, VitestAdapter } from './adapter.js'
import type { Vitest, VitestCase, VitestError, VitestLog, VitestModule, VitestSuite } from './types.js'

export const vitestSide: RunnerSide = {
  methods({ args: [options], newRun }) {
    let adapter: VitestAdapter | undefined
    return {
      onInit(vitest: Vitest) {
        adapter = new VitestAdapter(vitest, () =>
          newRun({ runner: 'vitest', options, mayHandOver: !printsTap(vitest) }),
        )
        adapter.prepare()
      },
      onTestRunStart: (files: unknown[]) => void adapter?.start(files.length),
      onTestModuleCollected: (module: VitestModule) => adapter?.results?.collected(module),
      onTestModuleStart: (module: VitestModule) => adapter?.results?.enter(module),
      onTestSuiteReady: (suite: VitestSuite) => adapter?.results?.enter(suite),
      onTestCaseReady: (test: VitestCase) => adapter?.results?.testStart(test),
      onUserConsoleLog: (log: VitestLog) => adapter?.log(log),
      onTestCaseResult: (test: VitestCase) => adapter?.results?.test(test),
      onTestSuiteResult: (suite: VitestSuite) => adapter?.results?.leave(suite),
      onTestModuleEnd: (module: VitestModule) => adapter?.results?.leave(module),
      onTestRunEnd: (modules: VitestModule[], unhandled: VitestError[], reason: string) =>
        adapter?.end(modules, unhandled, reason),
      onWatcherStart: () => adapter?.waiting(),
      onWatcherRerun: () => adapter?.beforeRerun(),
      onFinished: () => adapter?.finished(),
    }
  },
}
