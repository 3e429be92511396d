import { statsIfAny } from '../../files/unstubbed-fs.js'
import { groupBy } from '../../lists.js'
import { samePath } from '../../state/test-names.js'
import type { KeptRun } from '../kept/kept-runs.js'
import { outlineOf } from '../saved/outline.js'
import { type EarlierRun, type OpenFailure, readEarlierRun, testKeyOf } from './earlier-run.js'

/** What one command has left to mend. */
export interface OpenFailures {
  /** Undefined if tap-report did not start the tests. */
  command: string[] | undefined
  /** When its last run ended. */
  time: number
  failures: OpenFailure[]
  /** The runs that they are from, newest first. */
  runs: EarlierRun[]
}

interface Kept extends KeptRun {
  command: string[] | undefined
  /** The same for the runs of one command, or of one runner that was started without us. */
  series: string
  isRed: boolean
  /** It is green, and left no test out that its command would run. */
  isAllClear: boolean
  read(): EarlierRun
}

/**
 * Chooses what `--failed` works on, from the kept runs, oldest first. A failure is open until its test passes, or until a
 * complete run of its command no longer has it. The newest command that has any is chosen, and otherwise the last one.
 */
export function openFailuresIn(
  keptRuns: readonly KeptRun[],
  typed: string[] | undefined,
): OpenFailures | undefined {
  const newestFirst = keptRuns.toReversed().map(described)
  const [last] = newestFirst
  const own = typed && newestFirst.find(({ command }) => command && samePath(command, typed))
  const ownFailures = own && leftBy(own, newestFirst)
  if (ownFailures && (own.isRed || ownFailures.failures.length > 0)) return ownFailures

  const newerThanOwn = own ? newestFirst.slice(0, newestFirst.indexOf(own)) : newestFirst
  for (const [latest] of groupBy(newerThanOwn, ({ series }) => series).values()) {
    // With no command to run, old failures must not stand in the way of those that have one.
    if (!latest || (!typed && !latest.command && latest !== last)) continue
    const left = leftBy(latest, newestFirst)
    if (left.failures.length > 0 || (latest === last && latest.isRed)) return left
  }
  return ownFailures ?? (last && leftBy(last, newestFirst))
}

/** The failures that are still open, of the command whose `latest` run this is. */
function leftBy(latest: Kept, newestFirst: readonly Kept[]): OpenFailures {
  const open = new Map<string, OpenFailure[]>()
  const runs: EarlierRun[] = []
  for (const [at, kept] of newestFirst.entries()) {
    if (kept.series !== latest.series) continue
    if (kept.isAllClear) break
    const run = kept.read()
    const later = newestFirst.slice(0, at)
    // After `mocha gone.js`, no complete run can ever come. If all has to run anyway, no renamed test is missed.
    const runsWhole = runs.some(({ whyWhole }) => whyWhole)
    const left = run.failures
      .filter((failure) => !later.some((each) => each.read().hasPassed(failure)))
      .filter(({ file }) => !(runsWhole && file && !statsIfAny(file)))
    // Two tests of one run may share their names, but the same names in an older run are the same tests.
    for (const [key, namesakes] of groupBy(left, testKeyOf)) if (!open.has(key)) open.set(key, namesakes)
    runs.push(run)
    if (run.isComplete) break
  }
  return { command: latest.command, time: latest.time, failures: [...open.values()].flat(), runs }
}

function described(kept: KeptRun): Kept {
  const { start, end } = outlineOf(kept.file)
  let run: EarlierRun | undefined
  return {
    ...kept,
    command: start?.command,
    series: JSON.stringify(start?.command ?? start?.runner?.name ?? null),
    isRed: !end?.ok,
    isAllClear: !!end && end.problems + end.counts.fail === 0 && !end.partial,
    read: () => (run ??= readEarlierRun(kept.file)),
  }
}
