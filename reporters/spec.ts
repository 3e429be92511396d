import type { GroupEndEvent, Outcome, OutputEvent, Path, RunEvent } from '../shared/events.js'
import { isMarkedFrame } from '../shared/failure/frames.js'
import type { Change, FailedTest, Problem, RunState } from '../shared/run/state.js'
import type { Parts, Reporter } from './contract.js'
import { closing } from './parts/closing.js'
import { logLine } from './parts/logs.js'
import { hanging } from './parts/page.js'
import { excuseOf, marksOf, runningLines } from './parts/status.js'

const SLOW_MS = 100
/** After this many rows, a group's heading may have scrolled out of view. */
const ROWS_IN_VIEW = 12
/** The logs are all in the tree, so a problem repeats only the last few. */
const LAST_LINES = 15

/** The tree of groups and tests as they arrive, then each failure in full. */
export function spec(parts: Parts): Reporter {
  const { colors, clean } = parts
  const marks = marksOf(parts)
  const names: string[] = []
  /** What stands last at the left margin, which decides where blank lines go. */
  let last: 'nothing' | 'group' | 'line' = 'nothing'
  let emptyHeading: string | undefined
  let rowsUnderHeading = 0

  function row(path: Path, text: string): string {
    const gap = path.length === 0 && last === 'group' ? '\n' : ''
    if (path.length === 0) last = 'line'
    emptyHeading = undefined
    rowsUnderHeading++
    return `${gap}${'  '.repeat(path.length)}${text}\n`
  }

  function result(outcome: Outcome, at = outcome.path): string {
    const { name, status, duration = 0 } = outcome
    const time = duration >= SLOW_MS ? ` ${colors.yellow(`(${parts.duration(duration)})`)}` : ''
    const text = (status === 'fail' ? colors.red(clean(name)) : clean(name)) + excuseOf(outcome, parts) + time
    return row(at, `${marks[status]} ${hanging(text, at.length * 2 + 2, parts.columns)}`)
  }

  function heading(name: string, path: Path): string {
    if (path.length === 0 && last === 'line') last = 'group'
    const text = row(path, hanging(colors.bold(clean(name)), path.length * 2, parts.columns))
    if (path.length === 0) last = 'group'
    names.push(name)
    emptyHeading = name
    if (path.length === 0) rowsUnderHeading = 0
    return text
  }

  /** A group's end shows only if it has news: its name, an excuse or an error of its own. */
  function groupEnd(end: GroupEndEvent, { failed }: Change): string | undefined {
    const news = names.pop() !== end.name || end.status === 'skip' || end.status === 'todo'
    return news || failed ? result(end, [...end.path, end.name]) : undefined
  }

  function output({ kind, text, path, explains, topic }: OutputEvent): string | undefined {
    if (kind === 'warning' || explains || topic) return undefined
    // A comment that was shown as a heading while the input was quiet is on screen already.
    if (kind === 'comment' && text === emptyHeading) return undefined
    if (!text.includes('\n')) return row(path, logLine(text, parts))
    return text
      .split('\n')
      .map((line) => row(path, logLine(line, parts)))
      .join('')
  }

  function brief(problem: Problem): Problem {
    const lines = problem.code === 'no-tap' ? [] : problem.outputBefore.slice(-LAST_LINES)
    return { ...problem, outputBefore: lines, outputAfter: [] }
  }

  function textOf(event: RunEvent, run: RunState, change: Change = {}): string | undefined {
    switch (event.type) {
      case 'test':
        return result(event)
      case 'group-start':
        return heading(event.name, event.path)
      case 'group-end':
        return groupEnd(event, change)
      case 'output':
        return output(event)
      case 'plan':
        return event.count === 0 ? result({ ...event, name: 'no tests', status: 'skip' }) : undefined
      case 'run-end': {
        const blocks = [
          ...run.failures.map((test) => parts.failure(withTraceOnly(test))),
          ...run.problems.map((problem) => parts.problem(brief(problem))),
        ]
        return (last === 'nothing' ? '' : '\n') + closing(blocks, run, parts)
      }
      default:
        return undefined
    }
  }

  return {
    event: textOf,
    // Live lines get in the way of a producer's own standard error, so there are none until they are needed.
    live: (run) =>
      rowsUnderHeading > ROWS_IN_VIEW || run.running.length > names.length
        ? runningLines(run, parts).slice(0, 1)
        : [],
  }
}

/** Only a test's own logs are repeated, and a stack trace above a failure that has none: it is how a file died. */
function withTraceOnly(test: FailedTest): FailedTest {
  const { name, path, status, failure, outputBefore, ownOutput } = test
  const died = !failure?.stack && !failure?.comparison && outputBefore.some(isMarkedFrame)
  return { name, path, status, failure, ownOutput, outputBefore: died ? outputBefore : [], outputAfter: [] }
}
