import { plural } from '../../../shared/text/words.js'
import { acceptedOffer, attached } from '../hand-over/offer.js'
import type { RunnerRun } from './runner-run.js'

/** A run's snapshots, as both jest and vitest sum them up. */
export interface SnapshotSummary {
  added?: number
  updated?: number
  unmatched?: number
  unchecked?: number
  uncheckedKeysByFile?: { filePath: string; keys: string[] }[]
  filesRemoved?: number
  filesRemovedList?: string[]
  didUpdate?: boolean
}

/** A line for each file in which snapshots were written or updated. Failed ones need none: each is a failure above. */
export type SnapshotNames = Partial<Record<'added' | 'updated', string[]>>

export function noteSnapshots(
  run: RunnerRun,
  summary: SnapshotSummary,
  names: SnapshotNames,
  runner: 'jest' | 'vitest' | 'watching',
): void {
  const { added = 0, updated = 0, unmatched = 0, unchecked = 0, filesRemoved = 0, didUpdate } = summary
  const { uncheckedKeysByFile = [], filesRemovedList = [] } = summary
  const forAll = runner === 'watching' ? 'press u' : updateCommand(runner)
  const forFailed =
    runner !== 'watching' && attached() && acceptedOffer()?.isKept
      ? 'run `tap-report --failed -- -u`'
      : forAll
  const advice = (count: number, verb: string, how = forAll) =>
    ` To ${verb} ${count === 1 ? 'it' : 'them'}, ${how}.`
  const unused = (count: number) => (didUpdate ? 'removed.' : `obsolete.${advice(count, 'remove')}`)
  const section = (count: number, noun: string, news: string, list: string[] = []) =>
    count > 0 ? [`${plural(count, noun)} ${news}`, ...list.map((line) => `  ${line}`)] : []

  const keys = uncheckedKeysByFile.flatMap(({ filePath, keys }) =>
    keys.map((key) => `${run.nameOf(filePath)}: ${key}`),
  )
  const files = filesRemovedList.map((file) => run.nameOf(file))
  const lines = [
    ...section(added, 'snapshot', 'written.', names.added),
    ...section(updated, 'snapshot', 'updated.', names.updated),
    ...section(unmatched, 'snapshot', `failed.${advice(unmatched, 'update', forFailed)}`),
    ...section(unchecked, 'snapshot', unused(unchecked), keys),
    ...section(filesRemoved, 'snapshot file', unused(filesRemoved), files),
  ]
  run.note('snapshots', lines.join('\n'))
}

/** The command that updates snapshots: the package's script, if that is how the runner was started. */
function updateCommand(runner: 'jest' | 'vitest'): string {
  const { npm_lifecycle_event: script, npm_lifecycle_script: command, npm_config_user_agent } = process.env
  if (!script || script === 'npx' || !command?.includes(runner)) return `run ${runner} with \`-u\``
  const manager = /^(?:yarn|pnpm|bun)/.exec(npm_config_user_agent ?? '')?.[0]
  return manager ? `run \`${manager} run ${script} -u\`` : `run \`npm run ${script} -- -u\``
}
