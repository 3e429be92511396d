import type { RunState } from './state.js'

/** A plain copy of a run's state. Its failures and problems are the run's own, and may still gain logs and details. */
export function snapshotOf(run: RunState): RunState {
  const { running, progress, elapsed, silentFor, ended, ok, baseline } = run
  const { notes = [], flaky = [], skippedWithError = [], passingTodos = [], partial = [] } = run
  const lists = {
    failures: [...run.failures],
    problems: [...run.problems],
    warnings: [...run.warnings],
    notes: [...notes],
    flaky: [...flaky],
    skippedWithError: [...skippedWithError],
    passingTodos: [...passingTodos],
    partial: [...partial],
  }
  return {
    counts: { ...run.counts },
    ...lists,
    ...(baseline && { baseline }),
    ...(run.uncounted && { uncounted: true }),
    running,
    progress,
    elapsed,
    silentFor,
    ended,
    ok,
  }
}
