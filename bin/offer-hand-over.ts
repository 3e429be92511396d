import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { leadingToPreload } from '../reporters/runners/attach/way-in.js'
import { HAND_OVER_VARIABLE, HAND_OVER_VERSION, type Offer } from '../shared/run/hand-over/protocol.js'
import { type RunnerNote, readNotes, writePlan } from '../shared/run/hand-over/shared-folder.js'
import type { RerunPlan } from '../shared/run/rerun/selection.js'

interface Terms extends Pick<Offer, 'isKept' | 'terminal'> {
  command: readonly string[]
  /** Each Node process also loads our preload, which gives a runner our reporter. */
  attach: boolean
  /** The paths of the files that the command writes. */
  files: readonly string[]
  rerun: RerunPlan | undefined
}

export interface OpenOffer {
  /** The environment for the command. */
  env: NodeJS.ProcessEnv
  /** What has become of each runner so far. */
  notes(): RunnerNote[]
  /** Call it once the command has ended. */
  close(): void
}

/** Tells any runner that we start, however indirectly, that it may send us its events in place of a report. */
export function offerHandOver({ command, attach, files, rerun, isKept, terminal }: Terms): OpenOffer {
  const { TAP_REPORT_OUTPUT, TAP_REPORT_BASELINE } = process.env
  const folder = attach ? sharedFolder() : undefined
  if (folder && rerun) writePlan(folder, rerun)
  const offer: Offer = {
    version: HAND_OVER_VERSION,
    pid: process.pid,
    files: files.map((path) => resolve(path)),
    handled: { TAP_REPORT_OUTPUT, TAP_REPORT_BASELINE },
    takesRunning: true,
    ...{ folder, isKept, terminal },
  }
  const env = { ...process.env, [HAND_OVER_VARIABLE]: JSON.stringify(offer) }
  return {
    env: folder ? leadingToPreload(env, command) : env,
    notes: () => (folder ? readNotes(folder) : []),
    close: () => folder && rmSync(folder, { recursive: true, force: true }),
  }
}

/** Where none can be made, the command runs as it is. */
function sharedFolder(): string | undefined {
  try {
    return mkdtempSync(join(tmpdir(), 'tap-report-'))
  } catch {
    return undefined
  }
}
