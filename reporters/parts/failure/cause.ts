import { type Cause, samePlace, type Variant } from '../../../shared/causes/causes.js'
import { errorAndLogsOf, type Finding, isProblem } from '../../../shared/causes/findings.js'
import { legendOf } from '../../../shared/diff/format.js'
import type { Failure, Location } from '../../../shared/events.js'
import { clean } from '../../../shared/terminal/clean.js'
import { wrap } from '../../../shared/terminal/width.js'
import { plural } from '../../../shared/text/words.js'
import { block, indented, type Page, paragraphs, titleOf } from '../page.js'
import { formatPlace } from '../place.js'
import { shortValues } from '../recap/one-line-summary.js'
import { codeFrame } from './code-frame.js'
import { failureLines, textLines, titleLine } from './failure.js'
import { type LogChoice, logSections } from './logs.js'
import { adviceLines } from './problem.js'
import { stackLines } from './stack.js'
import { beside, nameOf, sharedStart, titleLines } from './titles.js'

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
  const { findings, variants } = cause
  const title = nameOf(findings[0] as Finding, page)
  if (findings.length === 1) return { title, body: body.join('\n') }
  return {
    title: `${title} (and ${findings.length - 1} more)`,
    body: paragraphs([body, variants.length === 1 ? titles : []]).join('\n'),
  }
}

/** `3 failures from one line` */
export const causeHeading = ({ findings, kind, place }: Cause): string =>
  `${plural(findings.length, kind)} ${place ? 'from one line' : 'with one cause'}`

/** `headed` says that the titles will stand above the body, which need not repeat them. */
function sectionsOf(cause: Cause, page: Page, logs: LogChoice, headed: boolean): CauseSections {
  const { findings, variants, place, kind } = cause
  const advice = adviceLines(findings.filter(isProblem), page)
  const output = logsOf(findings, page, logs)
  const [{ failure }] = variants as [Variant]
  if (variants.length > 1) {
    const group = kind === 'failure' && headed ? sharedStart(findings.map(({ path }) => path)) : []
    const size = causeHeading(cause)
    const title = group.length > 0 ? `${titleOf(group, undefined, page)}: ${size}` : size
    const table = tableOf(cause, page, group.length)
    return { titles: [titleLine(title, page)], body: paragraphs([...table, advice, output]) }
  }
  const [first] = findings as [Finding]
  const titles =
    findings.length === 1 ? [titleLine(nameOf(first, page), page)] : titleLines(findings, place, page, 0)
  const details =
    findings.length === 1
      ? failureLines(failure, page, 2)
      : paragraphs([
          failureLines({ ...withPlace(place, failure), stack: undefined }, page, 2),
          sharedStack(cause, page),
        ])
  return { titles, body: paragraphs([details, advice, output]) }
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
  const rows: string[] = []
  let apart = false
  let hasLegend = false
  for (const { failure, findings } of variants) {
    const own = message ? { ...failure, message: undefined } : failure
    const brief = oneLineDetailsOf(own, page)
    const lines = titleLines(findings, place, page, 2, depth)
    const told = brief
      ? wrap(brief, page.terminal.columns && page.terminal.columns - 4)
      : detailLines(own, page, 4)
    const opensWithLegend = told[0] === legendOf(page) && !told[1]
    const details = opensWithLegend ? told.slice(2) : told
    hasLegend ||= opensWithLegend
    const tall = findings.length > 1 || (!brief && details.length > 2)
    if ((tall || apart) && rows.length > 0) rows.push('')
    apart = tall
    const row = brief && !tall ? beside(lines.join('\n'), brief, page, 2) : [...lines, ...indented(details)]
    for (const line of row) rows.push(line)
  }
  return [
    place ? [page.colors.dim(formatPlace(place, page))] : [],
    message ? textLines(message, page, 2) : [],
    codeFrame(withPlace(place, first), page, 2),
    sharedStack(cause, page),
    hasLegend ? [legendOf(page)] : [],
    rows,
  ]
}

/** All that a failure says, if one short line holds it. */
export function oneLineDetailsOf(failure: Failure, page: Page): string | undefined {
  const { message = '', extra = {}, cause, others } = failure
  if (cause || others?.length || Object.keys(extra).length > 0) return undefined
  const values = shortValues(failure, page)
  if (values === undefined || (message && values) || message.length > 120 || message.includes('\n'))
    return undefined
  return values || clean(message)
}

/** What a failure says, without the place, the code and the stack that it shares. */
export const detailLines = (failure: Failure, page: Page, indent: number): string[] =>
  failureLines({ ...failure, location: undefined, stack: undefined }, page, indent)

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
