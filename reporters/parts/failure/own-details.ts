import type { Variant } from '../../../shared/causes/cause.js'
import type { Finding } from '../../../shared/causes/findings.js'
import type { Failure } from '../../../shared/events.js'
import { clean } from '../../../shared/terminal/clean.js'
import { widthOf } from '../../../shared/terminal/width.js'
import type { Page } from '../page.js'
import { shortValues } from '../recap/one-line-summary.js'
import { briefDifferences } from './brief-differences.js'
import { nameChange } from './edit-summary.js'
import { type ShownEdits, unshownLines, withoutStockMessage } from './edits-already-shown.js'

const MAX_MESSAGE_ON_A_LINE = 120

/** What a report has printed already of a failure's cause. */
export interface Printed {
  message: string | undefined
  edits: ShownEdits
  /** The ids of the edits that the block's heading stands for. */
  inHeading?: ReadonlySet<string | undefined>
  /** No values have been printed yet, so a diff keeps its context. */
  isFirst?: boolean
}

/** What sets a failure apart from those above it: a `remark` for its title's line, and `lines` for under that. */
export function ownDetails(
  { failure, findings }: Variant,
  { message, edits, inHeading, isFirst }: Printed,
  page: Page,
  indent: number,
): { remark: string; lines: string[] } {
  const own = withoutMessage(message, failure)
  const whole = oneLineDetailsOf(own, page)
  if (whole !== undefined) return { remark: shorterOf(whole, differencesAlone(own, page)), lines: [] }

  const rest = edits.take(own, findings[0] as Finding)
  const onlyChanges = !isFirst && !page.detail.expand
  const brief =
    oneLineDetailsOf(rest.failure, page) ??
    (onlyChanges && rest.repeated.length === 0 ? differencesAlone(rest.failure, page) : undefined)
  const unnamed = rest.repeated.filter(({ id }) => !inHeading?.has(id))
  const remarks = [
    brief,
    unnamed.length > 0 &&
      `${page.colors.dim(inHeading ? 'also' : 'same change:')} ${nameChange(unnamed, page)}`,
    brief !== undefined && rest.note,
  ]
  const unplaced = { ...rest.failure, location: undefined, stack: undefined }
  const within = onlyChanges && typeof own.actual === 'object' ? withoutContext(rest.page) : rest.page
  const lines = brief === undefined ? unshownLines({ ...rest, failure: unplaced, page: within }, indent) : []
  return { remark: remarks.filter(Boolean).join('  '), lines }
}

const hasMore = ({ extra = {}, cause, others }: Failure) =>
  !!cause || !!others?.length || Object.keys(extra).length > 0

/** Where its values differ, if that is all that a failure says. */
const differencesAlone = (failure: Failure, page: Page) =>
  failure.message || hasMore(failure) ? undefined : briefDifferences(failure, page)

const shorterOf = (text: string, other: string | undefined) =>
  other && widthOf(other) < widthOf(text) ? other : text

/** A diff of objects names its paths, so it is clear with no unchanged lines. */
const withoutContext = (page: Page): Page => ({
  ...page,
  layout: (indent) => ({ ...page.layout(indent), context: page.detail.context ?? 0 }),
})

/** The failure without its message, if that has been printed or says nothing. */
export const withoutMessage = (printed: string | undefined, failure: Failure): Failure =>
  printed && failure.message === printed ? { ...failure, message: undefined } : withoutStockMessage(failure)

/** All that a failure says, if one short line holds it. */
export function oneLineDetailsOf(failure: Failure, page: Page): string | undefined {
  const { message = '' } = failure
  if (hasMore(failure)) return undefined
  const values = shortValues(failure, page)
  if (values === undefined || (message && values)) return undefined
  return message.length > MAX_MESSAGE_ON_A_LINE || message.includes('\n')
    ? undefined
    : values || clean(message)
}
