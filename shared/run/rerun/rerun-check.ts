import { resolve } from 'node:path'
import type { Fault, RunEvent } from '../../events.js'
import { appendTo } from '../../lists.js'
import type { RunState } from '../../state/state.js'
import { Project } from '../../terminal/project-files.js'
import { plural } from '../../text/words.js'
import { OwnNames } from './own-names.js'
import type { Selection, Wanted } from './selection.js'

const MAX_NAMED = 10

/** A filter that matches nothing makes most runners exit with 0. So this sees to it that every wanted test has run. */
export class RerunCheck {
  readonly #cwd: string
  readonly #names = new OwnNames()
  /** What has not run yet, by its names. */
  readonly #awaited = new Map<string, (Wanted & { from: string })[]>()

  constructor(selections: readonly Selection[], cwd: string) {
    this.#cwd = cwd
    for (const { wanted, cwd: from } of selections)
      for (const each of wanted) appendTo(this.#awaited, JSON.stringify(each.names), { ...each, from })
  }

  follow(event: RunEvent): void {
    this.#names.follow(event)
    if (event.type !== 'test' || event.status === 'skip') return
    const names = [...this.#names.groups.map(({ name }) => name), event.name]
    for (let length = 0; length <= names.length; length++) {
      const key = JSON.stringify(names.slice(0, length))
      const awaited = this.#awaited.get(key)
      if (!awaited) continue
      const isInFile = ({ file, from }: Wanted & { from: string }) =>
        !file || !event.file || [this.#cwd, from].some((folder) => resolve(folder, event.file ?? '') === file)
      // One result stands for one failed test, but for every failure in a group that runs whole.
      const test = length === names.length ? awaited.find((each) => !each.whole && isInFile(each)) : undefined
      this.#awaited.set(
        key,
        awaited.filter((each) => each !== test && !(each.whole && isInFile(each))),
      )
    }
  }

  /** A run with a problem is red already, and that problem is the better explanation. Only a first run is checked. */
  conclude({ problems }: RunState): Fault[] {
    const missing = [...this.#awaited.values()].flat()
    this.#awaited.clear()
    if (missing.length === 0 || problems.length > 0) return []
    const project = new Project(this.#cwd)
    const titles = missing.map(({ names, file = '' }) => names.join(' > ') || project.show(file))
    const more = titles.length > MAX_NAMED ? [`and ${titles.length - MAX_NAMED} more`] : []
    return [
      {
        code: 'too-few',
        message: [
          `${plural(missing.length, 'test')} that failed last time did not run:`,
          ...titles.slice(0, MAX_NAMED),
          ...more,
        ].join('\n'),
        hint: 'A test that was renamed, moved or skipped cannot be picked. The next tap-report --failed runs all tests.',
      },
    ]
  }
}
