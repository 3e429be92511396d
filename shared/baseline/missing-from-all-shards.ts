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
  /** The tests of the shard that is being read, as far as they have one of those names. */
  readonly #ran: Tally = new Map()
  #firstTest: TestName | undefined
  /** A later shard that misses this test of the first shard had the same baseline. */
  #keyFromFirstShard: string | undefined

  addTest(test: TestName): void {
    this.#firstTest ??= { path: test.path, name: test.name }
    if (this.#missingNames.size > 0 && this.#missingNames.has(looseName(test.name)))
      count(this.#ran, looseKey(test))
  }

  /** Takes in what one shard misses. Its tests may stand in `groups` that it knows nothing of, such as its file. */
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

  /** Gives the missing tests. The last shards may have had no baseline, and have run some of them. */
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
