import type { ProblemEvent } from '../../shared/events.js'
import type { Problem } from '../../shared/run/state.js'
import { clean, cleanLines } from '../../shared/terminal/clean.js'
import { wrap } from '../../shared/terminal/width.js'
import { failureLines } from './failure.js'
import { nearbyLines } from './logs.js'
import { block, hanging, indented, type Page, paragraphs, titleOf } from './page.js'

/** The message with its place: `the run stopped after 12 of 40 tests, in cart › totals`. */
export function problemSentence(
  { message, path }: ProblemEvent,
  title: (path: readonly string[]) => string,
): string {
  return path.length > 0 ? `${clean(message)}, in ${title(path)}` : clean(message)
}

export function problemBlock(problem: Problem, page: Page): string {
  const { colors, symbols, terminal } = page
  const { hint, failure, outputBefore, outputAfter, fileOutput = [] } = problem
  const sentence = problemSentence(problem, (path) => titleOf(path, undefined, page))
  const room = terminal.columns && terminal.columns - 2
  const body = paragraphs([
    hint ? cleanLines(hint).flatMap((line) => wrap(line, room)) : [],
    failure ? failureLines(failure, page, 2) : [],
    nearbyLines('Output of its file:', fileOutput, page, page.fullStack),
    nearbyLines('Last output:', [...outputBefore, ...outputAfter], page, page.fullStack),
  ])
  return block([
    `${colors.red(symbols.problem)} ${hanging(colors.bold(sentence), 2, terminal.columns)}`,
    ...indented(body),
  ])
}
