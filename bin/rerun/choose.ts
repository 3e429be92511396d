import { resolve } from 'node:path'
import { statsIfAny } from '../../shared/files/unstubbed-fs.js'
import type { CodeVersion } from '../../shared/history/code-version.js'
import { InputError } from '../../shared/input/input-error.js'
import { nearestKeptRuns } from '../../shared/run/kept/kept-runs.js'
import {
  type EarlierRun,
  type OpenFailure,
  readEarlierRun,
  testKeyOf,
} from '../../shared/run/rerun/earlier-run.js'
import { openFailuresIn } from '../../shared/run/rerun/open-failures.js'
import { planFor, runnersOfShards } from '../../shared/run/rerun/plan.js'
import type { RerunPlan } from '../../shared/run/rerun/selection.js'
import { outlineOf } from '../../shared/run/saved/outline.js'
import { samePath } from '../../shared/state/test-names.js'
import type { Flags } from '../arguments/flags.js'
import { describeRun } from './describe-run.js'

/** What `--failed` runs. */
export interface Rerun {
  command: string[]
  /** Where the command runs. */
  folder: string
  /** It has no selections if the whole command is to run. */
  plan: RerunPlan
  whyWhole: string | undefined
  /** The run that it works from, in words. */
  source: string | undefined
  /** The code on which the tests failed. */
  failedOn: CodeVersion | undefined
}

interface Source extends Pick<RerunPlan, 'runners' | 'isSameCommand'> {
  command: string[]
  folder: string
  failures: OpenFailure[]
  runs: EarlierRun[]
  description: string | undefined
}

const WITH_COMMAND = 'Name it: tap-report --failed -- npm test'

/** The failures are those of the saved runs in `files`, or else those that the kept runs have left open. */
export function rerunOf(
  { command: words, attach }: Pick<Flags, 'command' | 'attach'>,
  files: string[] = [],
): Rerun {
  const areFlags = !!words?.[0]?.startsWith('-')
  if (areFlags && !attach)
    throw new InputError(
      'flags reach the runner only if it is attached to, so type the whole command after --',
    )
  const typed = areFlags ? undefined : words
  const source = files.length > 0 ? fromFiles(files, typed) : fromKeptRuns(typed)
  const { command, folder, failures, runs, isSameCommand } = source
  const choice = attach ? planFor(failures, runs, source.runners) : { whyWhole: 'attaching is turned off' }
  const failedRunners = [...new Set(failures.flatMap(({ runner }) => runner?.name ?? []))]
  const flags = areFlags && words ? { words, runners: failedRunners } : undefined
  return {
    command,
    folder,
    plan: { ...('whyWhole' in choice ? { selections: [], runners: [] } : choice), isSameCommand, flags },
    whyWhole: !source.description
      ? 'no run has been kept in this folder'
      : 'whyWhole' in choice
        ? choice.whyWhole
        : undefined,
    source: source.description,
    failedOn: failures.length > 0 ? runs.find((run) => run.failures.length > 0)?.code : undefined,
  }
}

function fromKeptRuns(typed: string[] | undefined): Source {
  const cwd = process.cwd()
  const { folder, runs: kept } = nearestKeptRuns(cwd)
  const open = openFailuresIn(kept, typed)
  const command = typed ?? open?.command
  if (!command) {
    const cause = open ? 'tap-report did not start the last run' : 'no run has been kept in this folder'
    throw new InputError(`${cause}, so it knows no command to run again. ${WITH_COMMAND}`)
  }
  return {
    command,
    folder: typed ? cwd : folder,
    failures: open?.failures ?? [],
    runs: open?.runs ?? [],
    runners: open?.runs[0]?.runners ?? [],
    isSameCommand: samePath(command, open?.command ?? []),
    description: open && describeRun({ ...open, folder }),
  }
}

/** A file may come from anyone, so no command is ever taken from it. */
function fromFiles(files: string[], typed: string[] | undefined): Source {
  if (!typed)
    throw new InputError(
      `a command is never taken from a file. Name it: tap-report --failed ${files.join(' ')} -- npm test`,
    )
  for (const file of files) {
    if (!statsIfAny(file)) throw new InputError(`cannot read ${file}: there is no such file`)
    if (!outlineOf(file).start)
      throw new InputError(`${file} is not a saved run. Save one with --output json-lines=run.jsonl`)
  }
  const runs = files.map((file) => readEarlierRun(resolve(file)))
  // Several jobs may have run the same test, which then runs once here.
  const byTest = new Map(runs.flatMap(({ failures }) => failures).map((each) => [testKeyOf(each), each]))
  return {
    command: typed,
    folder: process.cwd(),
    failures: [...byTest.values()],
    runs,
    runners: runnersOfShards(runs),
    isSameCommand: false,
    description: files.join(', '),
  }
}
