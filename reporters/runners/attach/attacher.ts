import type { Offer } from '../../../shared/run/hand-over/protocol.js'
import type { RunnerNote } from '../../../shared/run/hand-over/shared-folder.js'
import type { RerunRequest } from '../hand-over/attachment.js'

/** A runner's process, as it is about to start. */
export interface Launch {
  /** Its real path, with forward slashes. */
  script: string
  args: readonly string[]
  /** Those that were typed after `tap-report --failed --`. They are among `args` already. */
  flags: readonly string[]
  /** The path of the runner's `attached.ts`, which it can load whether or not the project has tap-report. */
  reporter: string
  /** Set if only the last failures are to run. Give it to `narrow`, here or in the adapter. */
  rerun: RerunRequest | undefined
  offer: Offer
}

export interface Attachment {
  /** The runner's new arguments. */
  args: readonly string[]
  /** They are Node's own arguments, and do not go into `process.argv`. */
  areNodes?: true
  start?(): void
}

/** Each runner's `attach.ts` exports one as `attach`. To leave the runner alone, it says why. */
export type Attacher = (launch: Launch) => Attachment | (Pick<RunnerNote, 'advice'> & { leftAlone: string })

export const PRINTS_TAP = { leftAlone: 'it is told to print TAP' }
export const RUNS_NO_TESTS = { leftAlone: 'it is told to run no tests' }
export const HAS_OWN_FORMAT = { leftAlone: 'it is told to print a format of its own' }

/** For a filter that goes on to other processes. Windows allows 32,767 characters in all, and escapes may double it. */
export const MAX_FILTER_LENGTH = 12_000
