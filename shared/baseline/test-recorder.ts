import type { Outcome, Path, RunEvent, Status } from '../events.js'
import { nameOfHook } from '../producers/mocha.js'
import { kindOf } from '../state/group-kind.js'
import { testList } from '../state/revisable-list.js'
import type { FailedTest, RunChange } from '../state/state.js'
import { samePath } from '../state/test-names.js'
import { failedInOf } from '../tap/producer-recognizer.js'
import { isSourceFile } from '../text/source-file.js'
import { CurrentPackage } from './current-package.js'
import { type Fingerprint, fingerprintOf } from './fingerprint.js'

/** What a test is known by from one run to the next. */
export interface TestIdentity {
  /** Empty if it has none. */
  readonly name: string
  /** Its groups, but for those that stand for the files that the run was read from. */
  readonly path: Path
  readonly package: string | undefined
}

/** What a comparison needs to know of one result. */
export interface RecordedTest extends TestIdentity {
  /** Tells which TAP document the test was in: it is the name of that document's first test. */
  readonly shard: string
  readonly status: Status
  /** False for the error of a hook, a group or a file, which is not reported at all once it is fixed. */
  readonly isTest: boolean
  /** The file that declares it, if the runner says. It has no folder, since that differs between checkouts. */
  readonly file: string | undefined
  readonly duration: number | undefined
  readonly attempts: number | undefined
  readonly failure?: Fingerprint
  /** Its position among the run's failures. */
  readonly failureIndex?: number
}

/** An earlier run's tests, in order. */
export type Baseline = readonly RecordedTest[]

interface Entry extends RecordedTest {
  path: Path
  /** How many of the groups in `path` stand for input files. */
  readonly inputGroups: number
  readonly failed: FailedTest | undefined
}

/** Follows a run, and lists its tests. */
export class TestRecorder {
  readonly #list = testList<Entry>()
  readonly #package = new CurrentPackage()
  #inputGroups = 0
  #shard: string | undefined

  follow(event: RunEvent, change: RunChange): void {
    this.#package.follow(event)
    this.#list.revise(event, change)
    if (event.type === 'test') this.#add(event, change.failed, !standsForAnError(event))
    else if (change.failed) this.#add(change.failed, change.failed, false)

    if (event.type === 'group-start' && kindOf(event) === 'input') this.#inputGroups = event.path.length + 1
    else if (event.type === 'group-end') this.#inputGroups = Math.min(this.#inputGroups, event.path.length)
    else if (event.type === 'plan' && event.path.length <= this.#inputGroups) this.#shard = undefined
  }

  /** The identity of a result that has not been passed to `follow` yet. */
  identify(result: Outcome): TestIdentity {
    return { name: nameOf(result), path: result.path.slice(this.#inputGroups), package: this.#package.name }
  }

  /** Call this at the end, since a failure may get its details late. */
  tests(failures: readonly FailedTest[]): RecordedTest[] {
    const indexes = new Map<FailedTest | undefined, number>(failures.map((failed, at) => [failed, at]))
    return this.#list.entries.map((entry) => {
      const { path, inputGroups, status, failed } = entry
      const test = inputGroups > 0 ? { ...entry, path: path.slice(inputGroups) } : entry
      if (status !== 'fail') return test
      return {
        ...test,
        failed: undefined,
        failure: fingerprintOf(failed?.failure),
        failureIndex: indexes.get(failed),
      }
    })
  }

  #add(result: Outcome, failed: FailedTest | undefined, isTest: boolean): void {
    const { path, status, duration, attempts } = result
    const name = nameOf(result)
    this.#shard ??= name
    const previous = this.#list.entries.at(-1)?.path
    this.#list.add({
      name,
      // Share the previous test's array. In a saved run each test has its own copy, which would double the memory.
      path: previous && samePath(previous, path) ? previous : path,
      package: this.#package.name,
      shard: this.#shard,
      status,
      isTest,
      file: this.#fileNameOf(result),
      duration,
      attempts,
      inputGroups: this.#inputGroups,
      failed,
    })
  }

  /** Tests of one file come together, and share one string. */
  #fileNameOf({ file }: Outcome): string | undefined {
    const [name, previous] = [file?.replace(/.*[\\/]/, ''), this.#list.entries.at(-1)?.file]
    return name === previous ? previous : name
  }
}

const nameOf = ({ name, unnamed }: Outcome) => (unnamed ? '' : (nameOfHook(name) ?? name))

export const isAbsoluteFile = (name: string): boolean => /^(?:[a-z]:)?[\\/]/i.test(name) && isSourceFile(name)

const namesAHook = (name: string) => failedInOf(name, []) === 'hook'

/**
 * mocha reports a hook that failed as a test, and node:test a file that did not load. Where the event does not say what
 * failed, as in most TAP and in runs that earlier releases saved, only the name tells.
 */
function standsForAnError({ name, status, failedIn, runner }: Outcome): boolean {
  if (status !== 'fail') return false
  // node:test fails the test that the hook ran for, and that is still a test.
  if (failedIn === 'hook') return namesAHook(name)
  if (failedIn || runner) return !!failedIn
  return namesAHook(name) || isAbsoluteFile(name) || (isSourceFile(name) && !/\s/.test(name))
}
