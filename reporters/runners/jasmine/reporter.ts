import { processWide } from '../process/real-process.js'
import type { RunnerSide } from '../reporter/runner-side.js'
import { JasmineAdapter } from './adapter.js'
import type { Done, Result, Started } from './types.js'

/** The runs that our reporters in this process follow. */
export const jasmineRuns = (): Set<JasmineAdapter> => processWide('jasmine runs', () => new Set())

export const jasmineSide: RunnerSide = {
  properties: { reporterCapabilities: { parallel: true } },
  methods({ args: [options], newRun }) {
    let adapter: JasmineAdapter | undefined
    return {
      jasmineStarted(started: Started) {
        adapter = new JasmineAdapter(newRun({ runner: 'jasmine', options }), started)
        jasmineRuns().add(adapter)
      },
      suiteStarted: (suite: Result) => adapter?.suiteStart(suite),
      specStarted: (spec: Result) => adapter?.specStart(spec),
      specDone: (spec: Result) => adapter?.specEnd(spec),
      suiteDone: (suite: Result) => adapter?.suiteEnd(suite),
      jasmineDone: (done: Done) => adapter?.end(done),
    }
  },
}
