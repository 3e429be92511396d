import { hash } from 'node:crypto'
import { join } from 'node:path'
import type { Runner } from '../../../shared/events.js'
import { writeText } from '../../../shared/files/unstubbed-fs.js'
import { HAND_OVER_VARIABLE, type Offer, readOffer } from '../../../shared/run/hand-over/protocol.js'
import {
  addNote,
  countStart,
  noteExit,
  type RunnerNote,
  readPlan,
} from '../../../shared/run/hand-over/shared-folder.js'
import { type RerunPlan, selectionFor } from '../../../shared/run/rerun/selection.js'
import { RUNNERS, type RunnerName, type RunnerRow } from '../../../shared/runners.js'
import { messageOf } from '../../../shared/text/words.js'
import { ATTACHED_VARIABLE, type Attached, type RerunRequest } from '../hand-over/attachment.js'
import { outputReaches } from '../hand-over/output-reaches.js'
import { cacheThatRemembers, cacheThatStores } from '../hand-over/task-caches.js'
import { type Attacher, RUNS_NO_TESTS } from './attacher.js'
import { entryFile } from './built-files.js'
import { withFlags } from './flags.js'
import { installedVersion, isWithin } from './installed-version.js'

export { attachToTaskRunner } from './to-task-runner.js'

const ASKS_FOR_TEXT = ['--help', '-h', '--version', '--versions']
const HAD_NO_FAILURES = { leftAlone: 'none of its tests failed, so it did not run' }

type Outcome = Omit<RunnerNote, 'runner' | 'cwd'>

/** Called by the preload in a runner's process, before the runner's own code. The command is told what came of it. */
export function attachToRunner(name: RunnerName, script: string): void {
  const offer = readOffer(process.env[HAND_OVER_VARIABLE])
  if (!offer?.folder) return
  const { folder } = offer
  const version = installedVersion(RUNNERS[name].package, script)
  const runner = { name, ...(version && { version }), cwd: process.cwd() }
  const about = { runner: `${name} ${version ?? ''}`.trim(), cwd: runner.cwd }
  function tell(outcome: Outcome): void {
    addNote(folder, { ...about, ...outcome })
    if (outcome.leftAlone && outcome !== RUNS_NO_TESTS && outcome !== HAD_NO_FAILURES) noteExit(folder, about)
  }
  try {
    const reason = reasonToLeaveAlone(RUNNERS[name], version, offer)
    if (reason) tell(reason)
    else attach(runner, script, { ...offer, folder }, tell)
  } catch (error) {
    tell({ leftAlone: `attaching failed: ${messageOf(error)}` })
  }
}

function reasonToLeaveAlone(row: RunnerRow, version: string | undefined, offer: Offer): Outcome | undefined {
  if (process.argv.slice(2).some((arg) => ASKS_FOR_TEXT.includes(arg))) return RUNS_NO_TESTS
  if (!outputReaches(offer.pid)) return { leftAlone: 'its output goes to a file or to another program' }
  const [oldest, newest] = row.versions
  const advice = row.withTap && `To have them counted, run it as: ${row.withTap}`
  if (!version || !isWithin(version, row.versions)) {
    const range = oldest.startsWith(`${newest}.`) ? `${oldest} to ${newest}.x` : `${oldest} to ${newest}`
    const byName =
      row.takesOursInAllVersions &&
      `To have them counted, install tap-report and run it as: ${row.withReporter}tap-report/spec`
    return { leftAlone: `tap-report is tested only with its versions ${range}`, advice: advice ?? byName }
  }
  const cache = cacheThatStores(offer, process.env)
  return cache ? { leftAlone: `${cache} would store the output in its cache`, advice } : undefined
}

function attach(
  known: Runner & { name: RunnerName },
  script: string,
  offer: Offer & { folder: string },
  tell: (outcome: Outcome) => void,
): void {
  const runner = { ...known, launch: launchOf(known, offer.folder) }
  const plan = readPlan(offer.folder)
  const { words = [], runners = [] } = plan?.flags ?? {}
  const flags = runners.length === 0 || runners.includes(runner.name) ? words : []
  const args = withFlags(process.argv.slice(2), flags)
  const rerun = plan && rerunFor(runner, plan, offer.folder, tell)
  if (rerun?.wanted.length === 0) {
    tell(HAD_NO_FAILURES)
    process.exit(0)
  }

  const { folder } = RUNNERS[known.name]
  // The bundler takes in every folder's file.
  const attacher: Attacher = require(`../${folder}/attach.ts`).attach
  const attachment = attacher({
    script,
    args,
    flags,
    reporter: entryFile(`${folder}-attached`),
    rerun,
    offer,
  })
  if ('leftAlone' in attachment) {
    tell(attachment)
    return
  }
  const file = join(offer.folder, `attached-${process.pid}.json`)
  writeText(file, JSON.stringify({ runner, args, pid: process.pid, rerun } satisfies Attached))
  process.env[ATTACHED_VARIABLE] = file
  if (!attachment.areNodes) process.argv.splice(2, Infinity, ...attachment.args)
  tell({ args: attachment.args })
  attachment.start?.()
}

/** Tells this start of a runner from the command's others, even from one with the same arguments. */
function launchOf({ name, cwd }: Runner, folder: string): string {
  const digestOf = (value: unknown) => hash('sha1', JSON.stringify(value)).slice(0, 8)
  const digest = digestOf([process.execArgv, process.argv.slice(1)])
  const number = countStart(folder, digestOf([name, cwd]))
  return number > 1 ? `${digest}-${number}` : digest
}

/** Undefined if all the runner's tests are to run. */
function rerunFor(
  runner: Runner,
  plan: RerunPlan,
  folder: string,
  tell: (outcome: Outcome) => void,
): RerunRequest | undefined {
  if (plan.selections.length === 0) return undefined
  const cache = cacheThatRemembers(process.env)
  const selection = cache ? undefined : selectionFor(plan, runner)
  const why = cache ? `${cache} would remember a part of them as the whole` : 'it did not finish last time'
  if (!selection) tell({ ranAll: true, ranMore: `${runner.name} ran all its tests, since ${why}.` })
  return selection && { ...selection, folder }
}
