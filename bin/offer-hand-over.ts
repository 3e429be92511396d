import { resolve } from 'node:path'
import { HAND_OVER_VARIABLE, HAND_OVER_VERSION, type Offer } from '../shared/run/hand-over-protocol.js'
import type { Job } from './arguments/job.js'

/** Tells any runner that we start, however indirectly, that it may send us its events in place of a report. */
export function offerHandOver({ files }: Job): void {
  const { TAP_REPORT_OUTPUT, TAP_REPORT_BASELINE } = process.env
  const offer: Offer = {
    version: HAND_OVER_VERSION,
    pid: process.pid,
    files: files.map(({ path }) => resolve(path)),
    handled: { TAP_REPORT_OUTPUT, TAP_REPORT_BASELINE },
    takesRunning: true,
  }
  process.env[HAND_OVER_VARIABLE] = JSON.stringify(offer)
}
