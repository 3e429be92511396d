import type { Outcome, Status } from '../../shared/events.js'
import type { RunState } from '../../shared/state/state.js'
import { clean } from '../../shared/terminal/clean.js'
import type { Style } from '../../shared/terminal/colors-and-symbols.js'
import { padEnd, truncate, widthOf } from '../../shared/terminal/width.js'
import { plural } from '../../shared/text/words.js'
import { type Page, titleWithin } from './page.js'

const COLORS = { pass: 'green', fail: 'red', skip: 'yellow', todo: 'blue' } as const
const LONG_SILENCE_MS = 5000
const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏'
const ASCII_SPINNER = '-\\|/'
const SPIN_MS = 100
const WIDEST_STATUS = 100
const SHORTEST_TITLE = 8

export const paintStatus = (status: Status, text: string, { colors }: Style): string =>
  colors[COLORS[status]](text)

/** ` (skipped: no provider yet)`, or nothing for a test that ran. */
export function skipOrTodoNote({ status, reason }: Pick<Outcome, 'status' | 'reason'>, style: Style): string {
  if (status !== 'skip' && status !== 'todo') return ''
  const word = status === 'skip' ? 'skipped' : 'todo'
  return ` ${paintStatus(status, reason ? `(${word}: ${clean(reason)})` : `(${word})`, style)}`
}

/** The live lines that name what is running, and say so if it has long been silent. */
export function runningLines(run: RunState, page: Page): string[] {
  const title = runningTitle(run, (page.terminal.columns ?? 80) - 8, page)
  return [
    ...(title ? [`${page.colors.cyan(page.symbols.running)} ${title}`] : []),
    ...silenceLines(run, page),
  ]
}

/** One live line: `⠋ cart.js › adds up      12 passed, 1 failed  (5 s)`. The counts outrank the name. */
export function statusLine(run: RunState, page: Page): string {
  const { colors, symbols, terminal } = page
  const { counts, problems, elapsed } = run
  const frames = terminal.unicode ? SPINNER : ASCII_SPINNER
  const spinner = colors.cyan(frames.charAt(Math.floor((elapsed ?? 0) / SPIN_MS) % frames.length))
  const soFar = [
    `${counts.pass} passed`,
    counts.fail > 0 && colors.red(`${counts.fail} failed`),
    problems.length > 0 && colors.red(plural(problems.length, 'problem')),
  ]
  const time = elapsed === undefined ? '' : colors.dim(`  (${Math.floor(elapsed / 1000)} s)`)
  const facts = soFar.filter(Boolean).join(', ') + time
  const room = Math.min(terminal.columns ?? 80, WIDEST_STATUS) - widthOf(facts) - 5
  const title = room < SHORTEST_TITLE ? '' : truncate(runningTitle(run, room, page), room, symbols.ellipsis)
  // What another process writes over a short line is more likely to cover it.
  const shown = page.sharesTerminal ? title : padEnd(title, room)
  return title ? `${spinner} ${shown}  ${facts}` : `${spinner} ${facts}`
}

export function silenceLines({ silentFor }: RunState, { colors, symbols }: Style): string[] {
  if (silentFor < LONG_SILENCE_MS) return []
  return [colors.yellow(`${symbols.warning} no output for ${Math.floor(silentFor / 1000)} s`)]
}

/** The test that has run longest, if the runner says, and otherwise the open groups. */
const runningTitle = ({ running, runningTests }: RunState, room: number, page: Page) =>
  titleWithin(runningTests?.[0] ?? running, room, page)
