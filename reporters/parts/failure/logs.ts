import { errorAndLogsOf, type Finding, isProblem } from '../../../shared/causes/findings.js'
import { isMachinery, isMarkedFrame, parseFrame } from '../../../shared/failure/frames.js'
import { clean, cleanKeepingColor } from '../../../shared/terminal/clean.js'
import type { Style } from '../../../shared/terminal/colors-and-symbols.js'
import { hanging, type Page } from '../page.js'

/** `explaining` is for a report that has printed every log already, and repeats only those that may explain. */
export type LogChoice = 'all' | 'explaining'

const LAST_LINES = 15

/** A line that a test printed, behind a gutter so that it cannot pass for a result. */
export function logLine(text: string, { colors, symbols }: Style): string {
  return `${colors.dim(symbols.gutter)} ${colors.isColorSupported ? cleanKeepingColor(text) : clean(text)}`
}

export function labelledLogs(label: string, lines: readonly string[], page: Page): string[] {
  const kept = page.fullStack
    ? lines
    : lines.filter((line) => !(isMarkedFrame(line) && isMachinery(parseFrame(line))))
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
  const nearby =
    choice === 'all' ? [...errorAndLogsOf(finding).outputBefore, ...outputAfter] : explainingLogs(finding)
  if (ownOutput.length + fileOutput.length + nearby.length === 0) return []
  const whose = name?.()
  const near = isProblem(finding) ? 'Last output' : 'Nearby output'
  return [
    labelledLogs(`Output of ${whose ?? 'this test'}:`, ownOutput, page),
    labelledLogs(
      `Output of ${whose ? `the file of ${whose}` : 'its file'}:`,
      choice === 'all' ? fileOutput : [],
      page,
    ),
    labelledLogs(whose ? `${near} (${whose}):` : `${near}:`, nearby, page),
  ].filter((lines) => lines.length > 0)
}

/** The last lines before a problem, or the logs before a failure with no stack if they hold a stack trace. */
function explainingLogs(finding: Finding): string[] {
  const { failure, outputBefore } = errorAndLogsOf(finding)
  if (isProblem(finding)) return finding.code === 'no-tap' ? [] : outputBefore.slice(-LAST_LINES)
  return !failure.stack && !failure.comparison && outputBefore.some(isMarkedFrame) ? outputBefore : []
}
