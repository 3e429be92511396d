import { errorAndLogsOf, type Finding, isProblem } from '../../../shared/causes/findings.js'
import type { Failure } from '../../../shared/events.js'
import { isMarkedFrame } from '../../../shared/failure/frames.js'
import { clean, cleanKeepingColor, stripSequences } from '../../../shared/terminal/clean.js'
import type { Style } from '../../../shared/terminal/colors-and-symbols.js'
import { isBlank } from '../../../shared/text/indentation.js'
import { hanging, type Page } from '../page.js'
import { foldStacks } from './logged-stacks.js'

/** `explaining` is for a report that has printed every log already, and repeats only those that may explain. */
export type LogChoice = 'all' | 'explaining'

const LAST_LINES = 15

/** A line that a test printed, behind a gutter so that it cannot pass for a result. */
export function logLine(text: string, { colors, symbols }: Style): string {
  return `${colors.dim(symbols.gutter)} ${colors.isColorSupported ? cleanKeepingColor(text) : clean(text)}`
}

/** Nothing if the lines say nothing, or only repeat the error that is `shown` above them. */
export function labelledLogs(
  label: string,
  lines: readonly string[],
  page: Page,
  shown: Failure = {},
): string[] {
  const folded = page.detail.fullStack ? lines : foldStacks(lines, shown, page)
  const hasText = (line: string) => !isBlank(stripSequences(line))
  const kept = folded.slice(folded.findIndex(hasText), folded.findLastIndex(hasText) + 1)
  if (kept.length === 0) return []
  return [
    page.colors.dim(hanging(label, 2, page.terminal.columns)),
    ...kept.map((line) => logLine(line, page)),
  ]
}

/** The logs of a failure or problem, each kind under a label. In a block of several tests, `name` goes in the label. */
export function logSections(
  finding: Finding,
  page: Page,
  choice: LogChoice,
  name?: () => string,
): string[][] {
  const { ownOutput = [], fileOutput = [], outputAfter } = finding
  const { failure, outputBefore } = errorAndLogsOf(finding)
  const nearby =
    choice === 'all' ? [...outputBefore, ...outputAfter] : explainingLogs(finding, failure, outputBefore)
  if (ownOutput.length + fileOutput.length + nearby.length === 0) return []
  const whose = name?.()
  const near = isProblem(finding) ? 'Last output' : 'Nearby output'
  const section = (label: string, lines: string[]) => labelledLogs(label, lines, page, failure)
  return [
    section(`Output of ${whose ?? 'this test'}:`, ownOutput),
    section(`Output of ${whose ? `the file of ${whose}` : 'its file'}:`, choice === 'all' ? fileOutput : []),
    section(whose ? `${near} (${whose}):` : `${near}:`, nearby),
  ].filter((lines) => lines.length > 0)
}

/** The last lines before a problem, or the logs before a failure with no stack if they hold a stack trace. */
function explainingLogs(finding: Finding, failure: Failure, outputBefore: string[]): string[] {
  if (isProblem(finding)) return finding.code === 'no-tap' ? [] : outputBefore.slice(-LAST_LINES)
  return !failure.stack && !failure.comparison && outputBefore.some(isMarkedFrame) ? outputBefore : []
}
