import type { Cause, Variant } from '../../../shared/causes/cause.js'
import { type Finding, isProblem } from '../../../shared/causes/findings.js'
import { editsOf } from '../../../shared/causes/same-change.js'
import { plural } from '../../../shared/text/words.js'
import type { Page } from '../page.js'
import { callerOf, titleEntries } from './titles.js'

/** The most tests that are listed for one cause, where they all fail alike. */
export const MAX_ALIKE = 10
/** The most that are listed where each has something of its own to show, such as other values. */
export const MAX_DIFFERENT = 15

/** One line of the list of tests. */
interface Candidate {
  findings: Finding[]
  fresh: boolean
  /** It shows something that the cause's first failure does not. */
  differs: boolean
}

const weightOf = ({ fresh, differs }: Candidate) => (fresh ? 2 : 0) + (differs ? 1 : 0)

/**
 * The findings that a cause's block lists. The first, whose error it shows, is always among them. Then comes what is new
 * since the baseline, what differs, and the last, which shows how far the cause reaches.
 */
export function fewOf(cause: Cause, page: Page): { listed: Cause; left: Finding[] } {
  if (cause.findings.length <= MAX_ALIKE || page.detail.expand) return { listed: cause, left: [] }
  const [first, ...others] = cause.variants.flatMap((variant) =>
    titleEntries(variant.findings, (finding) => callerOf(finding, cause.place)).map(
      ({ findings }, at): Candidate => ({
        findings,
        fresh: isNew(findings[0]),
        differs: at === 0 && differsFromFirst(variant, cause),
      }),
    ),
  ) as [Candidate, ...Candidate[]]
  const lastFirst = [...others.slice(-1), ...others.slice(0, -1)]
  const ranked = [first, ...lastFirst.sort((a, b) => weightOf(b) - weightOf(a))]
  const different = 1 + others.filter(({ differs }) => differs).length
  const most = Math.max(MAX_ALIKE, Math.min(different, MAX_DIFFERENT))
  // A count of one test would take as much room as its name.
  const rest = ranked.length > most + 1 ? ranked.splice(most) : []
  const kept = new Set(ranked.flatMap(({ findings }) => findings))
  return {
    listed: withOnly(
      cause,
      cause.findings.filter((finding) => kept.has(finding)),
    ),
    left: rest.flatMap(({ findings }) => findings),
  }
}

/** `… 30 more failures, which --expand lists`, with `what` after the count. */
export function leftOutLine(left: readonly Finding[], { symbols }: Page, what = ''): string {
  const fresh = left.filter(isNew).length
  const count = plural(left.length, left.some(isProblem) ? 'more problem' : 'more failure')
  return `${symbols.ellipsis} ${count}${fresh > 0 ? ` (${fresh} new or changed)` : ''}${what}, which --expand lists`
}

/** The cause as it would be with only these of its findings. */
export function withOnly(cause: Cause, findings: readonly Finding[]): Cause {
  if (findings.length === cause.findings.length) return cause
  const kept = new Set(findings)
  const variants = cause.variants
    .map(({ failure, findings }) => ({ failure, findings: findings.filter((finding) => kept.has(finding)) }))
    .filter((variant) => variant.findings.length > 0)
  return { ...cause, findings, variants }
}

export const isNew = (finding: Finding) =>
  !isProblem(finding) && (finding.baseline === 'new' || !!finding.changed)

/** Failures with the same change all have values of their own, so there only a further edit sets one apart. */
function differsFromFirst({ failure }: Variant, { change }: Cause): boolean {
  if (!change) return true
  const edits = [failure, ...(failure.others ?? [])].map(editsOf)
  return edits.some((own) => own.length === 0 || own.some(({ id }) => !change.some((edit) => edit.id === id)))
}
