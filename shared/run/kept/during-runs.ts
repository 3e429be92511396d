import { outlineOf } from '../saved/outline.js'
import { keptRuns } from './kept-runs.js'

/** Gives a test for whether a time fell within one of the folder's kept runs. A file of that time is the tests' own. */
export function duringRunsIn(folder: string): (time: number) => boolean {
  let spans: [from: number, to: number][] | undefined
  return (time) => {
    spans ??= keptRuns(folder).map((run) => [
      run.time - (outlineOf(run.file).end?.duration ?? 0),
      run.time + 1,
    ])
    return spans.some(([from, to]) => from <= time && time <= to)
  }
}
