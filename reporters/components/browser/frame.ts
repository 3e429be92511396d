import { Project } from '../../../shared/terminal/project.js'
import { header, hints, listTitle, prompt, reportTitle } from './bars.js'
import { type Item, isCause, subjectOf } from './items.js'
import { compose, fitted, type Panes, panesOf, type Size, spread, topRowFor } from './layout.js'
import { Memo } from './memo.js'
import type { BrowserModel } from './model.js'
import { createPanePage, type Look, type PanePage } from './pane-page.js'
import { emptyReport, helpReport, reportOf, stampOf } from './report.js'
import { pointed, rowOf } from './rows.js'

export interface FrameOptions extends Size {
  focused: boolean
  /** More runs may follow by themselves. */
  watching?: boolean | undefined
}

/** Draws a model as lines. It renders only the rows in view and the selected report, and each of them once. */
export class Frames {
  readonly #model: BrowserModel
  readonly #look: Look
  readonly #project = new Memo<Project>()
  readonly #sheets = {
    screen: new Memo<PanePage>(),
    list: new Memo<PanePage>(),
    report: new Memo<PanePage>(),
  }
  readonly #report = new Memo<string[]>()
  #rows = new Map<object, Memo<string>>()
  #top = 0
  /** What the last report was of. When that changes, the scroll goes back to the top. */
  #reported: unknown

  constructor(model: BrowserModel, look: Look) {
    this.#model = model
    this.#look = look
  }

  draw({ focused, watching = false, ...size }: FrameOptions): string[] {
    const model = this.#model
    const { list } = model
    const { catalog } = model.feed
    list.update(catalog)
    const panes = panesOf(size, model.mode === 'help' ? 1 : list.items.length)
    model.heights = { list: panes.list.rows, report: panes.report.rows }

    const screen = this.#sheet('screen', size.columns)
    const report = this.#reportLines(panes)
    const { rows } = panes.report
    model.scroll = Math.max(0, Math.min(model.scroll, report.length - rows))
    const contents = {
      header: header(catalog.run, watching, screen),
      list: this.#listLines(panes.list, focused),
      listTitle: listTitle(list, catalog.run.ended, screen),
      report: report.slice(model.scroll, model.scroll + rows),
      reportTitle: reportTitle(model.scroll, rows, report.length),
      footer: focused ? this.#footer(screen) : '',
    }
    return compose(contents, panes, size, screen)
  }

  #listLines({ columns, rows }: Size, focused: boolean): string[] {
    const { list, feed } = this.#model
    const sheet = this.#sheet('list', columns)
    this.#top = topRowFor(this.#top, list.index, rows, list.items.length)
    const before = this.#rows
    this.#rows = new Map()
    return list.items.slice(this.#top, this.#top + rows).map((item, row) => {
      const memo = before.get(identityOf(item)) ?? new Memo<string>()
      this.#rows.set(identityOf(item), memo)
      const text = memo.get([sheet, feed.catalog.run.ended, ...stampOf(item)], () => rowOf(item, sheet))
      return pointed(text, this.#top + row === list.index, focused, sheet)
    })
  }

  #reportLines({ report: { columns, rows } }: Panes): string[] {
    const model = this.#model
    const { selected, query } = model.list
    const { catalog } = model.feed
    const sheet = this.#sheet('report', columns, model.expanded)
    const reported = model.mode === 'help' || (selected && identityOf(selected))
    if (reported !== this.#reported) model.scroll = 0
    this.#reported = reported

    if (model.mode === 'help') return fitted(helpReport(model.actions, sheet), columns, sheet)
    if (!selected) return fitted(emptyReport(catalog, query, rows, sheet), columns, sheet)
    return this.#report.get([sheet, catalog.run.ended, ...stampOf(selected)], () =>
      fitted(reportOf(selected, sheet), columns, sheet),
    )
  }

  #footer(sheet: PanePage): string {
    const model = this.#model
    const { colors, parts, columns } = sheet
    if (model.notice) return spread(colors.yellow(parts.clean(model.notice)), '', columns, sheet)
    return model.mode === 'typing' ? prompt(model.list, sheet) : hints(model, sheet)
  }

  #sheet(pane: 'screen' | 'list' | 'report', columns: number, expanded = false): PanePage {
    const look = expanded ? { ...this.#look, expand: true, fullStack: true } : this.#look
    // A project keeps the files that it has read, and they may have been edited between runs.
    const project = this.#project.get([this.#model.feed.catalog], () => new Project(look.cwd))
    return this.#sheets[pane].get([project, columns, expanded], () => createPanePage(look, project, columns))
  }
}

/** Items are made anew whenever the list changes, but this stays. */
const identityOf = (item: Item): object => (isCause(item) ? item.whole : subjectOf(item))
