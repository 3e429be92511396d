import { whyWhole } from '../../shared/run/rerun/why-whole.js'
import { isRed, type RunState } from '../../shared/state/state.js'
import { clean } from '../../shared/terminal/clean.js'
import { widthOf } from '../../shared/terminal/width.js'
import type { Page } from './page.js'

const COMMAND = 'tap-report --failed'

/** What to run next: after a green rerun the other tests, and on a terminal `--failed`, if it could leave tests out. */
export function rerunLine(run: RunState, { terminal, colors, canRerun, commandForTheRest }: Page): string {
  const rest = !isRed(run) && commandForTheRest?.()
  if (rest)
    return `${colors.dim('The other tests were not run. To run them all:')} ${colors.bold(clean(rest))}\n`
  const { fail } = run.counts
  if (!terminal.live || fail === 0 || !isRed(run) || !canRerun() || whyWhole(run)) return ''
  const long = `Run the ${fail > 1 ? `${fail} failed tests` : 'failed test'} again: `
  const fits = widthOf(long + COMMAND) <= (terminal.columns ?? Infinity)
  return `${colors.dim(fits ? long : 'Run again: ')}${colors.bold(COMMAND)}\n`
}
