import { resolve } from 'node:path'
import type { Outcome, RunEvent, Runner } from '../../events.js'
import { checkoutAt } from '../../files/checkout.js'
import { statsIfAny } from '../../files/unstubbed-fs.js'
import type { CodeVersion } from '../../history/code-version.js'
import { chunksOfPath } from '../../input/file-chunks.js'
import type { FailedTest, RunChange, RunState } from '../../state/state.js'
import { readWholeRun } from '../reading/read-whole-run.js'
import { MovedCheckout } from '../saved/moved-checkout.js'
import { outlineOf } from '../saved/outline.js'
import { type OpenGroup, OwnNames } from './own-names.js'
import type { Wanted } from './selection.js'
import { whyWhole } from './why-whole.js'

/** A failure, as its runner can be asked for it. One from plain TAP has no runner. */
export interface OpenFailure extends Wanted {
  runner: Runner | undefined
}

/** Equal for the failures of one test, in whichever run. */
export const testKeyOf = ({ runner, project, file, names }: OpenFailure): string =>
  JSON.stringify([runner?.cwd, project, file, names])

/** What `--failed` needs to know of one run. Its paths and folders are those of our checkout. */
export interface EarlierRun {
  code: CodeVersion
  failures: OpenFailure[]
  /** Those that reported all that they ran. */
  runners: Runner[]
  whyWhole: string | undefined
  wasFiltered: boolean
  /** It ran all that its command runs, so no older failure of that is still open. */
  isComplete: boolean
  /** Whether what had failed before has passed in this run. */
  hasPassed(failure: Wanted): boolean
}

interface Result {
  outcome: Outcome
  /** Its own group comes last, if it is a group's end. */
  groups: OpenGroup[]
  project: string | undefined
  isTest: boolean
}

/** Reads a kept or a saved run. Relative paths start from the working directory. */
export function readEarlierRun(file: string): EarlierRun {
  const here = checkoutAt(process.cwd())
  const { start, end } = outlineOf(file)
  const moved =
    start?.cwd && start.root ? new MovedCheckout({ cwd: start.cwd, root: start.root }, here) : undefined
  const move = (runner: Runner): Runner => ({ ...runner, cwd: moved?.folder(runner.cwd) ?? runner.cwd })
  const { run, failed, passed } = resultsIn(file)

  // A path starts from our folder, unless the runner's is in another repository.
  const absolute = (path: string | undefined, runner: Runner | undefined) =>
    path && resolve(!runner || statsIfAny(path) ? here.cwd : runner.cwd, path)
  const open = (wanted: Wanted, saved: Runner | undefined): OpenFailure => {
    const runner = saved && move(saved)
    return { ...wanted, file: absolute(wanted.file, runner), runner }
  }
  const failures = [
    ...failed.map((result) => open({ ...wantedFor(result), project: result.project }, result.outcome.runner)),
    ...run.problems.flatMap(({ file, runner }) =>
      file ? open({ file, names: [], whole: true }, runner) : [],
    ),
  ]

  const wasInterrupted = run.problems.some(({ code }) => code === 'interrupted')
  // What an earlier release saved names only the runners that had failures.
  const listed = start?.runner ? [start.runner] : (end?.runners ?? oneOfEach(failed))
  const runners = listed.filter(({ finished }) => finished || !wasInterrupted).map(move)
  const partial = run.partial ?? []
  const why =
    whyWhole(run) ?? (wasInterrupted && runners.length === 0 ? 'the last run was interrupted' : undefined)
  const wasCut =
    wasInterrupted ||
    partial.includes('stopped') ||
    run.problems.some(({ code, file }) => code !== 'forbidden' && !file)
  const [wasFiltered, isRerun] = [partial.includes('filtered'), partial.includes('rerun')]
  return {
    code: start ?? {},
    failures,
    runners,
    whyWhole: why,
    wasFiltered,
    // In watch mode, a filter may have been typed at the runner's prompt.
    isComplete: !wasCut && !isRerun && !partial.includes('focused') && !(wasFiltered && end?.watching),
    hasPassed: passesAmong(
      passed,
      failures,
      !wasCut && (isRerun || !wasFiltered) && !partial.includes('focused'),
    ),
  }
}

function resultsIn(file: string): { run: RunState; failed: Result[]; passed: Result[] } {
  const names = new OwnNames()
  const failed = new Map<FailedTest, Result>()
  const passed: Result[] = []
  function follow(event: RunEvent, _run: RunState, change: RunChange): void {
    const groupsBefore = event.type === 'group-end' ? names.groups : undefined
    const { project } = names
    names.follow(event)
    const isTest = event.type === 'test' && !names.isLooseAssertion(event)
    if (change.failed)
      failed.set(change.failed, {
        outcome: change.failed,
        groups: groupsBefore ?? names.groups,
        project,
        isTest,
      })
    else if (event.type === 'test' && event.status === 'pass')
      passed.push({ outcome: event, groups: names.groups, project, isTest })
  }
  const { run } = readWholeRun(chunksOfPath(file), { event: follow }, undefined)
  return { run, failed: run.failures.flatMap((each) => failed.get(each) ?? []), passed }
}

function wantedFor({ outcome: { name, file, failedIn }, groups, isTest }: Result): Wanted {
  const names = groups.map((group) => group.name)
  // A subtest cannot run without the test that declares it.
  const parentTest = groups.findIndex(({ kind }) => kind !== 'suite')
  if (parentTest >= 0) return { file, names: names.slice(0, parentTest + 1), whole: true }
  return isTest && !failedIn ? { file, names: [...names, name] } : { file, names, whole: true }
}

const oneOfEach = (failed: Result[]): Runner[] => [
  ...new Map(
    failed.flatMap(({ outcome: { runner } }) => (runner ? [[JSON.stringify(runner), runner] as const] : [])),
  ).values(),
]

/** A test has passed if nothing failed under its names. For a group or a file, all that is in it must have run. */
function passesAmong(passed: Result[], failures: Wanted[], ranWholeGroups: boolean): EarlierRun['hasPassed'] {
  const keyOf = (file = '', names: string[], project = '') =>
    JSON.stringify([project, file && resolve(file), ...names])
  const keysOf = ({ file, names, project }: Wanted) =>
    [[], ...names.map((_, at) => names.slice(0, at + 1))].flatMap((start) => [
      keyOf(file, start),
      keyOf(file, start, project),
    ])
  const good = new Set(
    passed.flatMap(({ outcome: { file, name }, groups, project }) =>
      keysOf({ file, project, names: [...groups.map((group) => group.name), name] }),
    ),
  )
  const bad = new Set(failures.flatMap(keysOf))
  // A hook outside any suite has neither a file nor a name.
  if (passed.length > 0) good.add(keyOf('', []))
  return ({ file, names, project, whole }) =>
    good.has(keyOf(file, names, project)) &&
    !bad.has(keyOf(file, names, project)) &&
    (!whole || ranWholeGroups)
}
