import type { Outcome, Status } from '../../shared/events.js'
import type { RunState } from '../../shared/run/state.js'
import type { Style } from '../../shared/terminal/style.js'
import type { Parts } from '../contract.js'

const COLORS = { pass: 'green', fail: 'red', skip: 'yellow', todo: 'blue' } as const
const LONG_SILENCE_MS = 5000

export const paintStatus = (status: Status, text: string, { colors }: Style): string =>
  colors[COLORS[status]](text)

export function marksOf(style: Style): Record<Status, string> {
  const mark = (status: Status) => paintStatus(status, style.symbols[status], style)
  return { pass: mark('pass'), fail: mark('fail'), skip: mark('skip'), todo: mark('todo') }
}

/** ` (skipped: no provider yet)`, or nothing for a test that ran. */
export function excuseOf({ status, reason }: Pick<Outcome, 'status' | 'reason'>, parts: Parts): string {
  if (status !== 'skip' && status !== 'todo') return ''
  const word = status === 'skip' ? 'skipped' : 'todo'
  return ` ${paintStatus(status, reason ? `(${word}: ${parts.clean(reason)})` : `(${word})`, parts)}`
}

/** The live lines that name the running group, and say so if it has long been silent. */
export function runningLines({ running, silentFor }: RunState, parts: Parts): string[] {
  const { colors, symbols } = parts
  const silence = `no output for ${Math.floor(silentFor / 1000)} s`
  return [
    ...(running.length > 0 ? [`${colors.cyan(symbols.running)} ${innermost(running, parts)}`] : []),
    ...(silentFor >= LONG_SILENCE_MS ? [colors.yellow(`${symbols.warning} ${silence}`)] : []),
  ]
}

/** Where the whole path does not fit, the outer groups give way. */
function innermost(path: readonly string[], parts: Parts): string {
  let from = 0
  while (from < path.length - 1 && parts.title(path.slice(from)).length > (parts.columns ?? 80) - 8) from++
  return parts.title(from > 0 ? [parts.symbols.ellipsis, ...path.slice(from)] : path)
}
