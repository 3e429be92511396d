import type { Cause, Variant } from '../../../shared/causes/cause.js'
import { commonestOf, errorOf, newIn } from '../../../shared/causes/causes.js'
import { type Finding, isProblem, sameFile } from '../../../shared/causes/findings.js'
import type { Path } from '../../../shared/events.js'
import { truncate, widthOf } from '../../../shared/terminal/width.js'
import { plural } from '../../../shared/text/words.js'
import { nameChange } from '../failure/edit-summary.js'
import { headlineOf } from '../failure/problem.js'
import { namesOf, sharedStart } from '../failure/titles.js'
import { type Page, titleOf, titleWithin } from '../page.js'
import { keyLineIn } from './message-opening.js'
import { oneLineSummaryOf } from './one-line-summary.js'
import { shortenMessage } from './shorten.js'

/** What a producer calls an assertion that has no name. */
const STOCK_NAME =
  /^(?:should (?:not )?(?:be )?(?:(?:strict|deep|loose)(?:ly)? ){0,2}(?:equal|equivalent|truthy|falsy|throw)|\(unnamed.*|test \d+|expect.*)$/

const SHORTEST_SUMMARY = 36

/** The other lines of the recap, which decide what a cause's line must say. */
interface Surroundings {
  /** The summary that it shares with similar causes. It stands in the line above them, so their own lines omit it. */
  heading?: string
  /** The whole summaries of the other lines. If this one must be cut, it keeps the words that they do not have. */
  neighbours?: readonly string[]
}

/** `cart › adds up: expected 3, got 4`, in `room` columns. An error that several tests share has no title. */
export function summaryOf(cause: Cause, room: number, page: Page, around: Surroundings = {}): string {
  return withBaselineLabel(cause, room, page, (width) => whatWentWrong(cause, width, page, around))
}

/** Cuts `text` so that `end` fits after it: `no such fi… (+2 others)`. With very little room, `end` is cut. */
export function truncateBefore(text: string, end: string, room: number, { symbols }: Page): string {
  if (room < end.length * 2) return truncate(text + end, room, symbols.ellipsis)
  return truncate(text, room - end.length, symbols.ellipsis) + end
}

/** Opens a text with how much of its cause is new or has changed since the baseline. */
export function withBaselineLabel(
  cause: Cause,
  room: number,
  page: Page,
  textIn: (room: number) => string,
): string {
  const fresh = newIn(cause)
  if (fresh === undefined) return textIn(room)
  const changed = cause.findings.filter((finding) => !isProblem(finding) && finding.changed).length
  const [count, word] = fresh > changed ? [fresh - changed, 'new'] : [changed, 'changed']
  const label = fresh === 0 ? 'known' : count === cause.findings.length ? word.padEnd(5) : `${count} ${word}`
  return `${(fresh > 0 ? page.colors.red : page.colors.yellow)(label)} ${textIn(room - label.length - 1)}`
}

/** What a cause's line says after its title, before it is fitted. Empty if its failures say nothing. */
export function wholeSummaryOf(cause: Cause, page: Page): string {
  const { findings, change } = cause
  if (change && findings.length > 1) return `same change: ${nameChange(change, page)}`
  const first = findings[0] as Finding
  const { failure } = leadOf(cause)
  // Some producers repeat the test's name as the message. Its values then say more.
  const repeatsName = !isProblem(first) && failure.message === first.name
  const summary =
    (repeatsName && oneLineSummaryOf({ ...failure, message: undefined }, page)) ||
    oneLineSummaryOf(failure, page)
  return summary || (isProblem(first) && keyLineIn(first.message)) || ''
}

const leadOf = (cause: Cause) => (errorOf(cause) ?? commonestOf(cause.variants)) as Variant

function whatWentWrong(
  cause: Cause,
  room: number,
  page: Page,
  { heading, neighbours = [] }: Surroundings,
): string {
  const { findings, variants, place, change } = cause
  const { ellipsis } = page.symbols
  const first = findings[0] as Finding
  const { failure } = leadOf(cause)
  const whole = wholeSummaryOf(cause, page)
  const summary = whole === heading ? '' : whole
  const shortened = (width: number) => shortenMessage(summary, width, neighbours, page)
  if (isProblem(first)) {
    const forTitle = Math.max(Math.floor(room / 3), room - widthOf(summary) - 2)
    const where =
      findings.length === 1 && first.path.length > 0 ? `${shortTitle(first.path, forTitle, page)}: ` : ''
    return truncate(
      summary ? where + shortened(room - widthOf(where)) : headlineOf(first, page),
      room,
      ellipsis,
    )
  }
  const count = change ? 0 : variants.length - 1
  const inWords = ` (+${plural(count, 'other')})`
  const isTight = widthOf(summary) + inWords.length > room && room < SHORTEST_SUMMARY + inWords.length
  const others = count === 0 ? '' : isTight ? ` (+${count})` : inWords
  const needsNoTitle = summary && findings.length > 1 && (change || !(failure.comparison || failure.diff))
  const shared = needsNoTitle ? [] : [...sharedStart(findings.map(namesOf))]
  // The place names the file already.
  if ((summary || shared.length > 1) && place && sameFile(shared[0] ?? '', place.file)) shared.shift()
  if (!summary) return shortTitle(shared.length > 0 ? shared : namesOf(first), room, page)
  // Some producers name a failure after its error.
  const name = shared.at(-1)
  if (name && findings.length === 1 && `: ${summary}`.endsWith(`: ${name}`)) shared.pop()
  const what = (width: number) => truncateBefore(shortened(width - others.length), others, width, page)
  if (shared.length === 0) return what(room)
  const leastForTitle = widthOf(shortTitle(shared, Math.floor(room / 3), page))
  // Where stumps of both would say nothing, the title gives way, since the place tells the test too.
  const besideTitle = room - leastForTitle - 2 - others.length
  if (place && besideTitle < Math.min(widthOf(summary), SHORTEST_SUMMARY)) return what(room)
  const title = shortTitle(
    shared,
    Math.max(leastForTitle, room - widthOf(what(room - leastForTitle - 2)) - 2),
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
