import type { Cause } from '../../../shared/causes/cause.js'
import { type Finding, isProblem } from '../../../shared/causes/findings.js'
import { causeHeading } from '../../parts/failure/cause.js'
import { withOnly } from '../../parts/failure/few-tests.js'
import { labelledLogs } from '../../parts/failure/logs.js'
import { block, indented, paragraphs } from '../../parts/page.js'
import { type Action, BINDINGS } from './key-bindings.js'
import { type Item, isCause, isFinding, isMember, subjectOf } from './list-items.js'
import type { PanePage } from './pane-page.js'
import type { Logs, RunContents, TestRecord } from './run-contents.js'

/** A cause can have tens of thousands of tests. Its report names this many, and the list has them all. */
const MAX_NAMED = 20

/** All that there is to say of an item. */
export function reportOf(item: Item, page: PanePage): string {
  if (isCause(item)) return causeReport(item.cause, page)
  return isMember(item) ? findingReport(item.finding, page) : testReport(item, page)
}

/** The values that an item's text is made from, to tell when it must be drawn again. */
export function inputsOf(item: Item): unknown[] {
  const subject = subjectOf(item)
  const own = isCause(item) ? [item.open, item.cause.findings.length, item.cause.findings.at(-1)] : []
  const late = isFinding(subject) ? [subject.failure, subject.outputAfter, subject.fileOutput] : []
  return [subject, subject.path, isMember(item), 'status' in item && item.status, ...own, ...late]
}

const findingReport = (finding: Finding, { parts }: PanePage) =>
  isProblem(finding) ? parts.problem(finding) : parts.failure(finding)

/** What went wrong comes before the names, which could push it out of view. */
function causeReport(cause: Cause, page: PanePage): string {
  const { parts, colors, symbols } = page
  const { findings } = cause
  if (findings.length === 1) return parts.cause(cause)
  const { body } = parts.describe(withOnly(cause, findings.slice(0, MAX_NAMED)))
  const more = `${symbols.ellipsis} and ${findings.length - MAX_NAMED} more, which Enter lists`
  const lines = paragraphs([body.split('\n'), findings.length > MAX_NAMED ? [colors.dim(more)] : []])
  return block([...causeHeading(cause, page), ...indented(lines)])
}

function testReport(test: TestRecord, page: PanePage): string {
  const { parts, colors } = page
  const { status, path, name, duration, file, failed, logs } = test
  if (failed && status === 'fail') {
    // A failure holds only its last lines of output, so if there were more, all of them are added here.
    const kept = failed.outputBefore.length + (failed.ownOutput?.length ?? 0)
    const all = logs && logs.lines.length > kept ? logLines('All its output:', logs, page) : []
    return `${parts.failure(failed)}\n${block(indented(all))}`
  }
  const title = colors.bold(parts.title(path, name))
  if (!status) return block([parts.hang(title, 0), ...indented(logLines('Outside any test:', logs, page))])
  const facts = [file && parts.file(file), duration !== undefined && parts.duration(duration)].filter(Boolean)
  const body = paragraphs([
    facts.length > 0 ? [colors.dim(facts.join('  '))] : [],
    logs
      ? logLines(logs.owned ? 'Output of this test:' : 'Output before it:', logs, page)
      : [colors.dim('No output.')],
  ])
  return block([
    `${parts.mark(status)} ${parts.hang(title + parts.excuse({ ...test, status }), 2)}`,
    ...indented(body),
  ])
}

function logLines(label: string, logs: Logs | undefined, page: PanePage): string[] {
  if (!logs) return []
  return labelledLogs(
    label,
    logs.dropped ? [`[${logs.dropped} earlier lines]`, ...logs.lines] : logs.lines,
    page,
  )
}

/** In place of a report while the list is empty. The last logs may say what the tests are waiting for. */
export function emptyReport(
  { run, unclaimed }: RunContents,
  query: string,
  rows: number,
  page: PanePage,
): string {
  const { parts, colors } = page
  if (query) return colors.dim('Nothing matches. Esc clears the filter.')
  const logs = unclaimed?.lines.slice(-Math.max(1, rows - 4)).map(parts.log) ?? []
  const hint = colors.dim(parts.hang('Press a to see all tests.', 0))
  return block(
    paragraphs([
      run.ended ? parts.remarks(run).trimEnd().split('\n').filter(Boolean) : parts.running(run),
      logs,
      [hint],
    ]),
  )
}

export function helpReport(actions: readonly Action[], { colors, parts }: PanePage): string {
  const margin = 13
  return block(
    actions.map((action) => {
      const { keys, help } = BINDINGS[action]
      return colors.bold(keys.join(', ').padEnd(margin)) + parts.hang(help, margin)
    }),
  )
}
