import type { Outcome } from '../../shared/events.js'
import type { Note, RunState } from '../../shared/state/state.js'
import { clean, cleanKeepingColor } from '../../shared/terminal/clean.js'
import { plural } from '../../shared/text/words.js'
import { changedTestsBlock } from './baseline.js'
import { failureLines } from './failure/failure.js'
import { block, hanging, indented, type Page, titleOf } from './page.js'

const MAX_TODOS = 10

/** Warnings, flaky tests and the runner's notes. Its note on watch mode is not among them: that follows the recap. */
export function remarkBlocks(run: RunState, page: Page): string[] {
  const { notes = [], flaky = [], skippedWithError = [], passingTodos = [] } = run
  const flakyLine = ({ path, name, attempts }: Outcome) =>
    warningLine(
      `flaky: ${titleOf(path, name, page)} (passed after ${plural(attempts ?? 0, 'attempt')})`,
      page,
    )
  const topics = new Set(notes.map(({ topic }) => topic))
  topics.delete('watch')
  return [
    ...skippedWithError.map((test) => skippedBlock(test, page)),
    ...Array.from(topics, (topic) => noteBlock(run, topic, page)),
    changedTestsBlock(run, page),
    block(flaky.map(flakyLine)),
    passingTodosBlock(passingTodos, page),
    block(run.warnings.map((text) => warningLine(`warning: ${clean(text)}`, page))),
  ].filter(Boolean)
}

/** Never wrapped, since it may be a table. */
export function noteBlock({ notes = [] }: RunState, wanted: Note['topic'], { colors }: Page): string {
  const lines = notes.flatMap(({ topic, text }) => (topic === wanted ? text.trimEnd().split(/\r?\n/) : []))
  const first = lines.findIndex((line) => line.trim())
  return first < 0 ? '' : block(lines.slice(first).map(colors.isColorSupported ? cleanKeepingColor : clean))
}

function passingTodosBlock(tests: readonly Outcome[], page: Page): string {
  const shown = page.detail.expand ? tests : tests.slice(0, MAX_TODOS)
  const lines = shown.map(({ path, name }) => `marked todo, but it passes: ${titleOf(path, name, page)}`)
  const rest = tests.length - shown.length
  if (rest > 0) lines.push(`${plural(rest, 'more todo test')} passed, which --expand lists`)
  return block(lines.map((line) => warningLine(line, page)))
}

function skippedBlock({ path, name, failure = {} }: Outcome, page: Page): string {
  const title = warningLine(`warning: ${titleOf(path, name, page)} is skipped, but it threw`, page)
  return block([title, ...indented(failureLines(failure, page, 2))])
}

const warningLine = (text: string, { colors, symbols, terminal }: Page) =>
  `${colors.yellow(symbols.warning)} ${hanging(text, 2, terminal.columns)}`
