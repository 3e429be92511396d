import { compare } from '../diff/compare.js'
import type { Edit } from '../diff/edits.js'
import { signedLinesOf } from '../diff/format.js'
import { hunksOfLines, hunksOfValues } from '../diff/hunks.js'
import { fromJson } from '../diff/json.js'
import { narrowTo } from '../diff/subset.js'
import type { Failure } from '../events.js'
import type { Cause, Variant } from './cause.js'

/** The edits of a failure's own diff, with their repeats. None if it has no diff, or one that may not be the whole truth. */
export function editsOf({
  diff,
  expected,
  actual,
  comparison = 'equal',
  valuePath,
  unsure,
}: Failure): Edit[] {
  if (unsure) return []
  if (diff) return hunksOfLines(signedLinesOf(diff)).flatMap(({ edits }) => edits)
  if (expected === undefined || actual === undefined) return []
  if (comparison !== 'equal' && comparison !== 'subset') return []
  const [wanted, got] = [fromJson(expected), fromJson(actual)]
  const delta = compare(wanted, comparison === 'subset' ? narrowTo(wanted, got) : got)
  const key = valuePath?.slice(-100).match(/[\w$]+$/)?.[0]
  const edits = hunksOfValues(delta, key).flatMap(({ edits }) => edits)
  return comparison === 'subset' && typeof actual === 'string'
    ? edits.filter((edit) => !isAround(edit, actual))
    : edits
}

/** Where a text need only include the expected one, what stands before or after that is no difference. */
const isAround = ({ expected, actual }: Edit, text: string) =>
  !expected && (text.startsWith(actual) || text.endsWith(actual))

/** A variant's edits by their `id`, from all its failed assertions. Those that say too little are under `undefined`. */
type EditsById = ReadonlyMap<string | undefined, Edit>

/** Two places may well go wrong in one vague way by chance. */
const FEWEST_FOR_PATTERN = 3

const canShare = ({ kind, fatal }: Cause) => kind === 'failure' && !fatal

/** Finds the edits that failures have in common. A variant's diff is read at most once, and only when needed. */
export class SameChanges {
  readonly #edits = new WeakMap<Failure, EditsById>()
  /** The ids that are those of patterns. */
  readonly #patterns = new Set<string | undefined>()

  /**
   * The variants that make the same edit as a variant of another cause, each with the `id` of that edit.
   * One that shares several goes with the edit that the most failures have.
   */
  across(causes: readonly Cause[]): Map<Variant, string> {
    const chosen = new Map<Variant, string>()
    const candidates = causes.filter(canShare)
    if (candidates.length < 2) return chosen
    const everyUse = usesOf(candidates, (variant) => this.#editsOf(variant).keys())
    for (const variant of candidates.flatMap(({ variants }) => variants)) {
      let most = 0
      for (const id of this.#editsOf(variant).keys()) {
        const use = everyUse.get(id)
        if (!id || !use || !this.#isProved(id, use) || use.failures <= most) continue
        most = use.failures
        chosen.set(variant, id)
      }
    }
    // Count again: the others that shared an edit may all have chosen a more common one, leaving this variant alone.
    const finalUse = usesOf(candidates, (variant) => [chosen.get(variant)])
    return new Map([...chosen].filter(([, id]) => this.#isProved(id, finalUse.get(id))))
  }

  #isProved(id: string, use: Use | undefined): boolean {
    return !!use && use.causes >= (this.#patterns.has(id) ? FEWEST_FOR_PATTERN : 2)
  }

  /** Adds the `change` that all the cause's variants share, if any, and puts the one with the fewest edits first. */
  describe(cause: Cause): Cause {
    const { variants } = cause
    let [plainest] = variants as [Variant]
    if (!canShare(cause)) return cause
    let shared = [...this.#editsOf(plainest).values()].filter(({ id }) => id)
    for (const variant of variants) {
      const edits = this.#editsOf(variant)
      shared = shared.flatMap((edit) => {
        const own = edits.get(edit.id)
        return own ? commonPart(edit, own) : []
      })
      if (shared.length === 0) return cause
      if (edits.size < this.#editsOf(plainest).size) plainest = variant
    }
    const others = variants.filter((variant) => variant !== plainest)
    const implied = new Set(shared.map(({ pattern }) => pattern?.id))
    return { ...cause, change: shared.filter(({ id }) => !implied.has(id)), variants: [plainest, ...others] }
  }

  #editsOf({ failure }: Variant): EditsById {
    const known = this.#edits.get(failure)
    if (known) return known
    const edits = new Map<string | undefined, Edit>()
    const own = [failure, ...(failure.others ?? [])].flatMap(editsOf)
    for (const edit of own) edits.set(edit.id, commonPart(edits.get(edit.id) ?? edit, edit))
    for (const { pattern } of own) {
      if (!pattern) continue
      edits.set(pattern.id, pattern)
      this.#patterns.add(pattern.id)
    }
    this.#edits.set(failure, edits)
    return edits
  }
}

interface Use {
  failures: number
  causes: number
  lastCause?: Cause
}

function usesOf(causes: readonly Cause[], idsOf: (variant: Variant) => Iterable<string | undefined>) {
  const uses = new Map<string | undefined, Use>()
  for (const cause of causes) {
    for (const variant of cause.variants) {
      for (const id of idsOf(variant)) {
        const use = uses.get(id) ?? { failures: 0, causes: 0 }
        use.failures += variant.findings.length
        if (cause !== use.lastCause) use.causes++
        use.lastCause = cause
        uses.set(id, use)
      }
    }
  }
  return uses
}

/** Merges two equal edits. `after`, the word that the edit follows, is kept only if it is the same in both. */
const commonPart = (edit: Edit, other: Edit): Edit =>
  edit.after === other.after ? edit : { ...edit, after: undefined }
