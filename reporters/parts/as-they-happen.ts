import type { Cause, CauseAndVariant } from '../../shared/causes/cause.js'
import { Causes, causesOf } from '../../shared/causes/causes.js'
import { sharedStatementOf } from '../../shared/causes/equal-failures.js'
import { errorAndLogsOf, type Finding, isProblem } from '../../shared/causes/findings.js'
import type { Path, RunEvent } from '../../shared/events.js'
import type { RunChange, RunState } from '../../shared/state/state.js'
import { samePath } from '../../shared/state/test-names.js'
import { plural } from '../../shared/text/words.js'
import type { RunningReport } from '../contract.js'
import { baselineMark, correctedMarksBlock } from './baseline.js'
import { ending, rowsOf } from './closing.js'
import { ShownEdits, unshownLines } from './failure/edits-already-shown.js'
import { failureLines, titleLine } from './failure/failure.js'
import { labelledLogs, logSections } from './failure/logs.js'
import { oneLineDetailsOf, ownDetails } from './failure/own-details.js'
import { adviceLines } from './failure/problem.js'
import { beside, callerOf, formatCaller, nameOf, titleLines } from './failure/titles.js'
import { block, indented, type Page, paragraphs, titleOf } from './page.js'
import { formatPlace } from './place.js'
import { leftOutBlock, type Repeated, RepeatLimit } from './repeat-limit.js'

interface Details {
  /** For the title's line. */
  remark?: string
  details: string[]
  /** Absent for the first failure of a cause. */
  repeats?: Repeated
}

/** Prints each failure and problem when it happens, a few of its repeats as one line each, and the ending. */
export class AsTheyHappen implements RunningReport {
  readonly #page: Page
  readonly #causes = new Causes()
  readonly #edits: ShownEdits
  /** The text printed for each failure. Late details bring the whole failure again, and only the rest is printed. */
  readonly #printed = new WeakMap<Finding, string>()
  /** The baseline's mark that each failure was printed with. */
  readonly #marks = new WeakMap<Finding, string>()
  /** For each cause, the logs that have been printed, so that its later failures do not repeat them. */
  readonly #logged = new WeakMap<object, Set<string>>()
  readonly #repeats: RepeatLimit
  /** The first failure of each line, by what it says. */
  readonly #byStatement = new Map<string, Set<Finding>>()
  /** The findings of the open top-level group, each with the path that it was printed with. */
  readonly #printedPaths = new Map<Finding, Path>()
  /** The latest finding, and how many lines of its `outputAfter` and its `fileOutput` have been dealt with. */
  #newest: { finding: Finding; after: number; ofFile: number } | undefined
  /**
   * The last thing printed: its finding, and whether it was `bare` (no details). Two bare ones need no blank line
   * between.
   */
  #last: { finding?: Finding; bare: boolean } | undefined
  #rows = 0

  constructor(page: Page) {
    this.#page = page
    this.#edits = new ShownEdits(page)
    this.#repeats = new RepeatLimit(page)
  }

  event = (event: RunEvent, run: RunState, change: RunChange = {}): string | undefined => {
    for (const finding of change.removed ?? []) this.#printedPaths.delete(finding)
    const text = this.#textOf(event, run, change)
    return event.type === 'group-end' && event.path.length === 0
      ? (text ?? '') + this.#printLateNames()
      : text
  }

