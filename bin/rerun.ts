import { InputError } from '../shared/input/input-error.js'
import { keptRuns } from '../shared/run/kept/kept-runs.js'
import { readLastFailures } from '../shared/run/rerun/last-failures.js'
import type { RerunPlan } from '../shared/run/rerun/selection.js'
import { samePath } from '../shared/state/test-names.js'
import type { Flags } from './arguments/flags.js'

/** What `--failed` runs: the command, and either a plan for its runners or why they must run everything. */
export type Rerun = { command: string[] } & (
  | { plan: RerunPlan; whyWhole?: undefined }
  | { plan?: undefined; whyWhole: string }
)

const WITH_COMMAND = 'Name it: tap-report --failed -- npm test'

/** The command is the one that was typed, or else that of the last run in the user's cache. */
export function rerunOf({ command: typed, attach }: Pick<Flags, 'command' | 'attach'>): Rerun {
  const kept = keptRuns(process.cwd()).at(-1)
  const last = kept ? readLastFailures(kept, process.cwd()) : undefined
  const command = typed ?? last?.command
  if (!command) {
    const cause = last ? 'tap-report did not start the last run' : 'no run has been kept in this folder'
    throw new InputError(`${cause}, so it knows no command to run again. ${WITH_COMMAND}`)
  }
  if (!last) return { command, whyWhole: 'no run has been kept in this folder' }
  const { choice, runners } = last
  if (!Array.isArray(choice)) return { command, ...choice }
  if (!attach) return { command, whyWhole: 'attaching is turned off' }
  return {
    command,
    plan: { selections: choice, runners, isSameCommand: samePath(command, last.command ?? []) },
  }
}

export function lastRunFile(): string {
  const kept = keptRuns(process.cwd()).at(-1)
  if (kept) return kept
  throw new InputError(
    'no run has been kept in this folder. Make one first, as with: tap-report -- npm test\nRuns are not kept in CI, or with TAP_REPORT_KEEP=0.',
  )
}
