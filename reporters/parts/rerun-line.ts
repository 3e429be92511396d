import { whyWhole } from '../../shared/run/rerun/why-whole.js'
import { isRed, type RunState } from '../../shared/state/state.js'
import { widthOf } from '../../shared/terminal/width.js'
import type { Page } from './page.js'

const COMMAND = 'tap-report --failed'

/** Offers `--failed` to someone at a terminal, if it could run this run's failures alone. */
export function rerunLine(run: RunState, { terminal, colors, canRerun }: Page): string {
  if (!terminal.live || !isRed(run) || !canRerun() || whyWhole(run)) return ''
  const { fail } = run.counts
  const long = `Run the ${fail > 1 ? `${fail} failed tests` : 'failed test'} again: `
  const fits = widthOf(long + COMMAND) <= (terminal.columns ?? Infinity)
  return `${colors.dim(fits ? long : 'Run again: ')}${colors.bold(COMMAND)}\n`
}
