import type { Failure, Location } from '../events.js'
import type { Cause, CauseAndVariant, Variant } from './cause.js'
import type { Finding } from './findings.js'

/** A finding, with what is needed to put it in a cause. */
export interface Entry extends Pick<Cause, 'kind' | 'fatal' | 'place'> {
  readonly finding: Finding
  readonly failure: Failure
  /** Equal for the findings of one variant. */
  readonly content: string
}

interface GrowingVariant extends Variant {
  readonly findings: Finding[]
}

interface GrowingCause extends Cause {
  place: Location | undefined
  readonly findings: Finding[]
  readonly variants: GrowingVariant[]
}

interface Member extends CauseAndVariant {
  readonly key: unknown
  readonly entry: Entry
  readonly cause: GrowingCause
  readonly variant: GrowingVariant
}

export const samePlace = (a: Location | undefined, b: Location | undefined): boolean =>
  a?.file === b?.file && a?.line === b?.line && a?.column === b?.column

/** Puts findings with the same key in one cause, each in constant time. */
export class Grouping {
  readonly #groups = new Map<unknown, { cause: GrowingCause; byContent: Map<string, GrowingVariant> }>()
  readonly #members = new Map<Finding, Member>()

  /** In the order in which they first showed. They grow as findings are added. */
  get causes(): Cause[] {
    return Array.from(this.#groups.values(), ({ cause }) => cause)
  }

  /** In the order in which they were added. */
  get members(): Iterable<CauseAndVariant & { readonly entry: Entry }> {
    return this.#members.values()
  }

  add(key: unknown, entry: Entry): CauseAndVariant {
    const { finding, failure, content, kind, fatal, place } = entry
    let group = this.#groups.get(key)
    if (!group) {
      group = { cause: { kind, fatal, place, findings: [], variants: [] }, byContent: new Map() }
      this.#groups.set(key, group)
    }
    const { cause, byContent } = group
    if (!samePlace(cause.place, place)) cause.place = undefined
    let variant = byContent.get(content)
    if (!variant) {
      variant = { failure, findings: [] }
      cause.variants.push(variant)
      byContent.set(content, variant)
    }
    cause.findings.push(finding)
    variant.findings.push(finding)
    const member = { key, entry, cause, variant }
    this.#members.set(finding, member)
    return member
  }

  remove(finding: Finding): void {
    const member = this.#members.get(finding)
    if (!member) return
    const { key, entry, cause, variant } = member
    this.#members.delete(finding)
    if (drop(variant.findings, finding) === 0) {
      drop(cause.variants, variant)
      this.#groups.get(key)?.byContent.delete(entry.content)
    }
    if (drop(cause.findings, finding) === 0) this.#groups.delete(key)
  }
}

/** Removes an item, and gives how many are left. The item is a recent one, so the search starts at the end. */
function drop<T>(list: T[], item: T): number {
  list.splice(list.lastIndexOf(item), 1)
  return list.length
}
