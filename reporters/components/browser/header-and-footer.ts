import { type RunResult, type RunState, resultOf } from '../../../shared/state/state.js'
import { widthOf } from '../../../shared/terminal/width.js'
import { plural } from '../../../shared/text/words.js'
import type { Action } from './key-bindings.js'
import { leftAndRight } from './layout.js'
import type { List } from './list.js'
import { isCause } from './list-items.js'
import type { PanePage } from './pane-page.js'

const MIN_BESIDE = 16

/** The totals, and beside them what the run is doing. */
export function header(run: RunState, watching: boolean, page: PanePage): string {
  const { parts, colors, symbols, columns } = page
  const { progress } = run
  const done = progress && !progress.estimated ? `${progress.done}/${progress.total} ` : ''
  const doing = parts.running(run).at(-1) ?? `${colors.cyan(symbols.running)} running`
  const state = run.ended ? watching && colors.cyan('watching') : colors.dim(done) + doing
  const changes = parts.changes(run).trimEnd()
  const partial = run.partial?.includes('rerun') && colors.dim('failures only')
  const beside = [changes, partial, state].filter(Boolean).join('  ')
  return leftAndRight(totalsWithin(run, beside ? MIN_BESIDE : 0, page), beside, columns, page)
}

/** The totals, shortened to fit: the time is left out first, and then the skipped and todo tests. */
function totalsWithin(run: RunState, spare: number, { parts, columns }: PanePage): string {
  const totals = (changed: Partial<RunResult>) => parts.totals({ ...resultOf(run), ...changed }).trimEnd()
  const [timed, counted] = [totals({}), totals({ elapsed: undefined })]
  if (widthOf(timed) + spare <= columns) return timed
  if (widthOf(counted) <= columns) return counted
  return totals({ elapsed: undefined, counts: { ...run.counts, skip: 0, todo: 0 } })
}

export function listTitle({ items, index, all, query }: List, ended: boolean, { parts }: PanePage): string {
  const what = all ? 'all tests' : 'by cause'
  const where = items.length > 0 ? `${index + 1} of ${items.length}` : ended || query ? 'none' : 'none so far'
  return `${what}${query ? `, with "${parts.clean(query)}"` : ''}: ${where}`
}

export function reportTitle(scroll: number, rows: number, lines: number): string {
  const below = lines - scroll - rows
  if (below > 0) return `${plural(below, 'more line')} (PgDn)`
  return scroll > 0 ? 'the end (PgUp)' : ''
}

interface HintChoice {
  list: List
  expanded: boolean
  actions: readonly Action[]
}

/** The keys that would do something now, as far as they fit. `? keys` and `q quit` always stay. */
export function hints({ list, expanded, actions }: HintChoice, page: PanePage): string {
  const { colors, columns, terminal } = page
  const { selected, all, query, items } = list
  const opens = !!selected && isCause(selected) && selected.cause.findings.length > 1
  const offers: [Action, string, string | false][] = [
    ['back', 'Esc', !!query && 'clear filter'],
    ['down', terminal.unicode ? '↑↓' : 'j k', items.length > 1 && 'move'],
    ['toggle', 'Enter', opens && (selected.open ? 'close' : 'tests')],
    ['filter', '/', 'filter'],
    ['expand', 'e', !!selected && (expanded ? 'fold' : 'expand')],
    ['all', 'a', all ? 'failures' : 'all'],
    ['edit', 'o', !!selected && 'open'],
    ['rerun', 'r', 'rerun'],
    ['rerunFailed', 'f', 'failed'],
    ['help', '?', 'keys'],
    ['quit', 'q', 'quit'],
  ]
  const shown = offers
    .filter(([action, , label]) => label && actions.includes(action))
    .map(([, key, label]) => `${colors.bold(key)} ${colors.dim(label || '')}`)
  while (shown.length > 2 && widthOf(shown.join('  ')) > columns) shown.splice(-3, 1)
  return leftAndRight(shown.join('  '), '', columns, page)
}

/** The filter as it is typed. A long one loses its start. */
export function prompt({ query, items }: List, page: PanePage): string {
  const { colors, parts, columns } = page
  const characters = Array.from(parts.clean(query)).slice(-columns)
  while (characters.length > 0 && widthOf(characters.join('')) > columns - 2) characters.shift()
  const cursor = colors.isColorSupported ? colors.inverse(' ') : '_'
  const advice = query ? `${items.length} found, Enter keeps, Esc clears` : 'a name, a place or a message'
  return leftAndRight(`/${characters.join('')}${cursor}`, colors.dim(advice), columns, page)
}
