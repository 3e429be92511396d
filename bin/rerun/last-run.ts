import { InputError } from '../../shared/input/input-error.js'
import { nearestKeptRuns } from '../../shared/run/kept/kept-runs.js'
import { outlineOf } from '../../shared/run/saved/outline.js'
import { describeRun } from './describe-run.js'

/** For `--last`. */
export function lastRun(): { file: string; description: string } {
  const { folder, runs } = nearestKeptRuns(process.cwd(), () => true)
  const last = runs.at(-1)
  if (!last)
    throw new InputError(
      'no run has been kept in this folder. Make one first, as with: tap-report -- npm test\nRuns are not kept in CI, or with TAP_REPORT_KEEP=0.',
    )
  const { file, time } = last
  return { file, description: describeRun({ command: outlineOf(file).start?.command, folder, time }) }
}
