import type { Runner } from '../../../shared/events.js'
import { addNote } from '../../../shared/run/hand-over/shared-folder.js'
import { type Circumstances, type Narrowing, narrowingOf } from '../../../shared/run/rerun/narrowing.js'
import type { Selection } from '../../../shared/run/rerun/selection.js'

/** It names a file with the `Attached`, as JSON. A variable, since mocha and node:test may start a second process. */
export const ATTACHED_VARIABLE = 'TAP_REPORT_ATTACHED'

/** What the preload tells our reporter in the runner that it has attached to. */
export interface Attached {
  runner: Runner
  /** The runner's arguments without ours, and the process whose they are. */
  args: string[]
  pid: number
  rerun: RerunRequest | undefined
}

/** The failures that a runner is asked to run again, and the command's folder. */
export interface RerunRequest extends Selection {
  folder: string
}

/** Chooses what a runner runs again. If that is more than the failed tests, the command is told why. */
export function narrow(request: RerunRequest, circumstances: Circumstances): Narrowing {
  const narrowing = narrowingOf(request, circumstances)
  const { folder, runner, cwd } = request
  const what = narrowing.files ? 'the failed files whole' : 'all its tests'
  if (narrowing.why)
    addNote(folder, {
      runner,
      cwd,
      ranAll: !narrowing.files,
      ranMore: `${runner} ran ${what}, since ${narrowing.why}.`,
    })
  return narrowing
}
