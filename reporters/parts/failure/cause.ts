import { type Cause, mainPlaceOf, type Variant } from '../../../shared/causes/causes.js'
import { errorAndLogsOf, type Finding, isProblem } from '../../../shared/causes/findings.js'
import { samePlace } from '../../../shared/causes/grouping.js'
import { legendOf } from '../../../shared/diff/format.js'
import type { Failure, Location, Path } from '../../../shared/events.js'
import { plural } from '../../../shared/text/words.js'
import { block, indented, type Page, paragraphs, titleOf } from '../page.js'
import { formatPlace } from '../place.js'
import { codeFrame } from './code-frame.js'
import { nameChange } from './edit-summary.js'
import { ShownEdits, unshownLines } from './edits-already-shown.js'
import { failureLines, textLines, titleLine } from './failure.js'
import { type LogChoice, logSections } from './logs.js'
import { ownDetails } from './own-details.js'
import { adviceLines } from './problem.js'
import { isToldByChange, sameChangeSections } from './same-change.js'
import { stackLines } from './stack.js'
import { testRows } from './test-rows.js'
import { beside, callerOf, nameOf, sharedStart, titleLines } from './titles.js'

/** The lines of a cause's block. */
interface CauseSections {
  titles: string[]
  /** Not yet indented. */
  body: string[]
}

export function causeBlock(cause: Cause, page: Page, logs: LogChoice = 'all'): string {
  const { titles, body } = sectionsOf(cause, page, logs, true)
  return block([...titles, ...indented(body)])
}

/** For a format that has a field for the title. The body may get cut, so the tests' names come last in it. */
export function describeCause(cause: Cause, page: Page): { title: string; body: string } {
  const { titles, body } = sectionsOf(cause, page, 'all', false)
  const { findings, variants, change } = cause
  const title = nameOf(findings[0] as Finding, page)
  if (findings.length === 1) return { title, body: body.join('\n') }
  const byChange = isToldByChange(cause, page)
  const shared = byChange && change ? ` with the same change: ${nameChange(change, page)}` : ''
  return {
    title: `${title} (and ${findings.length - 1} more${shared})`,
    body: paragraphs([body, variants.length === 1 && !byChange ? titles : []]).join('\n'),
  }
}

/** `✖ 3 failures from one line`, after the `group` that they are all in, or `✖ 3 failures with the same change  a → b`. */
export function causeHeading(cause: Cause, page: Page, group: Path = []): string[] {
  const { findings, kind, place, change } = cause
  const count = plural(findings.length, kind)
  if (change && isToldByChange(cause, page))
    return beside(titleLine(`${count} with the same change`, page), nameChange(change, page), page, 0)
  const start = group.length > 0 ? `${titleOf(group, undefined, page)}: ` : ''
  return [titleLine(`${start}${count} ${place ? 'from one line' : 'with one cause'}`, page)]
}

/** `headed` says that the titles will stand above the body, which need not repeat them. */
function sectionsOf(cause: Cause, page: Page, logs: LogChoice, headed: boolean): CauseSections {
  const { findings, variants, place, kind } = cause
  const ending = [adviceLines(findings.filter(isProblem), page), logsOf(findings, page, logs)]
  const sections = (titles: string[], details: string[][]) => ({
    titles,
    body: paragraphs([...details, ...ending]),
  })
  if (isToldByChange(cause, page)) return sections(causeHeading(cause, page), sameChangeSections(cause, page))
  if (variants.length > 1) {
    const group = kind === 'failure' && headed ? sharedStart(findings.map(({ path }) => path)) : []
    return sections(causeHeading(cause, page, group), tableOf(cause, page, group.length))
  }
  const [{ failure }] = variants as [Variant]
  const [first] = findings as [Finding]
  // junit describes each failure alone, and must keep it whole.
  const detailsOf = (shown: Failure) =>
    headed ? unshownLines(new ShownEdits(page).take(shown, first), 2) : failureLines(shown, page, 2)
  if (findings.length === 1) return sections([titleLine(nameOf(first, page), page)], [detailsOf(failure)])
  return sections(
    titleLines(findings, (finding) => callerOf(finding, place), page, 0),
    [detailsOf({ ...withPlace(mainPlaceOf(cause), failure), stack: undefined }), sharedStack(cause, page)],
  )
}

/** `source` is the text of the failure's own line, so it is dropped when the place changes. */
const withPlace = (place: Location | undefined, failure: Failure): Failure =>
  samePlace(place, failure.location) ? failure : { ...failure, location: place, source: undefined }

/** The place and the code once, and then each test with its own values. */
function tableOf(cause: Cause, page: Page, depth: number): string[][] {
  const { place, variants } = cause
  const [{ failure: first }] = variants as [Variant]
  const message = variants.every(({ failure }) => failure.message === first.message)
    ? first.message
    : undefined
  const printed = { message, edits: new ShownEdits(page) }
  const { rows, needsLegend } = testRows(
    variants,
    {
      titlesOf: (findings) => titleLines(findings, (finding) => callerOf(finding, place), page, 2, depth),
      detailsOf: (variant) => ownDetails(variant, printed, page, 4),
    },
    page,
  )
  return [
    place ? [page.colors.dim(formatPlace(place, page))] : [],
    message ? textLines(message, page, 2) : [],
    codeFrame(withPlace(place, first), page, 2),
    sharedStack(cause, page),
    needsLegend ? [legendOf(page)] : [],
    rows,
  ]
}

/**
 * The first failure's stack, unless it has only the test's line, which stands beside each title.
 * For files that failed to load, it is the chain of imports that they have in common.
 */
function sharedStack({ findings, variants, place, fatal }: Cause, page: Page): string[] {
  const [{ failure }] = variants as [Variant]
  if (fatal && !page.fullStack) {
    const chains = findings.map((finding) => errorAndLogsOf(finding).failure.stack?.split('\n') ?? [])
    return stackLines({ stack: sharedStart(chains).join('\n'), location: place }, page)
  }
  const lines = stackLines({ stack: failure.stack, location: place }, page)
  if (lines.length <= (page.fullStack ? 0 : 1)) return []
  const same = findings.every((finding) => finding.failure?.stack === failure.stack)
  return same ? lines : [page.colors.dim('Stack of the first:'), ...lines]
}

/** Logs that several findings have word for word are printed once. */
function logsOf(findings: readonly Finding[], page: Page, choice: LogChoice): string[] {
  const [only] = findings as [Finding]
  if (findings.length === 1) return paragraphs(logSections(only, page, choice))
  const seen = new Set<string>()
  const isNew = (lines: string[]) => seen.size < seen.add(lines.slice(1).join('\n')).size
  return paragraphs(
    findings.flatMap((finding) =>
      logSections(finding, page, choice, () => nameOf(finding, page)).filter(isNew),
    ),
  )
}
