import type { Runner } from '../../events.js'
import { groupBy } from '../../lists.js'
import type { EarlierRun, OpenFailure } from './earlier-run.js'
import type { RerunPlan, Selection } from './selection.js'

const placeOf = (runner: Runner | undefined) => `${runner?.name} ${runner?.cwd}`

/** What to ask the runners for, or why the whole command has to run. `runs` are those that the failures are from. */
export function planFor(
  failures: readonly OpenFailure[],
  runs: readonly EarlierRun[],
  runners: Runner[],
): Pick<RerunPlan, 'selections' | 'runners'> | { whyWhole: string } {
  const whyWhole = runs.map((run) => run.whyWhole).find(Boolean)
  if (whyWhole) return { whyWhole }
  if (failures.length === 0) return { whyWhole: 'no failure is left from earlier runs' }
  const wasFiltered = runs.some((run) => run.wasFiltered)
  const selections = Array.from(
    groupBy(failures, ({ runner }) => placeOf(runner)).values(),
    (own): Selection => {
      const { name, cwd } = (own[0] as OpenFailure).runner as Runner
      return { runner: name, cwd, wanted: own.map(({ runner, ...wanted }) => wanted), wasFiltered }
    },
  )
  return { selections, runners }
}

/** Each shard has started the same runners, so they count once. */
export function runnersOfShards(shards: readonly EarlierRun[]): Runner[] {
  const byPlace = new Map(shards.flatMap(({ runners }) => [...groupBy(runners, placeOf)]))
  return [...byPlace.values()].flat()
}
