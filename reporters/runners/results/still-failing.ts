import { statsIfAny } from '../../../shared/files/unstubbed-fs.js'
import type { FailedTest } from '../../../shared/state/state.js'
import type { RunnerRun } from './runner-run.js'

/** A test file of one run. */
export interface RanFile {
  /** As the report shows it, which tells apart one file in two projects. */
  name: string
  path: string
  failures: readonly FailedTest[]
}

/** For a runner whose files are groups. `paths` has the path of each by its name. */
export function filesAsGroups(run: RunnerRun, paths: ReadonlyMap<string, string>): RanFile[] {
  const files = new Map<string, RanFile & { failures: FailedTest[] }>()
  for (const [name, path] of paths) files.set(name, { name, path, failures: [] })
  for (const failed of run.state.failures) files.get(failed.path[0] ?? failed.name)?.failures.push(failed)
  return [...files.values()]
}

/** When watching, a runner reruns only some files. The failures of the others are reported again, so that the report stays red. */
export class StillFailing {
  readonly #files = new Map<string, RanFile>()

  /** Call it when a run has all its own results. */
  addTo(run: RunnerRun, ran: readonly RanFile[]): void {
    for (const { name } of ran) this.#files.delete(name)
    for (const { name, path } of this.#files.values()) if (!statsIfAny(path)) this.#files.delete(name)

    const others = [...this.#files.values()]
    run.enter([])
    for (const failed of new Set(others.flatMap(({ failures }) => failures))) {
      const { path, name, failure, failedIn, file, ownOutput = [] } = failed
      run.enter(path)
      run.log(ownOutput.join('\n'), 'log', 'test')
      run.test(path, name, { status: 'fail', failure, failedIn, file })
    }
    run.enter([])
    for (const { name } of others) run.note('watch', `${name} was not run again, so it still fails.`)

    for (const file of ran) if (file.failures.length > 0) this.#files.set(file.name, file)
  }
}
