import type { Cause, Variant } from '../../../shared/causes/cause.js'
import { errorOf, mainPlaceOf } from '../../../shared/causes/causes.js'
import { sharedStatementOf } from '../../../shared/causes/equal-failures.js'
import { errorAndLogsOf, type Finding, isProblem } from '../../../shared/causes/findings.js'
import { samePlace } from '../../../shared/causes/grouping.js'
import { legendOf } from '../../../shared/diff/format.js'
import type { Failure, Location, Path } from '../../../shared/events.js'
import { wrap } from '../../../shared/terminal/width.js'
import { plural } from '../../../shared/text/words.js'
import { block, indented, type Page, paragraphs, titleOf } from '../page.js'
import { formatPlace } from '../place.js'
import { attachmentLines } from './attachments.js'
import { codeFrame } from './code-frame.js'
import { nameChange } from './edit-summary.js'
import { ShownEdits, unshownLines } from './edits-already-shown.js'
import { failureLines, textLines, titleLine } from './failure.js'
import { fewOf, leftOutLine } from './few-tests.js'
import { type LogChoice, logSections } from './logs.js'
import { ownDetails } from './own-details.js'
import { adviceLines } from './problem.js'
import { isToldByChange, sameChangeSections } from './same-change.js'
import { stackLines } from './stack.js'
import { testRows } from './test-rows.js'
import { beside, callerOf, nameOf, sharedStart, titleLines } from './titles.js'

/** A cause once: its error, then a few of its tests, and their logs. */
export function causeBlock(cause: Cause, page: Page, logs: LogChoice = 'all'): string {
  const { findings, kind } = cause
  const [first] = findings as [Finding]
  if (findings.length === 1) {
    const [{ failure }] = cause.variants as [Variant]
    const details = unshownLines(new ShownEdits(page).take(failure, first), 2)
    const body = paragraphs([details, ...adviceAndLogs(cause, page, logs)])
    return block([titleLine(nameOf(first, page), page), ...indented(body)])
  }
  const { listed, left } = fewOf(cause, page)
  const byChange = isToldByChange(listed, page)
  const group = kind === 'failure' && !byChange ? sharedStart(findings.map(({ path }) => path)) : []
  const sections = sectionsOf(listed, page, group.length)
  if (left.length > 0) {
    const count = wrap(leftOutLine(left, page), page.terminal.columns && page.terminal.columns - 2)
    sections.push([...(sections.pop() ?? []), ...count.map(page.colors.dim)])
  }
  const body = paragraphs([...sections, ...adviceAndLogs(listed, page, logs)])
  return block([...causeHeading(cause, page, group, byChange), ...indented(body)])
}

/** For a format that has a field for the title. It keeps a lone failure whole, and lists every test of a larger cause. */
export function describeCause(cause: Cause, page: Page): { title: string; body: string } {
  const { findings, variants, change } = cause
  const title = nameOf(findings[0] as Finding, page)
  const bodyOf = (sections: string[][]) =>
    paragraphs([...sections, ...adviceAndLogs(cause, page, 'all')]).join('\n')
  if (findings.length === 1)
    return { title, body: bodyOf([failureLines((variants[0] as Variant).failure, page, 2)]) }
  const shared =
    change && isToldByChange(cause, page) ? ` with the same change: ${nameChange(change, page)}` : ''
  return {
    title: `${title} (and ${findings.length - 1} more${shared})`,
    body: bodyOf(sectionsOf(cause, page, 0)),
  }
}

/** `✖ 3 failures from one line`, after the `group` that they are all in, or `✖ 3 failures with the same change  a → b`. */
export function causeHeading(
  cause: Cause,
  page: Page,
  group: Path = [],
  byChange = isToldByChange(cause, page),
): string[] {
  const { change } = cause
  const start = group.length > 0 ? `${titleOf(group, undefined, page)}: ` : ''
  const title = titleLine(start + sizeAndLink(cause, byChange), page)
  return change && byChange ? beside(title, nameChange(change, page), page, 0) : [title]
}

