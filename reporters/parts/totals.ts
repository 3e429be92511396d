import type { Counts } from '../../shared/events.js'
import { isRed } from '../../shared/state/state.js'
import type { Style } from '../../shared/terminal/colors-and-symbols.js'
import { plural } from '../../shared/text/words.js'
import type { Parts } from '../contract.js'
import { formatDuration } from './duration.js'

/** The counts that are not zero, each in its colour. */
export function countsOf({ pass, fail, skip, todo }: Counts, { colors }: Style): string[] {
  return [
    pass ? colors.green(`${pass} passed`) : '',
    fail ? colors.red(`${fail} failed`) : '',
    skip ? colors.yellow(`${skip} skipped`) : '',
    todo ? colors.blue(`${todo} todo`) : '',
  ].filter(Boolean)
}

/** Always opens `N passed, N failed`. A red run has no green in it, even if no test failed. */
export function totalsLine(
  { counts, problems, elapsed, baseline, uncounted }: Parameters<Parts['totals']>[0],
  style: Style,
): string {
  const { colors } = style
  const passed = `${counts.pass} passed`
  const failed = `${counts.fail} failed`
  const alarm = (text: string) => colors.bold(colors.red(text))
  const totals = [
    isRed({ counts, problems, baseline }) ? passed : colors.bold(colors.green(passed)),
    counts.fail === 0 ? failed : baseline?.allowed ? colors.yellow(failed) : alarm(failed),
    ...countsOf({ ...counts, pass: 0, fail: 0 }, style),
    ...(uncounted ? [colors.yellow('not counted')] : []),
    ...(problems.length > 0 ? [alarm(plural(problems.length, 'problem'))] : []),
  ]
  return totals.join(', ') + (elapsed === undefined ? '' : `  ${colors.dim(`(${formatDuration(elapsed)})`)}`)
}