  interject = (line: string): string => (this.#last ? this.#print([line], { bare: true }) : `${line}\n`)

  #textOf(event: RunEvent, run: RunState, change: RunChange): string | undefined {
    const { failed, problem, explained, excused } = change
    const group = this.#causes.follow(change)
    if (group && explained)
      return this.#printed.has(explained)
        ? this.#printLateDetails(explained, group)
        : this.#printFinding(explained, group)
    if (failed?.baseline) this.#marks.set(failed, baselineMark(failed, this.#page))
    const finding = failed ?? problem
    if (group && finding) return this.#printFinding(finding, group)
    if (event.type !== 'test' && event.type !== 'group-end' && event.type !== 'run-end') return undefined
    const logs = this.#laterLogs()
    if (event.type === 'run-end') {
      const finished = { run, causes: causesOf(run), rowsAbove: this.#rows + 1 }
      const leftOut = leftOutBlock(finished.causes, (each) => this.#printed.has(each), this.#page)
      const corrections = correctedMarksBlock(run, (test) => this.#marks.get(test), this.#page)
      return logs + (this.#last ? '\n' : '') + ending([leftOut, corrections], finished, this.#page)
    }
    if (!excused?.length) return logs
    const { colors, symbols } = this.#page
    const title = titleOf(event.path, event.name, this.#page)
    const line = `${colors.blue(symbols.todo)} ${title} is todo, which excuses ${plural(excused.length, 'failure')} above`
    return logs + this.#print([line], { bare: false })
  }

  #printFinding(finding: Finding, group: CauseAndVariant): string {
    const { remark, details, repeats } = this.#detailsOf(finding, group)
    this.#newest = undefined
    if (repeats && !this.#repeats.allows(finding, repeats, details.length > 0)) return ''
    this.#newest = { finding, after: 0, ofFile: finding.fileOutput?.length ?? 0 }
    if (finding.path.length > 0) this.#printedPaths.set(finding, finding.path)
    const title = this.#titleOf(finding)
    const body = paragraphs([details, ...this.#newLogs(finding, group)])
    this.#printed.set(finding, details.join('\n'))
    const lines = [...(remark ? beside(title, remark, this.#page, 0) : [title]), ...indented(body)]
    return this.#print(lines, { finding, bare: !!remark && body.length === 0 })
  }

  #printLateDetails(finding: Finding, group: CauseAndVariant): string {
    const { remark, details } = this.#detailsOf(finding, group)
    const before = this.#printed.get(finding) ?? ''
    const now = [remark, details.join('\n')].filter(Boolean).join('\n\n')
    const unprinted = notYetPrinted(before, now)
    if (unprinted.length === 0) return ''
    this.#printed.set(finding, before ? `${before}\n\n${now}` : now)
    return this.#continueBlock(finding, unprinted)
  }

  /** A subtest with no `# Subtest` comment is named by its closing point, long after a failure in it was printed. */
  #printLateNames(): string {
    const page = this.#page
    const renamed = [...this.#printedPaths].flatMap(([finding, path]) =>
      samePath(path, finding.path) ? [] : finding,
    )
    this.#printedPaths.clear()
    if (renamed.length === 0) return ''
    const label =
      renamed.length > 1 ? 'The full names of the failures above:' : 'The full name of the failure above:'
    const titles = titleLines(renamed, ({ failure }) => failure?.location, page, 2)
    return this.#print([page.colors.dim(label), ...indented(titles)], { bare: false })
  }

  /** The first failure of a cause is printed in full, and the others only as far as they differ from it. */
  #detailsOf(finding: Finding, { cause, variant }: CauseAndVariant): Details {
    const page = this.#page
    const { failure } = errorAndLogsOf(finding)
    let repeats: Repeated = { of: cause, alike: variant.findings.length > 1 }
    if (cause.findings.length === 1) {
      if (isProblem(finding))
        return { details: paragraphs([failureLines(failure, page, 2), adviceLines([finding], page)]) }
      const unshown = this.#edits.take(failure, finding)
      const [edit] = unshown.repeated
      if (!edit) return this.#asAnEarlierLine(finding, cause) ?? { details: unshownLines(unshown, 2) }
      repeats = { of: edit.id, alike: true }
    }
    const caller = callerOf(finding, cause.place)
    const from = caller ? `, from ${formatCaller(caller, finding, page)}` : ''
    const at = cause.place ? `at ${formatPlace({ ...cause.place, column: undefined }, page)}${from}` : ''
    if (variant.findings.length > 1) {
      const first = nameOf(variant.findings[0] as Finding, page)
      // `as above, at a.js:7` would be ambiguous if that line has failed in several ways.
      const isClear = at && cause.variants.length === 1
      const brief = !isClear && at && oneLineDetailsOf(failure, page)
      if (brief) return { remark: `${brief}  ${page.colors.dim(at)}`, details: [], repeats }
      const where = isClear || first === nameOf(finding, page) ? at : `for ${first}`
      return { remark: page.colors.dim(where ? `as above, ${where}` : 'as above'), details: [], repeats }
    }
    const message = cause.findings.length > 1 ? cause.variants[0]?.failure.message : undefined
    const { remark, lines } = ownDetails(variant, { message, edits: this.#edits }, page, 2)
    return { remark: [remark, at && page.colors.dim(at)].filter(Boolean).join('  '), details: lines, repeats }
  }

  /** A failure that says just what one from another line has said is only named. */
  #asAnEarlierLine(finding: Finding, cause: Cause): Details | undefined {
    const statement = sharedStatementOf(cause)
    if (!statement) return undefined
    const alike = this.#byStatement.get(statement.key) ?? new Set()
    this.#byStatement.set(statement.key, alike.add(finding))
    const [first = finding] = alike
    const { message, extra } = finding.failure ?? {}
    if (first === finding || alike.size < statement.fewestLines) return undefined
    if (message !== first.failure?.message || extra) return undefined
    const follows = !!this.#last?.finding && alike.has(this.#last.finding)
    const remark = this.#page.colors.dim(
      [
        'as above',
        !follows && `for ${nameOf(first, this.#page)}`,
        cause.place && `at ${formatPlace({ ...cause.place, column: undefined }, this.#page)}`,
      ]
        .filter(Boolean)
        .join(', '),
    )
    return { remark, details: [], repeats: { of: statement.key, alike: true } }
  }

  #newLogs(finding: Finding, { cause }: CauseAndVariant): string[][] {
    const sections = logSections(finding, this.#page, 'all')
    if (sections.length === 0) return sections
    const seen = this.#logged.get(cause) ?? new Set()
    this.#logged.set(cause, seen)
    return sections.filter((lines) => seen.size < seen.add(lines.join('\n')).size)
  }

  #laterLogs(): string {
    if (!this.#newest) return ''
    const { finding, after, ofFile } = this.#newest
    const { outputAfter, fileOutput = [] } = finding
    if (outputAfter.length === after && fileOutput.length === ofFile) return ''
    this.#newest = { finding, after: outputAfter.length, ofFile: fileOutput.length }
    const lines = paragraphs([
      labelledLogs('Output after it:', outputAfter.slice(after), this.#page, finding.failure),
      labelledLogs('Output of its file:', fileOutput.slice(ofFile), this.#page, finding.failure),
    ])
    return lines.length > 0 ? this.#continueBlock(finding, ['', ...lines]) : ''
  }

  /** Goes on with a finding's block. Its title is repeated only if something has come in between. */
  #continueBlock(finding: Finding, lines: string[]): string {
    if (this.#last?.finding === finding) return this.#write(indented(lines), { finding, bare: false })
    const title = `${this.#titleOf(finding)} ${this.#page.colors.dim('(continued)')}`
    return this.#print([title, ...indented(lines[0] ? lines : lines.slice(1))], { finding, bare: false })
  }

  #titleOf(finding: Finding): string {
    return titleLine(nameOf(finding, this.#page), this.#page)
  }

  /** The gap comes before a block and not after it, so that late details can join the block above. */
  #print(lines: string[], last: { finding?: Finding; bare: boolean }): string {
    const gap = this.#last && !(this.#last.bare && last.bare)
    return this.#write(gap ? ['', ...lines] : lines, last)
  }

  #write(lines: string[], last: { finding?: Finding; bare: boolean }): string {
    const text = block(lines)
    this.#last = last
    if (this.#rows <= this.#page.rows()) this.#rows += rowsOf(text, this.#page)
    return text
  }
}

/** The paragraphs that have not been printed, and the new end of one that has grown. */
function notYetPrinted(before: string, now: string): string[] {
  const printed = before ? before.split('\n\n') : []
  const known = new Set(printed)
  const unprinted: string[] = []
  for (const text of now.split('\n\n')) {
    if (!text || known.has(text)) continue
    const start = printed.findLast((old) => text.startsWith(`${old}\n`))
    const goesOn = start !== undefined && start === printed.at(-1) && unprinted.length === 0
    if (!goesOn && (before || unprinted.length > 0)) unprinted.push('')
    for (const line of text.slice(start ? start.length + 1 : 0).split('\n')) unprinted.push(line)
  }
  return unprinted
}
