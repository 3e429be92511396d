import type { Failure, Location } from '../events.js'
import { isMachinery, isOwnCode, ownLocation, parseFrame } from '../failure/frames.js'
import { isBadImport } from '../failure/messages/bad-import.js'
import type { RunChange, RunState } from '../state/state.js'
import { errorAndLogsOf, type Finding, isProblem } from './findings.js'

/** Failures from one place, or problems with one error. */
export interface Cause {
  readonly kind: 'problem' | 'failure'
  /** It stopped a whole file or process, as a load error does. */
  readonly fatal: boolean
  /** Where all of them went wrong, if that is known. */
  readonly place: Location | undefined
  /** Entries of the run's `failures` or `problems`, in the order in which they came. */
  readonly findings: readonly Finding[]
  /** The same findings, by what they say. There are several where the values or the messages differ. */
  readonly variants: readonly Variant[]
}

export interface Variant {
  /** That of the first finding. The others differ only in their place and stack. */
  readonly failure: Failure
  readonly findings: readonly Finding[]
}

/** Where a finding was put. */
export interface CauseAndVariant {
  readonly cause: Cause
  readonly variant: Variant
}

interface GrowingVariant extends Variant {
  readonly key: string
  readonly findings: Finding[]
}

interface GrowingCause extends Cause {
  readonly key: string | undefined
  place: Location | undefined
  readonly findings: Finding[]
  readonly variants: GrowingVariant[]
  readonly byKey: Map<string, GrowingVariant>
}

/** Groups findings as they come, each in constant time. */
export class Causes {
  readonly #all: GrowingCause[] = []
  readonly #byKey = new Map<string, GrowingCause>()
  readonly #groupOf = new Map<Finding, { cause: GrowingCause; variant: GrowingVariant }>()

  /** In the order in which they first showed. The list and its causes grow as findings are added. */
  get all(): readonly Cause[] {
    return this.#all
  }

  add(finding: Finding): CauseAndVariant {
    const { failure, fatal } = errorAndLogsOf(finding)
    const kind = isProblem(finding) ? 'problem' : 'failure'
    const place = originOf(failure)
    const content = contentOf(failure)
    const shared = keyOf(failure, place, content)
    const key = shared && `${kind} ${shared}`

    let cause = key ? this.#byKey.get(key) : undefined
    if (!cause) {
      cause = { key, kind, fatal, place, findings: [], variants: [], byKey: new Map() }
      this.#all.push(cause)
      if (key) this.#byKey.set(key, cause)
    } else if (!samePlace(cause.place, place)) cause.place = undefined
    let variant = cause.byKey.get(content)
    if (!variant) {
      variant = { key: content, failure, findings: [] }
      cause.variants.push(variant)
      cause.byKey.set(content, variant)
    }
    cause.findings.push(finding)
    variant.findings.push(finding)
    const group = { cause, variant }
    this.#groupOf.set(finding, group)
    return group
  }

  /** Keeps up with a run. Says where the finding went, if the change added or explained one. */
  follow({ failed, problem, explained, removed }: RunChange): CauseAndVariant | undefined {
    for (const finding of removed?.toReversed() ?? []) this.#remove(finding)
    this.#remove(explained)
    const finding = failed ?? problem ?? explained
    return finding && this.add(finding)
  }

  #remove(finding: Finding | undefined): void {
    const group = finding && this.#groupOf.get(finding)
    if (!group) return
    const { cause, variant } = group
    this.#groupOf.delete(finding)
    if (drop(variant.findings, finding) === 0) {
      drop(cause.variants, variant)
      cause.byKey.delete(variant.key)
    }
    if (drop(cause.findings, finding) > 0) return
    drop(this.#all, cause)
    if (cause.key) this.#byKey.delete(cause.key)
  }
}

/** Whatever stopped a file or a process comes first. Problems that name no error come last, by the totals. */
export function causesOf({ failures, problems }: Pick<RunState, 'failures' | 'problems'>): Cause[] {
  const causes = new Causes()
  for (const problem of problems) causes.add(problem)
  for (const failure of failures) causes.add(failure)
  const rank = ({ fatal, kind }: Cause) => (fatal ? 0 : kind === 'failure' ? 1 : 2)
  return causes.all.toSorted((a, b) => rank(a) - rank(b))
}

/** How many of its failures are new since the baseline. Undefined if there is none. */
export function newIn({ findings }: Cause): number | undefined {
  const [first] = findings
  if (!first || isProblem(first) || !first.baseline) return undefined
  return findings.filter((finding) => !isProblem(finding) && finding.baseline === 'new').length
}

/** An order for these causes: problems first, then what has failures that are new, then the largest. */
export function byWeightAmong(causes: readonly Cause[]): (a: Cause, b: Cause) => number {
  const withNewFailures = new Set(causes.filter(newIn))
  return (a, b) =>
    Number(b.kind === 'problem') - Number(a.kind === 'problem') ||
    Number(withNewFailures.has(b)) - Number(withNewFailures.has(a)) ||
    b.findings.length - a.findings.length
}

export const heaviestFirst = (causes: readonly Cause[]): Cause[] => causes.toSorted(byWeightAmong(causes))

export const samePlace = (a: Location | undefined, b: Location | undefined): boolean =>
  a?.file === b?.file && a?.line === b?.line && a?.column === b?.column

/** Removes an item, and gives how many are left. The item is a recent one, so the search starts at the end. */
function drop<T>(list: T[], item: T): number {
  list.splice(list.lastIndexOf(item), 1)
  return list.length
}

const BUG = /^(?:Type|Range|Reference)Error\b/

/** An assertion is where the producer says. An error is where it was thrown, whichever test caught it. */
function originOf({ location, stack, message, comparison, source }: Failure): Location | undefined {
  if (!stack || !message || (comparison && comparison !== 'no-error')) return location
  // A compiler's stack is its own, and says nothing of the mistake.
  if (location?.line && (source || message.includes('SyntaxError'))) return location
  const frames = stack.split('\n')
  // Assertion libraries throw from their own code as well, so only a plain bug counts in a dependency.
  const top = BUG.test(message) && frames.map(parseFrame).find((frame) => !isMachinery(frame))?.location
  const thrownAt = top || ownLocation(frames)
  const onItsLine = thrownAt?.line === location?.line && thrownAt?.file === location?.file
  return thrownAt && !onItsLine ? thrownAt : location
}

/** A failure that gives neither a place nor a message has nothing to share. */
function keyOf({ message }: Failure, place: Location | undefined, content: string): string | undefined {
  if (message && isBadImport(message)) return message.split('\n', 1)[0]
  if (!place?.line) return message && `${place?.file} ${content}`
  const at = `${place.file}:${place.line}:${place.column}`
  return isOwnCode(place) ? at : `${at} ${content}`
}

/** All of a failure but its place and stack, as a key. */
function contentOf(failure: Failure): string {
  const { message, operator, comparison, expected, actual, valuePath, diff, extra, cause, others } = failure
  const inner = (part: Failure) => [contentOf(part), originOf(part)]
  const values = { expected, actual }
  return JSON.stringify([
    message,
    operator,
    comparison,
    values,
    valuePath,
    diff,
    extra,
    cause && inner(cause),
    others?.map(inner),
  ])
}
