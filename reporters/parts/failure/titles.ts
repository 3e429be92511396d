import { errorAndLogsOf, type Finding, isProblem, sameFile } from '../../../shared/causes/findings.js'
import { samePlace } from '../../../shared/causes/grouping.js'
import type { Location, Path } from '../../../shared/events.js'
import { isOwnCode, parseFrame } from '../../../shared/failure/frames.js'
import { widthOf, wrap } from '../../../shared/terminal/width.js'
import { baselineMark } from '../baseline.js'
import { indented, type Page, titleOf } from '../page.js'
import { formatPlace } from '../place.js'
import { titleLine } from './failure.js'
import { headlineOf } from './problem.js'

export const nameOf = (finding: Finding, page: Page): string =>
  isProblem(finding)
    ? headlineOf(finding, page)
    : titleOf(finding.path, finding.name, page) + baselineMark(finding, page)

export const namesOf = (finding: Finding): Path =>
  isProblem(finding) ? finding.path : [...finding.path, finding.name]

/** What all of these lists open with. */
export const sharedStart = (lists: readonly (readonly string[])[]): readonly string[] =>
  lists.reduce((shared, list) => {
    const parting = shared.findIndex((item, at) => item !== list[at])
    return parting < 0 ? shared : shared.slice(0, parting)
  })

/** A remark after a title, or under it where there is no room. */
export function beside(title: string, remark: string, page: Page, indent: number): string[] {
  const room = (page.terminal.columns ?? Number.POSITIVE_INFINITY) - indent
  const lines = `${title}  ${remark}`.split('\n')
  const last = lines.at(-1) ?? ''
  if (last.length * 2 <= room || widthOf(last) <= room) return lines
  return [...title.split('\n'), ...indented(wrap(remark, page.terminal.columns && room - 2))]
}

/** One line of a list of tests. */
export interface TitleEntry {
  /** There are several where a name repeats from one line, as in a loop. */
  findings: [Finding, ...Finding[]]
  /** Where the test itself stood, if that is not the cause's place. */
  caller: Location | undefined
}

type PlaceOf = (finding: Finding) => Location | undefined

export function titleEntries(findings: readonly Finding[], placeOf: PlaceOf): TitleEntry[] {
  const only = findings.length === 1 && findings[0]
  if (only) return [{ findings: [only], caller: placeOf(only) }]
  const entries = new Map<string, TitleEntry>()
  for (const finding of findings) {
    const caller = placeOf(finding)
    const key = JSON.stringify([
      finding.path,
      isProblem(finding) ? finding.message : [finding.name, finding.baseline, finding.changed],
      caller,
    ])
    const entry = entries.get(key)
    if (entry) entry.findings.push(finding)
    else entries.set(key, { findings: [finding], caller })
  }
  return [...entries.values()]
}

/** A line for each test. The first `depth` groups of each title are left out, since a heading names them. */
export const titleLines = (
  findings: readonly Finding[],
  placeOf: PlaceOf,
  page: Page,
  indent: number,
  depth = 0,
): string[] => titleEntries(findings, placeOf).flatMap((entry) => entryLines(entry, page, indent, depth))

/** The line of the test that led to `place`: the failure's own place, or else the outermost frame in the user's code. */
export function callerOf(finding: Finding, place: Location | undefined): Location | undefined {
  const { failure, fatal } = errorAndLogsOf(finding)
  if (fatal) return undefined
  const outermost = failure.stack?.split('\n').findLast((frame) => isOwnCode(parseFrame(frame).location))
  const own = samePlace(failure.location, place) ? undefined : failure.location
  const caller = own ?? (outermost ? parseFrame(outermost).location : undefined)
  const isThere = caller?.line === place?.line && caller?.file.endsWith(place?.file ?? '')
  return caller && !isThere ? { file: caller.file, line: caller.line } : undefined
}

/** A title that names the file needs only the line. */
export function formatCaller(caller: Location, { path }: Finding, page: Page): string {
  const isNamed = caller.line && !page.terminal.hyperlinks && sameFile(path[0] ?? '', caller.file)
  return isNamed ? `line ${caller.line}` : formatPlace(caller, page)
}

function entryLines({ findings, caller }: TitleEntry, page: Page, indent: number, depth: number): string[] {
  const [finding] = findings
  const remarks = [
    findings.length > 1 ? `(${findings.length} times)` : '',
    caller ? formatCaller(caller, finding, page) : '',
  ].filter(Boolean)
  const below = depth > 0 ? { ...finding, path: finding.path.slice(depth) } : finding
  const title = titleLine(nameOf(below, page), page, indent)
  return remarks.length > 0
    ? beside(title, page.colors.dim(remarks.join('  ')), page, indent)
    : title.split('\n')
}
