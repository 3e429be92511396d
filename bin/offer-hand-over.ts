import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { withPreload } from '../reporters/runners/attach/node-options.js'
import { HAND_OVER_VARIABLE, HAND_OVER_VERSION, type Offer } from '../shared/run/hand-over/protocol.js'
import type { Job } from './arguments/job.js'

/** A task runner's cache must not take a run of a few tests for a whole one that passed. */
const NO_TASK_CACHE = { NX_SKIP_NX_CACHE: 'true', TURBO_CACHE: 'local:r,remote:r' }

export interface OpenOffer {
  /** The environment for the command. */
  env: NodeJS.ProcessEnv
  /** Call it once the command has ended. */
  close(): void
}

/**
 * Tells any runner that we start, however indirectly, that it may send us its events in place of a report. To `attach`,
 * each Node process also loads our preload, which gives a runner our reporter, and in a rerun picks its tests.
 */
export function offerHandOver({ files, rerun }: Job, attach: boolean): OpenOffer {
  const plan = rerun?.plan
  const { TAP_REPORT_OUTPUT, TAP_REPORT_BASELINE, NODE_OPTIONS } = process.env
  // Hundreds of names would not fit into a variable.
  const folder = plan && mkdtempSync(join(tmpdir(), 'tap-report-'))
  const rerunFile = folder && join(folder, 'failures.json')
  if (rerunFile) writeFileSync(rerunFile, JSON.stringify(plan))
  const offer: Offer = {
    version: HAND_OVER_VERSION,
    pid: process.pid,
    files: files.map(({ path }) => resolve(path)),
    handled: { TAP_REPORT_OUTPUT, TAP_REPORT_BASELINE },
    takesRunning: true,
    rerunFile,
  }
  return {
    env: {
      ...process.env,
      NODE_OPTIONS: attach ? withPreload(NODE_OPTIONS) : NODE_OPTIONS,
      ...(plan && NO_TASK_CACHE),
      [HAND_OVER_VARIABLE]: JSON.stringify(offer),
    },
    close: () => folder && rmSync(folder, { recursive: true, force: true }),
  }
}
