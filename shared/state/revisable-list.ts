import type { GroupEndEvent, Outcome, Path, RunEvent } from '../events.js'

/**
 * A list of what a run has reported, which stays right when a later event revises it:
 * - a test turns out to be a group, and is withdrawn;
 * - a group turns out to be todo, which excuses the failures in it;
 * - a subtest with no `# Subtest` comment gets its name from its closing point.
 */
export class RevisableList<Entry extends { path: Path }> {
  readonly entries: Entry[] = []
  readonly #openGroups: { name: string; firstEntry: number }[] = []
  readonly #whenExcused: (entry: Entry) => Entry | undefined

  /** `whenExcused` gives what an entry of a todo group becomes, or nothing if it leaves the list. */
  constructor(whenExcused: (entry: Entry) => Entry | undefined) {
    this.#whenExcused = whenExcused
  }

  add(entry: Entry): void {
    this.entries.push(entry)
  }

  /** Call this before adding the event's own entry. Gives the entries that have left the list. */
  revise(event: RunEvent, { withdrawn, excused }: Revision): readonly Entry[] {
    if (event.type === 'group-end') return this.#endGroup(event, !!excused)
    if (event.type !== 'group-start') return NONE
    const removed = withdrawn ? this.entries.splice(-1) : NONE
    this.#openGroups.push({ name: event.name, firstEntry: this.entries.length })
    return removed
  }

  #endGroup({ name, path }: GroupEndEvent, isExcused: boolean): readonly Entry[] {
    const group = this.#openGroups.pop()
    if (!group || (group.name === name && !isExcused)) return NONE
    const removed: Entry[] = []
    for (const entry of this.entries.splice(group.firstEntry)) {
      if (group.name !== name && entry.path.length > path.length)
        entry.path = entry.path.with(path.length, name)
      const kept = isExcused ? this.#whenExcused(entry) : entry
      if (kept) this.entries.push(kept)
      else removed.push(entry)
    }
    return removed
  }
}

/** What the event did to the run. The reducer's `RunChange` can be passed as it is. */
interface Revision {
  /** Set if the last entry is a test that turned out to be a group. */
  withdrawn?: unknown
  /** Set if the group that ends is todo. */
  excused?: unknown
}

const NONE: readonly never[] = []

/** A list of tests of any status. A failure that is excused stays in it, as todo. */
export const testList = <Test extends { path: Path; status?: Outcome['status'] }>(): RevisableList<Test> =>
  new RevisableList<Test>((test) => (test.status === 'fail' ? { ...test, status: 'todo' } : test))
