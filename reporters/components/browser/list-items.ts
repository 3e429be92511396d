import type { Cause } from '../../../shared/causes/cause.js'
import { heaviestFirst } from '../../../shared/causes/causes.js'
import { type Finding, isProblem } from '../../../shared/causes/findings.js'
import { withOnly } from '../../parts/failure/few-tests.js'
import type { RunContents, TestRecord } from './run-contents.js'

/** A row of the list. */
export type Item = CauseItem | MemberItem | TestRecord

export interface CauseItem {
  /** Only as much of it as the filter lets through. */
  cause: Cause
  /** The unfiltered cause, which stays the same object while the list is rebuilt. */
  whole: Cause
  open: boolean
}

/** A finding under its open cause. */
export interface MemberItem {
  finding: Finding
  parent: CauseItem
}

export interface ItemChoice {
  /** Every test in the order of the run, in place of the causes of failures. */
  all: boolean
  /** The first finding of each open cause. A cause itself is made anew when failures join it. */
  opened: WeakSet<Finding>
  matches: ((subject: Finding | TestRecord) => boolean) | undefined
}

export const isCause = (item: Item): item is CauseItem => 'cause' in item
export const isMember = (item: Item): item is MemberItem => 'parent' in item

export function itemsOf({ causes, tests }: RunContents, { all, opened, matches }: ItemChoice): Item[] {
  const items: Item[] = []
  const wanted = all ? causes.all.filter(({ kind }) => kind === 'problem') : causes.all
  for (const whole of heaviestFirst(wanted)) {
    const cause = matches ? withOnly(whole, whole.findings.filter(matches)) : whole
    if (cause.findings.length === 0) continue
    const parent = {
      cause,
      whole,
      open: cause.findings.length > 1 && opened.has(whole.findings[0] as Finding),
    }
    items.push(parent)
    if (parent.open) for (const finding of cause.findings) items.push({ finding, parent })
  }
  if (!all) return items
  return items.concat(matches ? tests.filter((test) => matches(test.failed ?? test)) : tests)
}

/** The test or the problem that an item stands for. For a cause, that is its first. */
export function subjectOf(item: Item): Finding | TestRecord {
  if (isCause(item)) return item.cause.findings[0] ?? { name: '', path: [] }
  return isMember(item) ? item.finding : (item.failed ?? item)
}

export const isFinding = (subject: Finding | TestRecord): subject is Finding => 'outputBefore' in subject

/** A test's name, or a problem's message. */
export const captionOf = (subject: Finding | TestRecord): string =>
  isFinding(subject) && isProblem(subject) ? subject.message : subject.name
