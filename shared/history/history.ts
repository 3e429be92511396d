import type { CodeVersion } from './code-version.js'
import { type Flakiness, type FlakyOptions, flakinessOf } from './flaky.js'
import type { PastRun } from './past-run.js'
import { type Slowdown, slowdownOf } from './slower.js'
import { type Timeline, Timelines } from './timelines.js'

/** It has its `command` only if the runs are of several. */
export type UnsteadyTest = Timeline & Pick<PastRun, 'command'>
export type FlakyTest = UnsteadyTest & Flakiness
export type SlowerTest = UnsteadyTest & Slowdown

/** The tests that are not steady, worst first. */
export interface History {
  runs: number
  flaky: FlakyTest[]
  slower: SlowerTest[]
}

/** Takes the runs oldest first and one at a time, so that they need not all be in memory. */
export function historyOf(runs: Iterable<PastRun>, options: FlakyOptions): History {
  const byCommand = new Map<string, { command: PastRun['command']; timelines: Timelines }>()
  const versions: CodeVersion[] = []
  for (const { code, command, tests } of runs) {
    const key = JSON.stringify(command ?? [])
    const own = byCommand.get(key) ?? { command, timelines: new Timelines() }
    byCommand.set(key, own)
    own.timelines.addRun(tests, versions.length)
    versions.push(code)
  }

  const flaky: FlakyTest[] = []
  const slower: SlowerTest[] = []
  for (const { command, timelines } of byCommand.values()) {
    const named = byCommand.size > 1 && command && { command }
    for (const test of timelines.end()) {
      const [flakiness, slowdown] = [flakinessOf(test.results, versions, options), slowdownOf(test.times)]
      if (flakiness) flaky.push({ ...test, ...flakiness, ...named })
      if (slowdown) slower.push({ ...test, ...slowdown, ...named })
    }
  }
  return {
    runs: versions.length,
    flaky: flaky.sort((a, b) => badRuns(b) - badRuns(a)),
    slower: slower.sort((a, b) => timeLost(b) - timeLost(a)),
  }
}

const badRuns = ({ failures, retries }: Flakiness) => failures + retries

const timeLost = ({ before, now }: Slowdown) => now - before
