import type { Variant } from '../../../shared/causes/cause.js'
import type { Finding } from '../../../shared/causes/findings.js'
import type { Failure } from '../../../shared/events.js'
import { clean } from '../../../shared/terminal/clean.js'
import type { Page } from '../page.js'
import { shortValues } from '../recap/one-line-summary.js'
import { nameChange } from './edit-summary.js'
import { type ShownEdits, unshownLines, withoutStockMessage } from './edits-already-shown.js'

const MAX_MESSAGE_ON_A_LINE = 120

/** What a report has printed already of a failure's cause. */
export interface Printed {
  message: string | undefined
  edits: ShownEdits
  /** The ids of the edits that the block's heading stands for. */
  inHeading?: ReadonlySet<string | undefined>
}

/** What sets a failure apart from those above it: a `remark` for its title's line, and `lines` for under that. */
export function ownDetails(
  { failure, findings }: Variant,
  { message, edits, inHeading }: Printed,
  page: Page,
  indent: number,
): { remark: string; lines: string[] } {
  const own = withoutMessage(message, failure)
  const whole = oneLineDetailsOf(own, page)
  if (whole !== undefined) return { remark: whole, lines: [] }

  const rest = edits.take(own, findings[0] as Finding)
  const brief = oneLineDetailsOf(rest.failure, page)
  const unnamed = rest.repeated.filter(({ id }) => !inHeading?.has(id))
  const remarks = [
    brief,
    unnamed.length > 0 &&
      `${page.colors.dim(inHeading ? 'also' : 'same change:')} ${nameChange(unnamed, page)}`,
    brief !== undefined && rest.note,
  ]
  const unplaced = { ...rest.failure, location: undefined, stack: undefined }
  const lines = brief === undefined ? unshownLines({ ...rest, failure: unplaced }, indent) : []
  return { remark: remarks.filter(Boolean).join('  '), lines }
}

/** The failure without its message, if that has been printed or says nothing. */
export const withoutMessage = (printed: string | undefined, failure: Failure): Failure =>
  printed && failure.message === printed ? { ...failure, message: undefined } : withoutStockMessage(failure)

/** All that a failure says, if one short line holds it. */
export function oneLineDetailsOf(failure: Failure, page: Page): string | undefined {
  const { message = '', extra = {}, cause, others } = failure
  if (cause || others?.length || Object.keys(extra).length > 0) return undefined
  const values = shortValues(failure, page)
  if (values === undefined || (message && values)) return undefined
  return message.length > MAX_MESSAGE_ON_A_LINE || message.includes('\n')
    ? undefined
    : values || clean(message)
}
