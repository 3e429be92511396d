import { basename, resolve } from 'node:path'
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
  /** What has not run yet, by its file's bare name and its names. */
  readonly #awaited = new Map<string, Awaited[]>()
  /** The hooks, groups and files that have failed, under the same keys. */
  readonly #failedGroups = new Map<string, Outcome[]>()

  constructor(selections: readonly Selection[], cwd: string) {
    this.#cwd = cwd
    for (const { wanted, cwd: from } of selections)
      for (const each of wanted) appendTo(this.#awaited, keyOf(each.file, each.names), { ...each, from })
  }

  follow(event: RunEvent): void {
    if (event.type === 'test' || event.type === 'group-end') {
      const groups = this.#names.groups.map(({ name }) => name)
      // A test that threw before it reached its subtests comes as a group, once it is mended.
      if (event.status !== 'skip') this.#ran(event.type === 'test' ? [...groups, event.name] : groups, event)
      if (event.status === 'fail' && (event.failedIn || (event.type === 'group-end' && event.failure)))
        appendTo(this.#failedGroups, keyOf(event.file, groups), event)
    }
    this.#names.follow(event)
  }

  /** A run with a problem is red already, and that problem is the better explanation. Only a first run is checked. */
  conclude({ problems }: RunState): Fault[] {
    const missing = [...this.#awaited.values()].flat().filter((each) => !this.#isBehindFailure(each))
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
    // The end of a package's group says nothing of the files in it.
    if (names.length === 0 && !result.file) return
    for (const { key, isWhole } of keysAround(result.file, names)) {
      const awaited = this.#awaited.get(key)
      if (!awaited) continue
      const met = awaited.filter((each) => this.#isInFileOf(result, each))
      const test = isWhole ? met.find(({ whole }) => !whole) : undefined
      const done = new Set([test, ...met.filter(({ whole }) => whole)])
      this.#awaited.set(
        key,
        awaited.filter((each) => !done.has(each)),
      )
    }
  }

  /** A hook or a file that fails keeps the tests behind it from running. That is no loss: the next rerun has them all. */
  #isBehindFailure(awaited: Awaited): boolean {
    return keysAround(awaited.file, awaited.names).some(({ key }) =>
      this.#failedGroups.get(key)?.some((failed) => this.#isInFileOf(failed, awaited)),
    )
  }

  #isInFileOf({ file }: Outcome, { file: wanted, from }: Awaited): boolean {
    return !file || !wanted || [this.#cwd, from].some((folder) => resolve(folder, file) === wanted)
  }
}

const keyOf = (file: string | undefined, names: readonly string[]) =>
  JSON.stringify([basename(file ?? ''), ...names])

/** The keys of a test and of each group that it is in, with its file and without. */
const keysAround = (file: string | undefined, names: readonly string[]) =>
  (file ? [file, undefined] : [file]).flatMap((known) =>
    Array.from({ length: names.length + 1 }, (_, length) => ({
      key: keyOf(known, names.slice(0, length)),
      isWhole: length === names.length,
    })),
  )
