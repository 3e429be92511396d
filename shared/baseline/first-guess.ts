import type { BodyEvent, Outcome } from '../events.js'
import { appendTo } from '../lists.js'
import { stableKeyOf } from '../state/identity.js'
import type { Baseline } from './baseline.js'
import { joined, type Stretch } from './match-by-shard.js'
import { looksTheSame, type Trace, traceOf } from './namesakes.js'
import type { Origin } from './origins.js'

/** The baseline's tests of one name, and how far this run has come through them. */
interface Walk {
  readonly statuses: string
  /** By occurrence. */
  readonly failures: Map<number, Trace>
  /** How many of those that have not been met again said each thing. */
  readonly said: Map<string | undefined, number>
  seen: number
}

/** Marks failures as they come, for reporters that print them then. The end of the run may know better. */
export class FirstGuess {
  /** For the keys that had a failure: a walk for each package, and under `undefined` one through them all. */
  readonly #walks = new Map<string, Map<string | undefined, Walk>>()

  constructor(baseline: Baseline) {
    for (const [key, stretches] of baseline) {
      if (stretches.some(({ failures }) => failures.length > 0)) this.#walks.set(key, walksOf(stretches))
    }
  }

  mark(event: BodyEvent, origin: Origin): BodyEvent {
    if (event.type !== 'test' && (event.type !== 'group-end' || !event.failure)) return event
    const walks = this.#walks.get(stableKeyOf(event))
    const walk = walks?.get(walks.size > 1 ? origin.package : undefined)
    if (walk) walk.seen++
    if (event.status !== 'fail') return event
    return { ...event, baseline: walk && meets(walk, event) ? 'known' : 'new' }
  }
}

function walksOf(stretches: readonly Stretch[]): Map<string | undefined, Walk> {
  const byPackage = new Map<string | undefined, Stretch[]>([[undefined, [...stretches]]])
  for (const stretch of stretches) {
    const name = stretch.origin.package
    if (name) appendTo(byPackage, name, stretch)
  }
  return new Map(Array.from(byPackage, ([name, own]) => [name, walkOf(own)]))
}

function walkOf(stretches: readonly Stretch[]): Walk {
  const { statuses, failures } = joined(stretches)
  const said = new Map<string | undefined, number>()
  for (const trace of failures) said.set(trace.said, (said.get(trace.said) ?? 0) + 1)
  return { statuses, failures: new Map(failures.map((trace) => [trace.occurrence, trace])), said, seen: 0 }
}

function meets({ statuses, failures, said, seen }: Walk, failed: Outcome): boolean {
  const trace = traceOf(failed, seen - 1)
  const old = failures.get(trace.occurrence)
  const stayed = !!old && (statuses.length === 1 || looksTheSame(old, trace))
  const says = stayed ? old.said : trace.said
  const left = said.get(says) ?? 0
  const moved = !!says && left > 0 && (statuses[trace.occurrence] ?? 'f') === 'f'
  if (stayed || moved) said.set(says, left - 1)
  return stayed || moved
}
