import { readFileSync } from 'node:fs'
import type { Offer } from '../../../shared/run/hand-over/protocol.js'
import type { RerunPlan, Selection } from '../../../shared/run/rerun/selection.js'
import type { RunnerName } from '../reporter/runner-facts.js'

/** What the command asks this runner to run again, which may be nothing. Undefined if all its tests are to run. */
export function selectionFor(
  offer: Offer | undefined,
  runner: RunnerName,
  cwd: string,
): Selection | undefined {
  if (!offer?.rerunFile) return undefined
  const { selections, runners, isSameCommand }: RerunPlan = JSON.parse(readFileSync(offer.rerunFile, 'utf8'))
  const hasReported = runners.some(
    (each) => each.name === runner && each.cwd === cwd && (!isSameCommand || each.launch === offer.launch),
  )
  if (!hasReported) return undefined
  return selections.find((each) => each.runner === runner && each.cwd === cwd) ?? { runner, cwd, wanted: [] }
}
