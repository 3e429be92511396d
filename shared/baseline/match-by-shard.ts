import { countOf, matchNamesakes, type Namesakes, type Trace } from './namesakes.js'
import type { Origin } from './origins.js'

/** The namesakes that have one origin. */
export interface Stretch extends Namesakes {
  readonly origin: Origin
}

/** What became of the tests of one name. */
interface Fate {
  /** Failures of the later run. */
  readonly known: Trace[]
  fixed: number
  missing: number
  skipped: number
}

/** Which document of the earlier run each one of the later run is, as far as that is known. */
interface Twins {
  readonly ofLater: ReadonlyMap<number, number>
  readonly earlier: ReadonlySet<number>
}

type Sides = [before: Stretch[], now: Stretch[]]
type Stretches = readonly Pick<Stretch, 'origin'>[]

const hasPackage = (stretches: Stretches) => stretches.some(({ origin }) => origin.package)

/** Shards may come in any order, so one is recognised by the names that only it has. */
export function twinsOf(before: ReadonlyMap<string, Stretches>, now: ReadonlyMap<string, Stretches>): Twins {
  const ofLater = new Map<number, number>()
  for (const [key, [later, another]] of now) {
    const [earlier, other] = before.get(key) ?? []
    if (!later || !earlier || another || other) continue
    const { document } = earlier.origin
    // The tests have been dealt out anew, so their shards say nothing.
    if ((ofLater.get(later.origin.document) ?? document) !== document)
      return { ofLater: new Map(), earlier: new Set() }
    ofLater.set(later.origin.document, document)
  }
  return { ofLater, earlier: new Set(ofLater.values()) }
}

/** Compares the tests of one name, package by package and shard by shard. */
export function fateOf(before: readonly Stretch[], now: readonly Stretch[], twins: Twins): Fate {
  const fate: Fate = { known: [], fixed: 0, missing: 0, skipped: 0 }
  // One of the runs may have been made with no banners.
  const bothNamed = hasPackage(before) && hasPackage(now)
  const packageOf = (origin: Origin) => bothNamed && origin.package
  for (const sides of split(before, now, packageOf, packageOf)) {
    const [earlier, later] = [statusesOf(sides[0]), statusesOf(sides[1])]
    fate.missing += Math.max(0, earlier.length - later.length)
    fate.skipped += Math.max(0, countOf('s', later) - countOf('s', earlier))
    if (!earlier.includes('f')) continue
    for (const [old, own] of earlier.length === 1 && later.length === 1 ? [sides] : byShard(sides, twins)) {
      const { known, fixed } = matchNamesakes(joined(old), joined(own))
      for (const [at, trace] of own.flatMap(({ failures }) => failures).entries())
        if (known[at]) fate.known.push(trace)
      fate.fixed += fixed
    }
  }
  return fate
}

/** The shards that have no twin count as one. */
const byShard = ([before, now]: Sides, twins: Twins) =>
  split(
    before,
    now,
    ({ document }) => (twins.earlier.has(document) ? document : undefined),
    ({ document }) => twins.ofLater.get(document),
  )

function split(
  before: readonly Stretch[],
  now: readonly Stretch[],
  labelBefore: (origin: Origin) => unknown,
  labelNow: (origin: Origin) => unknown,
): Iterable<Sides> {
  const parts = new Map<unknown, Sides>()
  function partOf(label: unknown): Sides {
    const sides = parts.get(label) ?? [[], []]
    parts.set(label, sides)
    return sides
  }
  for (const stretch of before) partOf(labelBefore(stretch.origin))[0].push(stretch)
  for (const stretch of now) partOf(labelNow(stretch.origin))[1].push(stretch)
  return parts.values()
}

const statusesOf = (stretches: readonly Stretch[]) => stretches.map(({ statuses }) => statuses).join('')

export function joined(stretches: readonly Stretch[]): Namesakes {
  const failures: Trace[] = []
  let statuses = ''
  for (const stretch of stretches) {
    for (const trace of stretch.failures)
      failures.push({ ...trace, occurrence: statuses.length + trace.occurrence })
    statuses += stretch.statuses
  }
  return { statuses, failures }
}
