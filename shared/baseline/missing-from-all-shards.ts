import type { Path, TestName } from '../events.js'
import { keyOf, testOfKey } from '../state/test-names.js'
import { looseName } from './match-tests.js'

/** How many tests have each key. */
type Tally = Map<string, number>

const count = (tally: Tally, key: string, more = 1) => tally.set(key, (tally.get(key) ?? 0) + more)
const looseKey = ({ path, name }: TestName) => keyOf({ path, name: looseName(name) })

/**
 * Shards that were each compared with one baseline all miss each other's tests. When their saved runs are
 * merged, only what none of them ran is missing.
 */
export class MissingFromAllShards {
  #missing: TestName[] = []
  #missingKeys: Tally = new Map()
  #missingNames = new Set<string>()
  /** Counts the tests that the current shard ran, but only those whose name is in `#missingNames`. */
  readonly #ran: Tally = new Map()
  #firstTest: TestName | undefined
  /** The key of the first test that ran. A later shard that lists it as missing must have had the same baseline. */
  #keyFromFirstShard: string | undefined

  addTest(test: TestName): void {
    this.#firstTest ??= { path: test.path, name: test.name }
    if (this.#missingNames.size > 0 && this.#missingNames.has(looseName(test.name)))
      count(this.#ran, looseKey(test))
  }

  /**
   * Takes in the tests that one shard lists as missing. `groups` are those that the merge has put around the shard,
   * such as its file's name. They are in the paths that `addTest` got, but not in those of `missing`:
   *
   *     ran:      shard-1.jsonl › cart › adds up
   *     missing:  cart › rounds
   */
  addShard(missing: readonly TestName[], groups: Path): void {
    const keyInShard = ({ path, name }: TestName) => looseKey({ path: path.slice(groups.length), name })
    const ran: Tally = new Map()
    for (const [key, times] of this.#ran) count(ran, keyInShard(testOfKey(key)), times)
    // A shard that has nothing in common with the others had a baseline of its own.
    const sameBaseline = [...ran.keys(), ...missing.map(looseKey)].some(
      (key) => this.#missingKeys.has(key) || key === this.#keyFromFirstShard,
    )
    if (sameBaseline) this.#keepOnly(missing, ran)
    else for (const test of missing) this.#add(test)
    this.#keyFromFirstShard ??= this.#firstTest && keyInShard(this.#firstTest)
    this.#ran.clear()
  }

  /**
   * Gives the tests that no shard ran. `addShard` is not called for a shard that was saved without a baseline, so if
   * such shards came last, the tests that they ran are taken off here.
   */
  end(): TestName[] {
    if (this.#ran.size > 0) this.#keepOnly(this.#missing, this.#ran)
    return this.#missing
  }

  /** Keeps those of these tests that were missing so far, and have not run since. */
  #keepOnly(tests: readonly TestName[], ran: Tally): void {
    const before = this.#missingKeys
    this.#missing = []
    this.#missingKeys = new Map()
    this.#missingNames = new Set()
    for (const test of tests) {
      const key = looseKey(test)
      if ((this.#missingKeys.get(key) ?? 0) + (ran.get(key) ?? 0) < (before.get(key) ?? 0)) this.#add(test)
    }
  }

  #add(test: TestName): void {
    this.#missing.push(test)
    count(this.#missingKeys, looseKey(test))
    this.#missingNames.add(looseName(test.name))
  }
}
