import type { Failure, Location } from '../events.js'
import { isOwnCode } from '../failure/frames.js'
import { isBadImport } from '../failure/messages/import-error.js'
import type { RunChange, RunState } from '../state/state.js'
import type { Cause, CauseAndVariant, Variant } from './cause.js'
import { sharedStatementOf, withTheSameStatement } from './equal-failures.js'
import { errorAndLogsOf, type Finding, isProblem } from './findings.js'
import { Grouping } from './grouping.js'
import { isNoSuchName, missingNameOf } from './missing-name.js'
import { awaitedElementOf, isTimeout, originOf, thrownWordsOf } from './root-error.js'
import { SameChanges } from './same-change.js'
import { withTheirThrowers, withTheSameCatch } from './same-error.js'

/** Groups findings as they come: first by their place, and then those of different places by their error, their change or their words. */
export class Causes {
  readonly #byPlace = new Grouping()
  readonly #sameChanges = new SameChanges()

  /** In the order in which they first showed. It takes time in proportion to the findings. */
  get all(): Cause[] {
    // Failures that are equal and from one place are told as one failure, so they need no name for their change.
    return this.#regrouped().map((cause) =>
      cause.variants.length > 1 || (!cause.place && cause.findings.length > 1)
        ? this.#sameChanges.describe(cause)
        : cause,
    )
  }

  #regrouped(): Cause[] {
    const byPlace = this.#byPlace.causes
    const throwerOf = withTheirThrowers(byPlace)
    const changeOf = this.#sameChanges.across(byPlace)
    const catchOf = withTheSameCatch(byPlace)
    const statementOf = withTheSameStatement(byPlace)
    if (throwerOf.size + changeOf.size + catchOf.size + statementOf.size === 0) return byPlace
    const groupOf = (cause: Cause) => catchOf.get(cause) ?? statementOf.get(cause) ?? cause
    const regrouped = new Grouping()
    const members = [...this.#byPlace.members]
    for (const { entry, cause, variant } of members) {
      if (!throwerOf.has(variant)) regrouped.add(changeOf.get(variant) ?? groupOf(cause), entry)
    }
    // Those that only caught an error come last, so that its block opens with the error itself.
    for (const { entry, variant } of members) {
      const thrower = throwerOf.get(variant)
      if (thrower) regrouped.add(groupOf(thrower), { ...entry, place: thrower.place })
    }
    return regrouped.causes
  }

  /** Gives the findings so far that have this one's place, in constant time. */
  add(finding: Finding): CauseAndVariant {
    const { failure, fatal } = errorAndLogsOf(finding)
    const kind = isProblem(finding) ? 'problem' : 'failure'
    const place = originOf(failure)
    const content = contentOf(failure)
    const key = missingNameOf(failure.message ?? '', place, finding) ?? keyOf(failure, place, content)
    return this.#byPlace.add(key ? `${kind} ${key}` : finding, {
      finding,
      failure,
      content,
      kind,
      fatal,
      place,
    })
  }

  /** Keeps up with a run. Answers as `add` does, if the change added or explained a finding. */
  follow({ failed, problem, explained, removed }: RunChange): CauseAndVariant | undefined {
    for (const finding of removed?.toReversed() ?? []) this.#byPlace.remove(finding)
    if (explained) this.#byPlace.remove(explained)
    const finding = failed ?? (problem?.redundant ? undefined : problem) ?? explained
    return finding && this.add(finding)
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

/** How many of its failures are new since the baseline, or have changed. Undefined if there is none. */
export function newIn({ findings }: Cause): number | undefined {
  const [first] = findings
  if (!first || isProblem(first) || !first.baseline) return undefined
  return findings.filter((finding) => !isProblem(finding) && (finding.baseline === 'new' || finding.changed))
    .length
}

/** An order for these causes: problems first, then what has failures that are new, then the largest. */
export function byWeightAmong(causes: readonly Cause[]): (a: Cause, b: Cause) => number {
  const withNewFailures = new Set(causes.filter(newIn))
  return (a, b) =>
    Number(b.kind === 'problem') - Number(a.kind === 'problem') ||
    Number(withNewFailures.has(b)) - Number(withNewFailures.has(a)) ||
    b.findings.length - a.findings.length
}

/**
 * The place to look at first. Where failures stand at several, it is that of the one whose diff or error is printed, or
 * of the first that was cancelled, which held up the others.
 */
export function mainPlaceOf(cause: Cause): Location | undefined {
  const { place, change, variants } = cause
  if (place) return place
  const first = variants[0]?.failure
  const leads = change || first?.cancelled || isNoSuchName(first?.message) || sharedStatementOf(cause)
  return leads ? first?.location : undefined
}

/** The variant with the error that most of a cause's tests threw, if any threw. Others may only have caught it. */
export const errorOf = ({ variants }: Cause): Variant | undefined =>
  commonestOf(variants.filter(({ failure }) => thrownWordsOf(failure)))

export const commonestOf = (variants: readonly Variant[]): Variant | undefined =>
  variants.reduce(
    (most, next) => (next.findings.length > (most?.findings.length ?? 0) ? next : most),
    variants[0],
  )

export const heaviestFirst = (causes: readonly Cause[]): Cause[] => causes.toSorted(byWeightAmong(causes))

/** Failures with the same key are one cause. Undefined for one with no line and no message, which stands alone. */
function keyOf(
  { message, cancelled, location }: Failure,
  place: Location | undefined,
  content: string,
): string | undefined {
  if (message && isBadImport(message)) return message.split('\n', 1)[0]
  const element = message && awaitedElementOf(message)
  if (element) return `waiting for ${element}`
  if (message && isTimeout(message)) return message
  if (cancelled) return `cancelled ${location?.file} ${content}`
  if (!place?.line) return message && `${place?.file} ${content}`
  const at = `${place.file}:${place.line}:${place.column}`
  return isOwnCode(place) ? at : `${at} ${content}`
}

/** All of a failure but its place and stack, as a key. */
function contentOf(failure: Failure): string {
  const { message, comparison, expected, actual, valuePath, diff, extra, cause, others } = failure
  // With no values, the operator is not shown.
  const operator = comparison && failure.operator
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
