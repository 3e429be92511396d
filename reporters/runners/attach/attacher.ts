import type { Selection } from '../../../shared/run/rerun/selection.js'

/** A runner's process, as it is about to start. */
export interface Launch {
  /** Its real path, with forward slashes. */
  script: string
  args: readonly string[]
  /** Set if only these tests are to run. */
  selection: Selection | undefined
  /** The command removes this file's folder afterwards, so an attacher may write there too. */
  rerunFile: string | undefined
}

export interface Attachment {
  /** The runner's new arguments. */
  args?: readonly string[]
  /** A reporter of the project's that ours has to run, since the runner takes only one. */
  beside?: string
  start?(): void
}

/** Says how to make one runner hand its run over. Undefined leaves the runner alone, as when it prints TAP already. */
export type Attacher = (launch: Launch) => Attachment | undefined

/** A filter that goes on to other processes is left out past this length. Windows allows 32,767 characters in all. */
export const MAX_FILTER_LENGTH = 20_000
