import type { Cause, Variant } from '../../../shared/causes/cause.js'
import { errorAndLogsOf, type Finding } from '../../../shared/causes/findings.js'
import type { Failure, Location } from '../../../shared/events.js'
import { groupBy } from '../../../shared/lists.js'
import { samePath } from '../../../shared/state/test-names.js'
import { indented, type Page } from '../page.js'
import { ShownEdits, unshownLines, withoutStockMessage } from './edits-already-shown.js'
import { failureLines, titleLine } from './failure.js'
import { oneLineDetailsOf, ownDetails, withoutMessage } from './own-details.js'
import { testRows } from './test-rows.js'
import { callerOf, nameOf, namesOf, titleLines } from './titles.js'

/**
 * Whether a cause is printed as "N failures with the same change". It is not if they come from one line and each one's
 * values fit beside its title, since a table is clearer then.
 */
export function isToldByChange({ change, findings, variants, place }: Cause, page: Page): boolean {
  if (!change || findings.length < 2) return false
  const { message } = (variants[0] as Variant).failure
  const fitsOnALine = ({ failure }: Variant) =>
    oneLineDetailsOf(withoutMessage(message, failure), page) !== undefined
  return !place || !(page.detail.expand || variants.every(fitsOnALine))
}

/** The first failure in full, and then each test with its place and whatever else is wrong with it. */
export function sameChangeSections({ findings, variants, place, change }: Cause, page: Page): string[][] {
  if (page.detail.expand) return findings.map((finding) => wholeFailure(finding, page))
  const [first] = variants as [Variant]
  const edits = new ShownEdits(page)
  const example = unshownLines(
    edits.take(withoutStockMessage(first.failure), first.findings[0] as Finding, 1),
    2,
  )
  const printed = { message: first.failure.message, edits, inHeading: new Set(change?.map(({ id }) => id)) }
  const placeOf = place ? (finding: Finding) => callerOf(finding, place) : ownPlaces(findings)
  const { rows } = testRows(
    inOrder(findings, variants),
    {
      titlesOf: (some) => titleLines(some, placeOf, page, 2),
      detailsOf: (tests) =>
        tests.failure === first.failure
          ? { remark: oneLineDetailsOf({ ...first.failure, message: undefined }, page) ?? '', lines: [] }
          : ownDetails(tests, printed, page, 4),
    },
    page,
  )
  return [example, rows]
}

/** Each test apart, in the order of the run. Only the equal failures of one test, as from a loop, stay together. */
function inOrder(findings: readonly Finding[], variants: readonly Variant[]): Variant[] {
  const failures = new Map(
    variants.flatMap(({ failure, findings }) => findings.map((finding) => [finding, failure])),
  )
  const tests: { failure: Failure; findings: Finding[] }[] = []
  for (const finding of findings) {
    const failure = failures.get(finding) as Failure
    const last = tests.at(-1)
    if (last?.failure === failure && samePath(namesOf(finding), namesOf(last.findings[0] as Finding)))
      last.findings.push(finding)
    else tests.push({ failure, findings: [finding] })
  }
  return tests
}

function wholeFailure(finding: Finding, page: Page): string[] {
  const details = failureLines(errorAndLogsOf(finding).failure, page, 4)
  return [...titleLine(nameOf(finding, page), page, 2).split('\n'), ...indented(details)]
}

/** Each test's place is its assertion. Where several failed at one, as in a helper, it is the line that led there. */
function ownPlaces(findings: readonly Finding[]): (finding: Finding) => Location | undefined {
  const keyOf = ({ failure }: Finding) => `${failure?.location?.file}:${failure?.location?.line}`
  const byPlace = groupBy(findings, keyOf)
  return (finding) =>
    (byPlace.get(keyOf(finding))?.length !== 1 && callerOf(finding, finding.failure?.location)) ||
    callerOf(finding, undefined)
}
