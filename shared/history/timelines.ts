import { withoutFolder } from '../baseline/match-tests.js'
import type { RecordedTest } from '../baseline/test-recorder.js'
import type { Path, TestName } from '../events.js'
import { appendTo, groupBy } from '../lists.js'
import { nameOfHook } from '../producers/mocha.js'

/** `retried` is a pass that took more than one attempt. */
export type Result = 'pass' | 'retried' | 'fail'

/** One test through all the runs. Its lists have a place for each run, which is empty if that run left it out. */
export interface Timeline extends TestName {
  /** Among the tests of its name in its group, as in `2 of 5`. Empty if it is the only one. */
  readonly position: string
  package: string | undefined
  file: string | undefined
  readonly results: (Result | undefined)[]
  /** In milliseconds, and only for a plain pass: a failure may end early, or wait for a timeout. */
  readonly times: (number | undefined)[]
}

/**
 * Follows each test from run to run by the baseline's identity. Unlike a baseline, it does not look for a test in
 * other groups: a run may be of one file alone, whose `renders` is not the `renders` of the file that ran before.
 */
export class Timelines {
  /** By group, name and position. Tests of different packages or files may share those. */
  readonly #byKey = new Map<string, Timeline[]>()
  /** The files that each run had results from. */
  readonly #filesByRun = new Map<number, Set<string | undefined>>()
  /** Those that stand for a hook or a file. */
  readonly #errors = new Set<Timeline>()

  /** `run` is its place among all the runs, of which these may be some. */
  addRun(tests: readonly RecordedTest[], run: number): void {
    for (const [key, sameKey] of groupBy(tests, ({ path, name }) => keyOf([...path, name]))) {
      for (const namesakes of namesakesIn(sameKey)) {
        for (const [at, test] of namesakes.entries())
          this.#add(test, run, key, namesakes.length > 1 ? `${at + 1} of ${namesakes.length}` : '')
      }
    }
    this.#filesByRun.set(run, new Set(tests.map(({ file }) => file)))
  }

  end(): Timeline[] {
    for (const error of this.#errors) this.#addUnreportedPasses(error)
    return Array.from(this.#byKey.values()).flat()
  }

  #add(test: RecordedTest, run: number, nameKey: string, position: string): void {
    const key = position ? `${nameKey}\0${position}` : nameKey
    let timeline = this.#byKey.get(key)?.find((each) => each.results.length <= run && samePlace(each, test))
    if (!timeline) {
      const { name, path, file } = test
      timeline = { name, path, position, package: test.package, file, results: [], times: [] }
      appendTo(this.#byKey, key, timeline)
    }
    timeline.package ??= test.package
    timeline.file ??= test.file
    if (standsForHookOrFile(test)) this.#errors.add(timeline)
    const result = resultOf(test)
    timeline.results[run] = result
    if (result === 'pass' && test.duration !== undefined) timeline.times[run] = test.duration
  }

  /**
   * mocha reports a hook, and node:test a file, only when it fails. It has passed in any other run that had its
   * group or, if it is in none, a test of its file.
   */
  #addUnreportedPasses(error: Timeline): void {
    const group = this.#byKey.get(keyOf(error.path))?.find((each) => samePlace(each, error))
    for (const [run, files] of this.#filesByRun.entries()) {
      const ran = error.path.length > 0 ? group?.results[run] : error.file && files.has(error.file)
      if (ran) error.results[run] ??= 'pass'
    }
  }
}

const standsForHookOrFile = ({ isTest, name, path, file }: RecordedTest) =>
  !isTest && (!!nameOfHook(name) || (path.length === 0 && !!file && name.endsWith(file)))

const keyOf = (names: Path) => names.map(withoutFolder).join('\n')

/** Splits the tests of one group and name by package and file. Shards may come in any order, so they are sorted. */
function namesakesIn(tests: RecordedTest[]): Iterable<RecordedTest[]> {
  if (tests.length === 1) return [tests]
  const sorted = tests.sort((a, b) => Number(a.shard > b.shard) - Number(a.shard < b.shard))
  return groupBy(sorted, (test) => `${test.package}\n${test.file}`).values()
}

type Place = Pick<RecordedTest, 'package' | 'file'>

/** Not every run names packages and files, so they count only where both say. */
function samePlace(a: Place, b: Place): boolean {
  const agree = (one: string | undefined, other: string | undefined) => !one || !other || one === other
  return agree(a.package, b.package) && agree(a.file, b.file)
}

function resultOf({ status, attempts = 1 }: RecordedTest): Result | undefined {
  if (status === 'pass') return attempts > 1 ? 'retried' : 'pass'
  return status === 'fail' ? 'fail' : undefined
}
