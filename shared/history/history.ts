import type { CodeVersion } from './code-version.js'
import { type Flakiness, type FlakyOptions, flakinessOf } from './flaky.js'
import type { PastRun } from './past-run.js'
import { type Slowdown, slowdownOf } from './slower.js'
import { type Timeline, Timelines } from './timelines.js'

export type FlakyTest = Timeline & Flakiness
export type SlowerTest = Timeline & Slowdown

/** The tests that are not steady, worst first. */
export interface History {
  runs: number
  flaky: FlakyTest[]
  slower: SlowerTest[]
}

/** Takes the runs oldest first and one at a time, so that they need not all be in memory. */
export function historyOf(runs: Iterable<PastRun>, options: FlakyOptions): History {
  const timelines = new Timelines()
  const versions: CodeVersion[] = []
  for (const { code, tests } of runs) {
    timelines.addRun(tests)
    versions.push(code)
  }

  const flaky: FlakyTest[] = []
  const slower: SlowerTest[] = []
  for (const test of timelines.end()) {
    const [flakiness, slowdown] = [flakinessOf(test.results, versions, options), slowdownOf(test.times)]
    if (flakiness) flaky.push({ ...test, ...flakiness })
    if (slowdown) slower.push({ ...test, ...slowdown })
  }
  return {
    runs: versions.length,
    flaky: flaky.sort((a, b) => badRuns(b) - badRuns(a)),
    slower: slower.sort((a, b) => timeLost(b) - timeLost(a)),
  }
}

const badRuns = ({ failures, retries }: Flakiness) => failures + retries

const timeLost = ({ before, now }: Slowdown) => now - before
