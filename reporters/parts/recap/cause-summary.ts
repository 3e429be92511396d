import { type Cause, newIn } from '../../../shared/causes/causes.js'
import { type Finding, isProblem, sameFile } from '../../../shared/causes/findings.js'
import type { Path } from '../../../shared/events.js'
import { truncate, widthOf } from '../../../shared/terminal/width.js'
import { plural } from '../../../shared/text/words.js'
import { nameChange } from '../failure/change-name.js'
import { headlineOf } from '../failure/problem.js'
import { namesOf, sharedStart } from '../failure/titles.js'
import { type Page, titleOf, titleWithin } from '../page.js'
import { oneLineSummaryOf } from './one-line-summary.js'

/** What a producer calls an assertion that has no name. */
const STOCK_NAME =
  /^(?:should (?:not )?(?:be )?(?:(?:strict|deep|loose)(?:ly)? ){0,2}(?:equal|equivalent|truthy|falsy|throw)|\(unnamed.*|test \d+|expect.*)$/

/** `cart › adds up: expected 3, got 4`, in `room` columns. An error that several tests share has no title. */
export function summaryOf(cause: Cause, room: number, page: Page): string {
  return withBaselineLabel(cause, room, page, (width) => whatWentWrong(cause, width, page))
}

/** The same under a heading, whose words it does not repeat. */
export function summaryUnder(heading: string, cause: Cause, room: number, page: Page): string {
  return withBaselineLabel(cause, room, page, (width) => whatWentWrong(cause, width, page, heading))
}

/** Cuts `text` so that `end` fits after it: `no such fi… (+2 others)`. With very little room, `end` is cut. */
export function truncateBefore(text: string, end: string, room: number, { symbols }: Page): string {
  if (room < end.length * 2) return truncate(text + end, room, symbols.ellipsis)
  return truncate(text, room - end.length, symbols.ellipsis) + end
}

/** Opens a text with how much of its cause is new since the baseline. */
export function withBaselineLabel(
  cause: Cause,
  room: number,
  page: Page,
  textIn: (room: number) => string,
): string {
  const fresh = newIn(cause)
  if (fresh === undefined) return textIn(room)
  const label = fresh === 0 ? 'known' : fresh === cause.findings.length ? 'new  ' : `${fresh} new`
  return `${(fresh > 0 ? page.colors.red : page.colors.yellow)(label)} ${textIn(room - label.length - 1)}`
}

function whatWentWrong(
  { findings, variants, place, change }: Cause,
  room: number,
  page: Page,
  said = '',
): string {
  const { symbols } = page
  const fit = (text: string, width: number) => truncate(text, width, symbols.ellipsis)
  const first = findings[0] as Finding
  const { failure } = variants.reduce((most, next) =>
    next.findings.length > most.findings.length ? next : most,
  )
  const sameChange = change && findings.length > 1 && `same change: ${nameChange(change, page)}`
  const whole = sameChange || oneLineSummaryOf(failure, page)
  const summary = whole === said ? '' : whole
  if (isProblem(first)) {
    const where =
      findings.length === 1 && first.path.length > 0 ? `${titleOf(first.path, undefined, page)}: ` : ''
    return fit(summary ? where + summary : headlineOf(first, page), room)
  }
  const others = variants.length > 1 && !sameChange ? ` (+${plural(variants.length - 1, 'other')})` : ''
  const needsNoTitle = summary && findings.length > 1 && !failure.comparison && !failure.diff
  const shared = needsNoTitle ? [] : [...sharedStart(findings.map(namesOf))]
  // The place names the file already.
  if ((summary || shared.length > 1) && place && sameFile(shared[0] ?? '', place.file)) shared.shift()
  if (!summary) return shortTitle(shared.length > 0 ? shared : namesOf(first), room, page)
  // Some producers name a failure after its error.
  const name = shared.at(-1)
  if (name && findings.length === 1 && summary.endsWith(`: ${name}`)) shared.pop()
  const what = (width: number) => truncateBefore(summary, others, width, page)
  if (shared.length === 0) return what(room)
  const title = shortTitle(
    shared,
    Math.floor(Math.max(room * 0.33, room - widthOf(summary + others) - 2)),
    page,
  )
  return `${title}: ${what(room - widthOf(title) - 2)}`
}

/** To fit, a title first loses a name such as `should be equal`, then its outer groups, and then its end. */
function shortTitle(whole: Path, room: number, page: Page): string {
  const isStock = whole.length > 1 && STOCK_NAME.test(whole.at(-1) ?? '')
  const names =
    isStock && widthOf(titleOf(whole.slice(-2), undefined, page)) > room ? whole.slice(0, -1) : whole
  return truncate(titleWithin(names, room, page, []), room, page.symbols.ellipsis)
}
