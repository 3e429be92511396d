import { Project } from '../../../shared/files/project-files.js'
import { header, hints, listTitle, prompt, reportTitle } from './header-and-footer.js'
import type { Action } from './key-bindings.js'
import { compose, leftAndRight, type Panes, type Size, topRowFor, wrapToPane } from './layout.js'
import { type Item, isCause, subjectOf } from './list-items.js'
import { rowOf, withPointer } from './list-rows.js'
import { Memo } from './memo.js'
import { actionsWith, type BrowserModel, type Requests } from './model.js'
import { createPanePage, type Look, type PanePage } from './pane-page.js'
import { emptyReport, helpReport, inputsOf, reportOf } from './report-pane.js'

interface FrameOptions extends Size {
  requests: Requests
  focused: boolean
  /** More runs may follow by themselves. */
  watching?: boolean | undefined
}

/** Draws a model as lines. It renders only the rows in view and the selected report, and each of them once. */
export class Frames {
  readonly #model: BrowserModel
  readonly #look: Look
  readonly #project = new Memo<Project>()
  readonly #pages = {
    screen: new Memo<PanePage>(),
    list: new Memo<PanePage>(),
    report: new Memo<PanePage>(),
  }
  readonly #report = new Memo<string[]>()
  #rows = new Map<object, Memo<string>>()
  #top = 0

  constructor(model: BrowserModel, look: Look) {
    this.#model = model
    this.#look = look
  }

  draw({ focused, watching = false, requests, ...size }: FrameOptions): string[] {
    const model = this.#model
    const { list } = model
    const { run } = model.latest.contents
    const panes = model.fitTo(size)
    const actions = actionsWith(requests)

    const screen = this.#page('screen', size.columns)
    const report = this.#reportLines(panes, actions)
    const { rows } = panes.report
    const subject = model.mode === 'help' || (list.selected && identityOf(list.selected))
    const scroll = model.scrollWithin(subject, report.length)
    const contents = {
      header: header(run, watching, screen),
      list: this.#listLines(panes.list, focused),
      listTitle: listTitle(list, run.ended, screen),
      report: report.slice(scroll, scroll + rows),
      reportTitle: reportTitle(scroll, rows, report.length),
      footer: focused ? this.#footer(actions, screen) : '',
    }
    return compose(contents, panes, size, screen)
  }

  #listLines({ columns, rows }: Size, focused: boolean): string[] {
    const { list, latest } = this.#model
    const page = this.#page('list', columns)
    this.#top = topRowFor(this.#top, list.index, rows, list.items.length)
    const before = this.#rows
    this.#rows = new Map()
    return list.items.slice(this.#top, this.#top + rows).map((item, row) => {
      const memo = before.get(identityOf(item)) ?? new Memo<string>()
      this.#rows.set(identityOf(item), memo)
      const text = memo.get([page, latest.contents.run.ended, ...inputsOf(item)], () => rowOf(item, page))
      return withPointer(text, this.#top + row === list.index, focused, page)
    })
  }

  #reportLines({ report: { columns, rows } }: Panes, actions: Action[]): string[] {
    const model = this.#model
    const { selected, query } = model.list
    const { contents } = model.latest
    const page = this.#page('report', columns, model.expanded)
    if (model.mode === 'help') return wrapToPane(helpReport(actions, page), columns, page)
    if (!selected) return wrapToPane(emptyReport(contents, query, rows, page), columns, page)
    return this.#report.get([page, contents.run.ended, ...inputsOf(selected)], () =>
      wrapToPane(reportOf(selected, page), columns, page),
    )
  }

  #footer(actions: Action[], page: PanePage): string {
    const model = this.#model
    const { colors, parts, columns } = page
    if (model.notice) return leftAndRight(colors.yellow(parts.clean(model.notice)), '', columns, page)
    return model.mode === 'typing'
      ? prompt(model.list, page)
      : hints({ list: model.list, expanded: model.expanded, actions }, page)
  }

  #page(pane: 'screen' | 'list' | 'report', columns: number, expanded = false): PanePage {
    const look = expanded ? { ...this.#look, expand: true, fullStack: true } : this.#look
    // A project keeps the files that it has read, and they may have been edited between runs.
    const project = this.#project.get([this.#model.latest.contents], () => new Project(look.cwd))
    return this.#pages[pane].get([project, columns, expanded], () => createPanePage(look, project, columns))
  }
}

/** An object that identifies an item across rebuilds of the list, which make new items. */
const identityOf = (item: Item): object => (isCause(item) ? item.whole : subjectOf(item))
