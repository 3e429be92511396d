import type { Finding } from '../../../shared/causes/findings.js'
import type { Project } from '../../../shared/files/project-files.js'
import { captionOf, type Item, isCause, isMember, itemsOf, subjectOf } from './list-items.js'
import { Memo } from './memo.js'
import type { RunContents } from './run-contents.js'
import { Search } from './search.js'

/** The items that are listed, and which is selected. The selection holds while the list changes under it. */
export class List {
  all = false
  query = ''
  readonly #search: Search
  readonly #opened = new WeakSet<Finding>()
  readonly #built = new Memo<readonly Item[]>()
  #toggles = 0
  #items: readonly Item[] = []
  #index = 0
  /** What was last selected on purpose. Until there is one, the selection stays at the top. */
  #chosen: Item | undefined

  constructor(project: Project) {
    this.#search = new Search(project)
  }

  get items(): readonly Item[] {
    return this.#items
  }

  get index(): number {
    return this.#index
  }

  get selected(): Item | undefined {
    return this.#items[this.#index]
  }

  /** Does nothing unless the run or a choice has changed, so moving costs the same in any list. */
  update(contents: RunContents): void {
    const { all, query } = this
    const inputs = [contents, contents.revision, all && contents.tests.length, query, this.#toggles]
    const items = this.#built.get(inputs, () =>
      itemsOf(contents, { all, opened: this.#opened, matches: this.#search.matcher(query) }),
    )
    if (items === this.#items) return
    this.#items = items
    this.#index = this.#chosen ? indexOf(this.#chosen, items) : 0
  }

  select(index: number): void {
    this.#index = Math.max(0, Math.min(this.#items.length - 1, index))
    this.#chosen = this.selected ?? this.#chosen
  }

  /** Keeps the selection on its item from now on. */
  hold(): void {
    this.select(this.#index)
  }

  /** Switches between the causes of failures and every test. */
  toggleAll(): void {
    this.all = !this.all
  }

  filter(query: string): void {
    // A new filter selects its first match. Clearing the filter keeps the selected item.
    if (query) this.#chosen = undefined
    else this.hold()
    this.query = query
  }

  /** Opens or closes the selected cause, or the one that the selected test is under. */
  setOpen(open: boolean): void {
    const { selected } = this
    const item = selected && isMember(selected) ? selected.parent : selected
    if (!item || !isCause(item) || item.open === open) return
    this.#opened[open ? 'add' : 'delete'](item.whole.findings[0] as Finding)
    this.#chosen = item
    this.#toggles++
  }
}

/** The same item; or the one that now holds its test; or, in a later run, one with the same name. */
function indexOf(chosen: Item, items: readonly Item[]): number {
  const subject = subjectOf(chosen)
  const isNamesake = (other: typeof subject) =>
    captionOf(other) === captionOf(subject) && other.path.join('\n') === subject.path.join('\n')
  const holds = (item: Item, wanted: (other: typeof subject) => boolean) =>
    isCause(item) ? item.cause.findings.some(wanted) : wanted(subjectOf(item))
  const matchers: ((item: Item) => boolean)[] = [
    (item) => (isCause(item) ? isCause(chosen) && item.whole === chosen.whole : subjectOf(item) === subject),
    (item) => holds(item, (other) => other === subject),
    (item) => holds(item, isNamesake),
  ]
  for (const matches of matchers) {
    const index = items.findIndex(matches)
    if (index >= 0) return index
  }
  return 0
}
