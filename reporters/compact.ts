import { sumOf } from '../shared/state/state.js'
import type { Parts, Reporter } from './contract.js'
import { boundedClosing } from './parts/bounded-closing.js'
import { rowsOf } from './parts/closing.js'
import { FoldedTree } from './parts/folded-tree.js'
import type { Page } from './parts/page.js'
import { silenceLines, statusLine } from './parts/status.js'
import { createTree } from './parts/tree.js'
import { spec } from './spec.js'

/** The command's own line, the blank line above the totals, the totals and the next prompt. */
const ROWS_AROUND_TREE = 4
/** After this long, the run may never end, so rows are held back no longer. */
const LONG_PAUSE_MS = 1500
/** How many of the rows that are held back are shown live. */
const LIVE_ROWS = 10
/** Another process that writes to the terminal writes over the live lines, so there are few of them then. */
const LIVE_ROWS_IF_SHARED = 2

/**
 * The report of `spec` for a run that fits the screen. A larger one has a row for each group that passed.
 * Nothing says in advance which it will be, so both trees are drawn and held back until the whole one is too tall.
 */
export function compact(parts: Parts, page: Page): Reporter {
  if (page.detail.expand) return spec(parts)
  const [whole, folded] = [createTree(parts), new FoldedTree(parts)]
  let held: { whole: string; folded: string } | undefined = { whole: '', folded: '' }

  return {
    event(event, run, change) {
      if (event.type === 'run-end')
        return (
          (held ? held.whole + whole.gap() : folded.end(run.problems.length > 0)) + boundedClosing(run, page)
        )
      const text = folded.event(event, change)
      if (!held) return text
      held.folded += text ?? ''
      held.whole += whole.event(event, change) ?? ''
      const ready = held.folded
      // What both trees open with, such as the logs of a build, need not wait.
      if (held.whole === ready) held = { whole: '', folded: '' }
      else if (rowsOf(held.whole, page) > page.rows() - ROWS_AROUND_TREE) held = undefined
      else return undefined
      return ready
    },

    duringPause(run) {
      if (!held || run.silentFor < LONG_PAUSE_MS) return undefined
      const rows = held.whole
      held = { whole: '', folded: '' }
      return rows
    },

    live(run) {
      if (page.sharesTerminal && sumOf(run.counts) + run.running.length === 0) return []
      const status = [...silenceLines(run, page), statusLine(run, page)]
      const room = Math.min(
        page.sharesTerminal ? LIVE_ROWS_IF_SHARED : LIVE_ROWS,
        page.rows() - ROWS_AROUND_TREE - 1,
      )
      const rows = held?.whole.split('\n').slice(0, -1) ?? []
      return [...rows.slice(Math.max(0, rows.length - room)), ...status]
    },
  }
}
