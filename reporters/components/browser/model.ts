import type { Location } from '../../../shared/events.js'
import { Project } from '../../../shared/files/project-files.js'
import { ACTIONS, type Action, actionOf, typed } from './key-bindings.js'
import type { LatestRun } from './latest-run.js'
import { type Panes, panesOf, type Size } from './layout.js'
import { List } from './list.js'
import { isCause, isMember } from './list-items.js'
import type { Look } from './pane-page.js'
import { placeToOpen } from './places.js'

/** What the browser asks of whoever shows it. A key with no handler is not offered. */
export interface Requests {
  quit?: (() => void) | undefined
  interrupt?: (() => void) | undefined
  suspend?: (() => void) | undefined
  rerun?: (() => void) | undefined
  rerunFailed?: (() => void) | undefined
  /** The file is inside the project, and its path is absolute. */
  edit?: ((place: Location) => void) | undefined
}

const REQUESTS: readonly Action[] = ['quit', 'interrupt', 'suspend', 'rerun', 'rerunFailed', 'edit']

/** The actions that the keys offer, where only these requests have a handler. */
export const actionsWith = (requests: Requests): Action[] =>
  ACTIONS.filter((action) => !REQUESTS.includes(action) || requests[action as keyof Requests])

/** What is being looked at, and what each key does to that. It knows nothing of React or of a terminal. */
export class BrowserModel {
  readonly latest: LatestRun
  readonly list: List
  mode: 'list' | 'typing' | 'help' = 'list'
  expanded = false
  /** A message for the last row, until the next key. */
  notice = ''
  #panes = panesOf({ columns: 80, rows: 24 }, 0)
  /** The first line of the report that is in view. */
  #scroll = 0
  /** What the report pane showed when it was last drawn, to tell when its scroll must be reset. */
  #reported: unknown
  readonly #project: Project

  constructor(latest: LatestRun, { cwd }: Pick<Look, 'cwd'>) {
    this.latest = latest
    this.#project = new Project(cwd)
    this.list = new List(this.#project)
  }

  /** Catches up with the run and with the size of the screen. Gives the panes that it has room for. */
  fitTo(size: Size): Panes {
    this.list.update(this.latest.contents)
    this.#panes = panesOf(size, this.mode === 'help' ? 1 : this.list.items.length)
    return this.#panes
  }

  /** The first line in view of a report that is `lines` long. It goes back to the top when the `subject` changes. */
  scrollWithin(subject: unknown, lines: number): number {
    const wanted = subject === this.#reported ? this.#scroll : 0
    this.#reported = subject
    this.#scroll = Math.max(0, Math.min(wanted, lines - this.#panes.report.rows))
    return this.#scroll
  }

  tell(notice: string): void {
    this.notice = notice
  }

  press(key: string, requests: Requests): void {
    this.notice = ''
    if (this.mode === 'typing' && this.#type(key)) return
    const action = actionOf(key)
    if (!action) return
    this.list.update(this.latest.contents)
    if (this.mode !== 'help' || !this.#actOnHelp(action)) this.#act(action, requests)
  }

  /** Says whether the key was taken. The arrows still move while a filter is typed. */
  #type(key: string): boolean {
    const { list } = this
    const leaves = key === 'Enter' || key === 'Esc' || (key === 'Backspace' && !list.query)
    const query = key === 'Esc' ? '' : typed(list.query, key)
    if (leaves) this.mode = 'list'
    if (query !== undefined) list.filter(query)
    return leaves || query !== undefined
  }

  /** The help scrolls. Any other key closes it, and then does what the help said. */
  #actOnHelp(action: Action): boolean {
    if (action === 'scrollDown' || action === 'scrollUp') return false
    if (action === 'down' || action === 'up') {
      this.#scroll += action === 'down' ? 1 : -1
      return true
    }
    this.mode = 'list'
    return action === 'help' || action === 'back' || action === 'toggle'
  }

  #act(action: Action, requests: Requests): void {
    const { list } = this
    const { index, selected } = list
    const screenful = Math.max(1, this.#panes.report.rows - 1)
    const effects: Record<Action, () => unknown> = {
      down: () => list.select(index + 1),
      up: () => list.select(index - 1),
      leapDown: () => list.select(index + this.#panes.list.rows),
      leapUp: () => list.select(index - this.#panes.list.rows),
      first: () => list.select(0),
      last: () => list.select(Infinity),
      scrollDown: () => (this.#scroll += screenful),
      scrollUp: () => (this.#scroll -= screenful),
      toggle: () => selected && !isMember(selected) && list.setOpen(isCause(selected) && !selected.open),
      open: () => list.setOpen(true),
      close: () => list.setOpen(false),
      filter: () => (this.mode = 'typing'),
      back: () => list.filter(''),
      expand: () => (this.expanded = !this.expanded),
      all: () => list.toggleAll(),
      help: () => (this.mode = 'help'),
      edit: () => this.#edit(requests),
      rerun: () => this.#rerun(requests.rerun),
      rerunFailed: () =>
        this.#rerun(
          requests.rerunFailed,
          requests.rerun && 'the run was not kept, so press r to run all tests',
        ),
      quit: () => requests.quit?.(),
      interrupt: () => requests.interrupt?.(),
      suspend: () => requests.suspend?.(),
    }
    // From the first key on, the selection stays on its item, even if a larger cause comes in above it.
    list.hold()
    effects[action]()
  }

  #edit({ edit }: Requests): void {
    const { selected } = this.list
    if (!selected || !edit) return
    const place = placeToOpen(selected, this.#project)
    if (typeof place === 'string') this.notice = place
    else edit(place)
  }

  #rerun(rerun: Requests['rerun'], whyNot = 'there is no command to run again'): void {
    if (rerun) rerun()
    else this.notice = whyNot
  }
}
