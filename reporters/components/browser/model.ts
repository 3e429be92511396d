import type { Location } from '../../../shared/events.js'
import { Project } from '../../../shared/terminal/project.js'
import type { Feed } from './feed.js'
import { isCause, isMember } from './items.js'
import { ACTIONS, type Action, actionOf, typed } from './keys.js'
import { List } from './list.js'
import type { Look } from './pane-page.js'
import { placeToOpen } from './places.js'

/** What the browser asks of whoever shows it. A key with no handler is not offered. */
export interface Requests {
  quit?: (() => void) | undefined
  interrupt?: (() => void) | undefined
  suspend?: (() => void) | undefined
  rerun?: (() => void) | undefined
  /** The file is inside the project, and its path is absolute. */
  edit?: ((place: Location) => void) | undefined
}

const REQUESTS: readonly Action[] = ['quit', 'interrupt', 'suspend', 'rerun', 'edit']

/** What is being looked at, and what each key does to that. It knows nothing of React or of a terminal. */
export class BrowserModel {
  readonly feed: Feed
  readonly list: List
  requests: Requests = {}
  mode: 'list' | 'typing' | 'help' = 'list'
  expanded = false
  /** The first line of the report that is in view. The frame keeps it within the report. */
  scroll = 0
  /** A message for the last row, until the next key. */
  notice = ''
  /** The heights of the panes, as last drawn. */
  heights = { list: 1, report: 1 }
  readonly #project: Project

  constructor(feed: Feed, { cwd }: Pick<Look, 'cwd'>) {
    this.feed = feed
    this.#project = new Project(cwd)
    this.list = new List(this.#project)
  }

  get actions(): Action[] {
    return ACTIONS.filter((action) => !REQUESTS.includes(action) || this.requests[action as keyof Requests])
  }

  press(key: string): void {
    this.notice = ''
    if (this.mode === 'typing' && this.#type(key)) return
    const action = actionOf(key)
    if (!action) return
    this.list.update(this.feed.catalog)
    if (this.mode !== 'help' || !this.#actOnHelp(action)) this.#act(action)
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
      this.scroll += action === 'down' ? 1 : -1
      return true
    }
    this.mode = 'list'
    return action === 'help' || action === 'back' || action === 'toggle'
  }

  #act(action: Action): void {
    const { list, heights } = this
    const { index, selected } = list
    const screenful = Math.max(1, heights.report - 1)
    const effects: Record<Action, () => unknown> = {
      down: () => list.select(index + 1),
      up: () => list.select(index - 1),
      leapDown: () => list.select(index + heights.list),
      leapUp: () => list.select(index - heights.list),
      first: () => list.select(0),
      last: () => list.select(Infinity),
      scrollDown: () => (this.scroll += screenful),
      scrollUp: () => (this.scroll -= screenful),
      toggle: () => selected && !isMember(selected) && list.setOpen(isCause(selected) && !selected.open),
      open: () => list.setOpen(true),
      close: () => list.setOpen(false),
      filter: () => (this.mode = 'typing'),
      back: () => list.filter(''),
      expand: () => (this.expanded = !this.expanded),
      all: () => (list.all = !list.all),
      help: () => (this.mode = 'help'),
      edit: () => this.#edit(),
      rerun: () => this.#rerun(),
      quit: () => this.requests.quit?.(),
      interrupt: () => this.requests.interrupt?.(),
      suspend: () => this.requests.suspend?.(),
    }
    // Whoever acts on an item is reading it, so a larger cause must not take its place.
    list.hold()
    effects[action]()
  }

  #edit(): void {
    const { selected } = this.list
    const { edit } = this.requests
    if (!selected || !edit) return
    const place = placeToOpen(selected, this.#project)
    if (typeof place === 'string') this.notice = place
    else edit(place)
  }

  #rerun(): void {
    if (this.requests.rerun) this.requests.rerun()
    else this.notice = 'there is no command to run again'
  }
}
