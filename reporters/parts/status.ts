import type { Outcome, Status } from '../../shared/events.js'
import type { RunState } from '../../shared/state/state.js'
import { clean } from '../../shared/terminal/clean.js'
import type { Style } from '../../shared/terminal/colors-and-symbols.js'
import { type Page, titleWithin } from './page.js'

const COLORS = { pass: 'green', fail: 'red', skip: 'yellow', todo: 'blue' } as const
const LONG_SILENCE_MS = 5000

export const paintStatus = (status: Status, text: string, { colors }: Style): string =>
  colors[COLORS[status]](text)

/** ` (skipped: no provider yet)`, or nothing for a test that ran. */
export function skipOrTodoNote({ status, reason }: Pick<Outcome, 'status' | 'reason'>, style: Style): string {
  if (status !== 'skip' && status !== 'todo') return ''
  const word = status === 'skip' ? 'skipped' : 'todo'
  return ` ${paintStatus(status, reason ? `(${word}: ${clean(reason)})` : `(${word})`, style)}`
}

/** The live lines that name the running group, and say so if it has long been silent. */
export function runningLines({ running, silentFor }: RunState, page: Page): string[] {
  const { colors, symbols } = page
  const room = (page.terminal.columns ?? 80) - 8
  const silence = `no output for ${Math.floor(silentFor / 1000)} s`
  return [
    ...(running.length > 0 ? [`${colors.cyan(symbols.running)} ${titleWithin(running, room, page)}`] : []),
    ...(silentFor >= LONG_SILENCE_MS ? [colors.yellow(`${symbols.warning} ${silence}`)] : []),
  ]
}
