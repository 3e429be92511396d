import type { Path, TestName } from '../events.js'
import { stableKeyOf, testOfKey } from '../state/identity.js'

type Occurrences = Map<string, number>

const count = (tally: Occurrences, key: string, more = 1) => tally.set(key, (tally.get(key) ?? 0) + more)
const nameKeyOf = (name: string) => stableKeyOf({ path: [], name })

/**
 * The tests that are missing from a whole run. Shards that were each compared with one baseline all miss
 * each other's tests, so when they are merged, only what none of them ran is missing.
 */
export class MissingTests {
  list: TestName[] = []
  /** The keys in the list, and the names. */
  #keys: Occurrences = new Map()
  #names = new Set<string>()
  /** The tests with one of those names that have run since the last shard's report. */
  readonly #ran: Occurrences = new Map()
  #first: TestName | undefined
  /** The key of a test that an earlier shard ran. */
  #sample: string | undefined

  addTest(test: TestName): void {
    this.#first ??= { path: test.path, name: test.name }
    if (this.#names.size > 0 && this.#names.has(nameKeyOf(test.name))) count(this.#ran, stableKeyOf(test))
  }

  /** Takes in what one shard misses. Its tests may stand in `groups` that it knows nothing of, such as its file. */
  addShard(missing: readonly TestName[], groups: Path): void {
    const keyInShard = ({ path, name }: TestName) => stableKeyOf({ path: path.slice(groups.length), name })
    const ran: Occurrences = new Map()
    for (const [key, times] of this.#ran) count(ran, keyInShard(testOfKey(key)), times)
    // A shard that has nothing in common with the others had a baseline of its own.
    const sameBaseline = [...ran.keys(), ...missing.map(stableKeyOf)].some(
      (key) => this.#keys.has(key) || key === this.#sample,
    )
    if (sameBaseline) this.#keep(missing, ran)
    else for (const test of missing) this.#add(test)
    this.#sample ??= this.#first && keyInShard(this.#first)
    this.#ran.clear()
  }

  /** The last shards may have had no baseline. */
  end(): void {
    if (this.#ran.size > 0) this.#keep(this.list, this.#ran)
  }

  /** Keeps those of `missing` that were missing so far, and have not run since. */
  #keep(missing: readonly TestName[], ran: Occurrences): void {
    const before = this.#keys
    this.list = []
    this.#keys = new Map()
    this.#names = new Set()
    for (const test of missing) {
      const key = stableKeyOf(test)
      if ((this.#keys.get(key) ?? 0) + (ran.get(key) ?? 0) < (before.get(key) ?? 0)) this.#add(test)
    }
  }

  #add(test: TestName): void {
    this.list.push(test)
    count(this.#keys, stableKeyOf(test))
    this.#names.add(nameKeyOf(test.name))
  }
}
