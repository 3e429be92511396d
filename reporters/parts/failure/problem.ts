import { errorAndLogsOf } from '../../../shared/causes/findings.js'
import type { ProblemEvent } from '../../../shared/events.js'
import type { Problem } from '../../../shared/state/state.js'
import { clean, cleanLines } from '../../../shared/terminal/clean.js'
import { wrap } from '../../../shared/terminal/width.js'
import { block, indented, type Page, paragraphs, titleOf } from '../page.js'
import { failureLines, titleLine } from './failure.js'
import { logSections } from './logs.js'

/** The message with its place: `the run stopped after 12 of 40 tests, in cart › totals`. */
export function headlineOf({ message, path }: ProblemEvent, page: Page): string {
  const opening = clean(message.trimStart().split(/\r?\n/, 1)[0] ?? '')
  return path.length > 0 ? `${opening}, in ${titleOf(path, undefined, page)}` : opening
}

/** The rest of a message of several lines, as it was laid out, and the hint. Each is given once. */
export function adviceLines(problems: readonly Problem[], { terminal }: Page): string[] {
  const room = terminal.columns && terminal.columns - 2
  const distinct = (texts: (string | undefined)[]) =>
    [...new Set(texts)].flatMap((text) => (text ? [cleanLines(text)] : []))
  return paragraphs([
    ...distinct(problems.map(({ message }) => message.trim().replace(/^[^\n]*\n*/, ''))),
    ...distinct(problems.map((problem) => errorAndLogsOf(problem).hint)).map((lines) =>
      lines.flatMap((line) => wrap(line, room)),
    ),
  ])
}

/** One problem, whole: its error if it has one, then advice, then logs. */
export function problemBlock(problem: Problem, page: Page): string {
  const body = paragraphs([
    failureLines(errorAndLogsOf(problem).failure, page, 2),
    adviceLines([problem], page),
    ...logSections(problem, page, 'all'),
  ])
  return block([titleLine(headlineOf(problem, page), page), ...indented(body)])
}