/** How many findings a cause has, and what makes them one. */
export function sizeAndLink(cause: Cause, byChange: boolean): string {
  const { findings, kind, place } = cause
  if (!byChange && !place && sharedStatementOf(cause)) return plural(findings.length, 'equal failure')
  return `${plural(findings.length, kind)} ${byChange ? 'with the same change' : place ? 'from one line' : 'with one cause'}`
}

/** The first failure of several, at the place that they share. Each test's own line is left for beside its title. */
export function sharedError(cause: Cause, edits: ShownEdits, page: Page): string[] {
  const [{ failure, findings }] = cause.variants as [Variant]
  const shared = { ...withPlace(mainPlaceOf(cause), failure), stack: undefined }
  return paragraphs([unshownLines(edits.take(shared, findings[0] as Finding), 2), sharedStack(cause, page)])
}

/** What several findings share, and last the list of their tests, less the first `depth` groups of each title. */
function sectionsOf(cause: Cause, page: Page, depth: number): string[][] {
  if (isToldByChange(cause, page)) return sameChangeSections(cause, page)
  if (cause.variants.length > 1) return tableOf(cause, page, depth)
  return [
    sharedError(cause, new ShownEdits(page), page),
    titleLines(cause.findings, (finding) => callerOf(finding, cause.place), page, 2, depth),
  ]
}

const adviceAndLogs = ({ findings }: Cause, page: Page, logs: LogChoice) => [
  adviceLines(findings.filter(isProblem), page),
  attachmentLines(findings, page),
  logsOf(findings, page, logs),
]

/** `source` is the text of the failure's own line, so it is dropped when the place changes. */
const withPlace = (place: Location | undefined, failure: Failure): Failure =>
  samePlace(place, failure.location) ? failure : { ...failure, location: place, source: undefined }

/** The place, the error and the code once, and then each test with its own values. */
function tableOf(cause: Cause, page: Page, depth: number): string[][] {
  const { place, variants } = cause
  const [{ failure: first }] = variants as [Variant]
  const isShared = variants.every(({ failure }) => failure.message === first.message)
  const message = isShared ? first.message : errorOf(cause)?.failure.message
  const main = mainPlaceOf(cause)
  const printed = { message, edits: new ShownEdits(page) }
  const { rows, needsLegend } = testRows(
    variants,
    {
      titlesOf: (findings) => titleLines(findings, (finding) => callerOf(finding, place), page, 2, depth),
      detailsOf: (variant) => ownDetails(variant, { ...printed, isFirst: variant === variants[0] }, page, 4),
    },
    page,
  )
  return [
    main ? [page.colors.dim(formatPlace(main, page))] : [],
    message ? textLines(message, page, 2) : [],
    codeFrame(withPlace(main, first), page, 2),
    sharedStack(cause, page),
    needsLegend ? [legendOf(page)] : [],
    rows,
  ]
}

/**
 * The first failure's stack, unless it has only the test's line, which stands beside each title.
 * For files that failed to load, it is the chain of imports that they have in common.
 */
function sharedStack(cause: Cause, page: Page): string[] {
  const { findings, variants, place, fatal } = cause
  const [{ failure }] = variants as [Variant]
  if (fatal && !page.detail.fullStack) {
    const chains = findings.map((finding) => errorAndLogsOf(finding).failure.stack?.split('\n') ?? [])
    return stackLines({ stack: sharedStart(chains).join('\n'), location: place }, page)
  }
  const lines = stackLines({ stack: failure.stack, location: mainPlaceOf(cause) }, page)
  if (lines.length <= (page.detail.fullStack ? 0 : 1)) return []
  const same = findings.every((finding) => finding.failure?.stack === failure.stack)
  return same ? lines : [page.colors.dim('Stack of the first:'), ...lines]
}

/** Logs that several findings have word for word are printed once. */
export function logsOf(findings: readonly Finding[], page: Page, choice: LogChoice): string[] {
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
