import type { Parts, Reporter } from './contract.js'
import { createTree } from './parts/tree.js'

/** The tree of groups and tests as they arrive, then each failure in full. */
export function spec(parts: Parts): Reporter {
  const tree = createTree(parts)
  return {
    event: (event, run, change) =>
      event.type === 'run-end'
        ? tree.gap() + parts.closing(run, { logsShown: true })
        : tree.event(event, change),
    duringPause: tree.upcoming,
    // Live lines get in the way of a producer's own standard error, so there are none until they are needed.
    live: (run) => (tree.hidesWhatRuns(run) ? parts.running(run).slice(0, 1) : []),
  }
}
