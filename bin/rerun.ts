import { InputError } from '../shared/input/input-error.js'
import { keptRuns } from '../shared/run/kept/kept-runs.js'
import { type LastFailures, readLastFailures } from '../shared/run/rerun/last-failures.js'
import type { Flags } from './arguments/flags.js'

/** What `--failed` runs. */
export interface Rerun extends LastFailures {
  command: string[]
}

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
  if (!last) return { command, choice: { whyWhole: 'no run has been kept in this folder' } }
  if (!attach && Array.isArray(last.choice))
    return { command, choice: { whyWhole: 'attaching is turned off' } }
  return { command, choice: last.choice }
}

export function lastRunFile(): string {
  const kept = keptRuns(process.cwd()).at(-1)
  if (kept) return kept
  throw new InputError(
    'no run has been kept in this folder. Make one first, as with: tap-report -- npm test\nRuns are not kept in CI, or with TAP_REPORT_KEEP=0.',
  )
}
