import { resolve } from 'node:path'
import type { Fault, Outcome, RunEvent } from '../../events.js'
import { Project } from '../../files/project-files.js'
import { appendTo } from '../../lists.js'
import type { RunState } from '../../state/state.js'
import { plural } from '../../text/words.js'
import { OwnNames } from './own-names.js'
import type { Selection, Wanted } from './selection.js'

const MAX_NAMED = 5

/** `from` is its runner's folder. */
type Awaited = Wanted & { from: string }

/** A filter that matches nothing makes most runners exit with 0. So this sees to it that every wanted test has run. */
export class RerunCheck {
  readonly #cwd: string
  readonly #names = new OwnNames()
  /** What has not run yet, by its names. */
  readonly #awaited = new Map<string, Awaited[]>()

  constructor(selections: readonly Selection[], cwd: string) {
    this.#cwd = cwd
    for (const { wanted, cwd: from } of selections)
      for (const each of wanted) appendTo(this.#awaited, JSON.stringify(each.names), { ...each, from })
  }

  follow(event: RunEvent): void {
    if (event.type === 'test' || event.type === 'group-end') {
      const groups = this.#names.groups.map(({ name }) => name)
      if (event.type === 'test' && event.status !== 'skip') this.#ran([...groups, event.name], event)
      if (event.status === 'fail' && (event.failedIn || (event.type === 'group-end' && event.failure)))
        this.#failedWhole(groups, event)
    }
    this.#names.follow(event)
  }

  /** A run with a problem is red already, and that problem is the better explanation. Only a first run is checked. */
  conclude({ problems }: RunState): Fault[] {
    const missing = [...this.#awaited.values()].flat()
    this.#awaited.clear()
    if (missing.length === 0 || problems.length > 0) return []
    const project = new Project(this.#cwd)
    const titles = missing.map(({ names, file = '' }) => names.join(' > ') || project.show(file))
    const named = titles.slice(0, MAX_NAMED).join(', ') + (titles.length > MAX_NAMED ? ' and more' : '')
    return [
      {
        code: 'too-few',
        message: `${plural(missing.length, 'test')} that failed last time did not run: ${named}`,
        hint: 'A test that was renamed, moved or skipped cannot be picked. The next tap-report --failed runs all tests.',
      },
    ]
  }

  /** One result stands for one wanted test, and for every wanted group that it is in. */
  #ran(names: string[], result: Outcome): void {
    for (let length = 0; length <= names.length; length++) {
      const key = JSON.stringify(names.slice(0, length))
      const met = this.#awaited.get(key)?.filter((each) => this.#isInFileOf(result, each)) ?? []
      const test = length === names.length ? met.find(({ whole }) => !whole) : undefined
      this.#drop(key, (each) => each === test || (!!each.whole && met.includes(each)))
    }
  }

  /** A hook or a file that fails keeps the tests behind it from running. That is no loss: the next rerun has them all. */
  #failedWhole(groups: string[], failed: Outcome): void {
    this.#ran(groups, failed)
    const isBehind = (each: Awaited) =>
      groups.every((name, depth) => each.names[depth] === name) && this.#isInFileOf(failed, each)
    for (const key of this.#awaited.keys()) this.#drop(key, isBehind)
  }

  #drop(key: string, isDone: (awaited: Awaited) => boolean): void {
    const left = this.#awaited.get(key)?.filter((each) => !isDone(each)) ?? []
    if (left.length > 0) this.#awaited.set(key, left)
    else this.#awaited.delete(key)
  }

  #isInFileOf({ file }: Outcome, { file: wanted, from }: Awaited): boolean {
    return !file || !wanted || [this.#cwd, from].some((folder) => resolve(folder, file) === wanted)
  }
}
