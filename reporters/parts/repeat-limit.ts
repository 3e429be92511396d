import type { Cause } from '../../shared/causes/cause.js'
import type { Finding } from '../../shared/causes/findings.js'
import { isNew, leftOutLine, MAX_ALIKE, MAX_DIFFERENT } from './failure/few-tests.js'
import { nameOf } from './failure/titles.js'
import { block, hanging, type Page } from './page.js'

/** What a failure has in common with an earlier one. */
export interface Repeated {
  /** Their cause, or the id of the edit that both their diffs make. */
  of: unknown
  /** It has no values of its own. */
  alike: boolean
}

/** Keeps a report that prints failures as they happen short, when one mistake fails many tests. */
export class RepeatLimit {
  /** For each thing that is repeated, how many failures of each sort have been printed. */
  readonly #printed = new Map<unknown, Map<string, number>>()
  readonly #page: Page

  constructor(page: Page) {
    this.#page = page
  }

  /**
   * Counts a repeat, and says whether to print it. Each sort has its own limit, so that many plain repeats cannot hide
   * a later one that is new since the baseline, or that has a diff of its own (`hasDetails`).
   */
  allows(finding: Finding, { of, alike }: Repeated, hasDetails: boolean): boolean {
    const counts = this.#printed.get(of) ?? new Map<string, number>()
    const sort = [alike, hasDetails, isNew(finding)].join()
    // The failure that they repeat is the first of each sort.
    const count = (counts.get(sort) ?? 1) + 1
    this.#printed.set(of, counts.set(sort, count))
    return count <= (alike && !hasDetails ? MAX_ALIKE : MAX_DIFFERENT) || !!this.#page.detail.expand
  }
}

/** For each cause, a line that counts its failures that were not printed. */
export function leftOutBlock(
  causes: readonly Cause[],
  isPrinted: (finding: Finding) => boolean,
  page: Page,
): string {
  return block(
    causes.flatMap(({ findings }) => {
      const left = findings.filter((finding) => !isPrinted(finding))
      const example = findings.find(isPrinted) ?? left[0]
      if (!example || left.length === 0) return []
      const line = leftOutLine(left, page, ` like ${nameOf(example, page)}`)
      return hanging(line, 2, page.terminal.columns).split('\n').map(page.colors.dim)
    }),
  )
}
