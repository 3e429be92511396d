import type {
  GroupEndEvent,
  GroupStartEvent,
  Outcome,
  OutputEvent,
  Path,
  RunEvent,
} from '../../shared/events.js'
import type { RunChange, RunState } from '../../shared/state/state.js'
import type { Parts } from '../contract.js'
import { SLOW_MS } from './duration.js'

/** Draws groups, tests and logs as they arrive, each on a row of its own. */
export interface Tree {
  event(event: RunEvent, change?: RunChange): string | undefined
  /** A row of your own, indented as a test at `path` would be. */
  row(path: Path, text: string): string
  /** The headings of what has started and has no result yet. */
  upcoming(run: RunState): string
  /** Whether the rows so far no longer show what is running. */
  hidesWhatRuns(run: RunState): boolean
  /** The blank line that must follow the rows, if there are any. */
  gap(): string
}

/** After this many rows, a group's heading may have scrolled out of view. */
const ROWS_IN_VIEW = 12

/** Other output is printed with its failure, or above the totals. */
export const isLog = ({ kind, explains, topic, changes }: OutputEvent): boolean =>
  kind !== 'warning' && !explains && !topic && !changes

export function createTree(parts: Parts): Tree {
  const { colors, clean, mark, hang, excuse } = parts
  const marks = { pass: mark('pass'), fail: mark('fail'), skip: mark('skip'), todo: mark('todo') }
  const names: string[] = []
  /** What stands last at the left margin, which decides where blank lines go. */
  let last: 'nothing' | 'group' | 'line' = 'nothing'
  /** Names that were printed as headings while the input was quiet, and have not become groups yet. */
  let early: string[] = []
  let rowsUnderHeading = 0

  function row(path: Path, text: string): string {
    const gap = path.length === 0 && last === 'group' ? '\n' : ''
    if (path.length === 0) last = 'line'
    early = []
    rowsUnderHeading++
    return `${gap}${'  '.repeat(path.length)}${text}\n`
  }

  function result(outcome: Outcome, at = outcome.path): string {
    const { name, status, duration = 0 } = outcome
    const time = duration >= SLOW_MS ? ` ${colors.yellow(`(${parts.duration(duration)})`)}` : ''
    const text = (status === 'fail' ? colors.red(clean(name)) : clean(name)) + excuse(outcome) + time
    return row(at, `${marks[status]} ${hang(text, at.length * 2 + 2)}`)
  }

  function heading(name: string, path: Path): string {
    if (path.length === 0 && last === 'line') last = 'group'
    const text = row(path, hang(colors.bold(clean(name)), path.length * 2))
    if (path.length === 0) {
      last = 'group'
      rowsUnderHeading = 0
    }
    return text
  }

  function groupStart({ name, path }: GroupStartEvent): string | undefined {
    names.push(name)
    if (early[0] !== name) return heading(name, path)
    early.shift()
    return undefined
  }

  /** A CI log has no live lines, but must still show which test hangs, so its name is printed early. */
  function upcoming({ running }: RunState): string {
    const waiting = running.slice(names.length)
    const shown = waiting.findIndex((name, at) => early[at] !== name)
    if (shown < 0) return ''
    const text = waiting
      .slice(shown)
      .map((name, at) => heading(name, running.slice(0, names.length + shown + at)))
    early = waiting
    return text.join('')
  }

  /** A group's end gets a line only if it brings a late name, a skip or todo, or an error of the group's own. */
  function groupEnd(end: GroupEndEvent, { failed }: RunChange): string | undefined {
    const hasMore = names.pop() !== end.name || end.status === 'skip' || end.status === 'todo'
    return hasMore || failed ? result(end, [...end.path, end.name]) : undefined
  }

  function output(event: OutputEvent): string | undefined {
    if (!isLog(event)) return undefined
    const { kind, text, path } = event
    // A comment that was shown as a heading while the input was quiet is on screen already.
    if (kind === 'comment' && early.includes(text)) return undefined
    if (!text.includes('\n')) return row(path, parts.log(text))
    return text
      .split('\n')
      .map((line) => row(path, parts.log(line)))
      .join('')
  }

  function textOf(event: RunEvent, change: RunChange = {}): string | undefined {
    switch (event.type) {
      case 'test':
        return result(event)
      case 'group-start':
        return groupStart(event)
      case 'group-end':
        return groupEnd(event, change)
      case 'output':
        return output(event)
      case 'plan':
        return event.count === 0 ? result({ ...event, name: 'no tests', status: 'skip' }) : undefined
      default:
        return undefined
    }
  }

  return {
    event: textOf,
    row,
    upcoming,
    hidesWhatRuns: ({ running }) => rowsUnderHeading > ROWS_IN_VIEW || running.length > names.length,
    gap: () => (last === 'nothing' ? '' : '\n'),
  }
}
