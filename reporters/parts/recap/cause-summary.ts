import { type Cause, newIn } from '../../../shared/causes/causes.js'
import { type Finding, isProblem, sameFile } from '../../../shared/causes/evidence.js'
import type { Path } from '../../../shared/events.js'
import { truncate, widthOf } from '../../../shared/terminal/width.js'
import { plural } from '../../../shared/text/words.js'
import { headlineOf } from '../failure/problem.js'
import { namesOf, sharedStart } from '../failure/titles.js'
import { type Page, titleOf } from '../page.js'
import { oneLineSummaryOf } from './one-line-summary.js'

/** What a producer calls an assertion that has no name. */
const STOCK_NAME =
  /^(?:should (?:not )?(?:be )?(?:(?:strict|deep|loose)(?:ly)? ){0,2}(?:equal|equivalent|truthy|falsy|throw)|\(unnamed.*|test \d+|expect.*)$/

/** Whose it is and what went wrong, in `room` columns. An error that many tests share speaks for itself. */
export function summaryOf(cause: Cause, room: number, page: Page): string {
  return withNews(cause, room, page, (width) => whatWentWrong(cause, width, page))
}

/** The same under a heading, whose words it does not repeat. */
export function summaryUnder(heading: string, cause: Cause, room: number, page: Page): string {
  return withNews(cause, room, page, (width) => whatWentWrong(cause, width, page, heading))
}

/** The text gives way to its end, unless too little of it would be left. */
export function withEnd(text: string, end: string, room: number, { symbols }: Page): string {
  if (room < end.length * 2) return truncate(text + end, room, symbols.ellipsis)
  return truncate(text, room - end.length, symbols.ellipsis) + end
}

/** Opens a text with how much of its cause is new since the baseline. */
export function withNews(cause: Cause, room: number, page: Page, textIn: (room: number) => string): string {
  const fresh = newIn(cause)
  if (fresh === undefined) return textIn(room)
  const label = fresh === 0 ? 'known' : fresh === cause.findings.length ? 'new  ' : `${fresh} new`
  return `${(fresh > 0 ? page.colors.red : page.colors.yellow)(label)} ${textIn(room - label.length - 1)}`
}

function whatWentWrong({ findings, variants, place }: Cause, room: number, page: Page, said = ''): string {
  const { symbols } = page
  const fit = (text: string, width: number) => truncate(text, width, symbols.ellipsis)
  const first = findings[0] as Finding
  const { failure } = variants.reduce((most, next) =>
    next.findings.length > most.findings.length ? next : most,
  )
  const whole = oneLineSummaryOf(failure, page)
  const gist = whole === said ? '' : whole
  if (isProblem(first)) {
    const where =
      findings.length === 1 && first.path.length > 0 ? `${titleOf(first.path, undefined, page)}: ` : ''
    return fit(gist ? where + gist : headlineOf(first, page), room)
  }
  const others = variants.length > 1 ? ` (+${plural(variants.length - 1, 'other')})` : ''
  const speaksAlone = gist && findings.length > 1 && !failure.comparison && !failure.diff
  const shared = speaksAlone ? [] : [...sharedStart(findings.map(namesOf))]
  // The place names the file already.
  if ((gist || shared.length > 1) && place && sameFile(shared[0] ?? '', place.file)) shared.shift()
  if (!gist) return shortTitle(shared.length > 0 ? shared : namesOf(first), room, page)
  // Some producers name a failure after its error.
  const name = shared.at(-1)
  if (name && findings.length === 1 && gist.endsWith(`: ${name}`)) shared.pop()
  const what = (width: number) => withEnd(gist, others, width, page)
  if (shared.length === 0) return what(room)
  const title = shortTitle(shared, Math.floor(Math.max(room * 0.33, room - widthOf(gist + others) - 2)), page)
  return `${title}: ${what(room - widthOf(title) - 2)}`
}

/** A stock name gives way first, then the outer groups, and then the end of the name. */
function shortTitle(whole: Path, room: number, page: Page): string {
  const isStock = whole.length > 1 && STOCK_NAME.test(whole.at(-1) ?? '')
  const names =
    isStock && widthOf(titleOf(whole.slice(-2), undefined, page)) > room ? whole.slice(0, -1) : whole
  let from = 0
  const title = () => titleOf(names.slice(from), undefined, page)
  while (from < names.length - 1 && widthOf(title()) > room) from++
  return truncate(title(), room, page.symbols.ellipsis)
}
