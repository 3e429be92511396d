import type { Fault } from '../../events.js'
import { stripSequences } from '../../terminal/clean.js'
import { COULD_NOT_HAND_OVER } from '../../wrappers/runner-hint.js'

/** The totals of a report of ours, perhaps behind a prefix: `web: 3 passed, 1 failed, 2 skipped  (41 ms)`. */
const TOTALS =
  /^(.{0,200}?)(?<!\d)(\d+ passed, (\d+) failed(?:, \d+ (?:skipped|todo))*(, \d+ problems?)?) {2}\(\d[^)]*\)\s*$/

/**
 * A runner whose output goes through another program, as in `mocha | tee log`, prints our report and cannot hand its run
 * over. That program may hide the exit code too. So the totals of a red report are a problem, which shows the report.
 */
export function redReportEndingAt(line: string): { prefix: string; fault: Fault } | undefined {
  const [, prefix = '', totals, failed, problems] =
    (line.includes(' passed') && TOTALS.exec(stripSequences(line))) || []
  if (!totals || (failed === '0' && !problems)) return undefined
  const fault: Fault = {
    code: 'error',
    message: `a runner printed a red report of its own: ${totals}`,
    hint: COULD_NOT_HAND_OVER,
  }
  return { prefix, fault }
}
