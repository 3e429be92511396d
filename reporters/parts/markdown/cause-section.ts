import type { Cause, Variant } from '../../../shared/causes/cause.js'
import { mainPlaceOf } from '../../../shared/causes/causes.js'
import { type Finding, isProblem } from '../../../shared/causes/findings.js'
import { plural } from '../../../shared/text/words.js'
import { baselineMark } from '../baseline.js'
import { attachmentLines } from '../failure/attachments.js'
import { logsOf, sharedError, sizeAndLink } from '../failure/cause.js'
import { nameChange } from '../failure/edit-summary.js'
import { ShownEdits, unshownLines } from '../failure/edits-already-shown.js'
import { fewOf, leftOutLine } from '../failure/few-tests.js'
import { ownDetails } from '../failure/own-details.js'
import { adviceLines, headlineOf } from '../failure/problem.js'
import { callerOf, formatCaller, type TitleEntry, titleEntries } from '../failure/titles.js'
import { block, indented, type Page, paragraphs, titleOf } from '../page.js'
import { formatPlace } from '../place.js'
import { summaryOf } from '../recap/cause-summary.js'
import { codeBlock, inlineCode } from './code.js'

/** The most characters for each piece of a section, so that one large cause leaves room for others. */
const MOST = { error: 8000, ownDetails: 1500, tests: 16_000, logs: 4000, summary: 160 }

/** A heading, the error with its place and diff, the tests, and their logs. */
export function causeSection(cause: Cause, page: Page): string {
  const { listed, left } = fewOf(cause, page)
  const { findings, variants, change } = listed
  const [{ failure }] = variants as [Variant]
  const [first] = findings as [Finding]
  const edits = new ShownEdits(page)
  const alone = findings.length === 1
  const heading = alone
    ? nameAsCode(first, page)
    : sizeAndLink(cause, !!change) + (change ? `: ${inlineCode(nameChange(change, page))}` : '')
  const error = paragraphs([
    alone ? unshownLines(edits.take(failure, first), 0) : sharedError(listed, edits, page),
    adviceLines(findings.filter(isProblem), page),
  ])
  return block(
    paragraphs([
      [`### ${heading}`],
      codeBlock(error, 'diff', MOST.error),
      alone ? [] : testList(listed, left, edits, page),
      codeBlock(attachmentLines(findings, page), 'text', MOST.logs),
      codeBlock(logsOf(findings, page, 'all'), 'text', MOST.logs),
    ]),
  )
}

/** A cause as one item of a list, for when there is no room for its section. */
export function causeItem(cause: Cause, page: Page): string {
  const place = mainPlaceOf(cause)
  const at = place ? ` at ${inlineCode(formatPlace(place, page))}` : ''
  return `- ${plural(cause.findings.length, cause.kind)}${at}: ${inlineCode(summaryOf(cause, MOST.summary, page))}\n`
}

/** An item for each test. One that fails otherwise than the first says how. */
function testList(cause: Cause, left: readonly Finding[], edits: ShownEdits, page: Page): string[] {
  const { variants, place, change } = cause
  const [first] = variants as [Variant]
  const printed = {
    message: first.failure.message,
    edits,
    inHeading: change && new Set(change.map(({ id }) => id)),
  }
  const items: string[] = []
  let room = MOST.tests
  let unlisted = 0
  for (const variant of variants) {
    const own = variant === first ? { remark: '', lines: [] } : ownDetails(variant, printed, page, 0)
    const shown = variant === first && variants.length > 1 ? ' (shown above)' : ''
    const remark = own.remark ? `: ${inlineCode(own.remark)}` : shown
    const entries = titleEntries(variant.findings, (finding) => callerOf(finding, place))
    for (const [at, entry] of entries.entries()) {
      const details = indented(codeBlock(own.lines, 'diff', MOST.ownDetails))
      const repeats = at > 0 && details.length > 0
      const item = repeats
        ? `- ${entryAsCode(entry, page)} (as the one before)`
        : [`- ${entryAsCode(entry, page)}${remark}`, ...details].join('\n')
      room -= item.length
      if (room > 0) items.push(item)
      else unlisted += entry.findings.length
    }
  }
  if (unlisted > 0) items.push(`- ${page.symbols.ellipsis} ${unlisted + left.length} more, which do not fit`)
  else if (left.length > 0) items.push(`- ${leftOutLine(left, page)}`)
  return items
}

function entryAsCode({ findings, caller }: TitleEntry, page: Page): string {
  const times = findings.length > 1 ? ` (${findings.length} times)` : ''
  const at = caller ? ` at ${inlineCode(formatCaller(caller, findings[0], page))}` : ''
  return nameAsCode(findings[0], page) + times + at
}

const nameAsCode = (finding: Finding, page: Page) =>
  isProblem(finding)
    ? inlineCode(headlineOf(finding, page))
    : inlineCode(titleOf(finding.path, finding.name, page)) + baselineMark(finding, page)
