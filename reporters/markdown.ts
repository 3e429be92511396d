import type { Cause } from '../shared/causes/cause.js'
import { heaviestFirst } from '../shared/causes/causes.js'
import type { RunState } from '../shared/state/state.js'
import { disarmCommands } from '../shared/terminal/clean.js'
import { plural } from '../shared/text/words.js'
import type { Parts, Reporter } from './contract.js'
import { causeItem, causeSection } from './parts/markdown/cause-section.js'
import { codeBlock } from './parts/markdown/code.js'
import { block, type Page } from './parts/page.js'
import { remarkBlocks } from './parts/warnings-and-notes.js'

/** A comment on GitHub holds 65,536 characters. Some are left for the words of whoever posts it. */
const COMMENT_BYTES = 64_000
/** The most that one run writes to a job summary, since other runs in the same step share its 1 MiB. */
const SUMMARY_BYTES = 400_000
const MAX_REMARK = 3000
/** The share of the room that whole sections may take. The causes that remain get a line each. */
const SECTIONS_SHARE = 0.85
/** Kept for the heading of those lines, and for the count of the causes that have none. */
const LAST_LINES_BYTES = 80

/** The run for a merge request, an issue or a coding agent: the totals, each cause once, and the remarks. */
export const markdown = (parts: Parts, page: Page): Reporter => ({
  machineReadable: true,
  event: (_event, run) => (run.ended ? documentOf(run, COMMENT_BYTES, parts, page) : undefined),
})

/** The job summary. GitHub drops a step's whole summary if it is over 1 MiB, so `room` says how many bytes are left. */
export const githubSummary =
  (room: () => number) =>
  (parts: Parts, page: Page): Reporter => ({
    machineReadable: true,
    event(_event, run) {
      if (!run.ended) return undefined
      // Half of what is left at most, so that a later run still has room for its totals.
      const summary = `${documentOf(run, Math.min(SUMMARY_BYTES, room() / 2), parts, page)}\n`
      return Buffer.byteLength(summary) <= room() ? summary : undefined
    },
  })

/** The totals are always there. All else is, as far as it fits in `bytes`. */
function documentOf(run: RunState, bytes: number, parts: Parts, page: Page): string {
  const totals = joined([`## ${run.ok ? '✅' : '❌'} ${parts.totals(run)}`, parts.changes(run)])
  const remarkOf = (text: string) => block(codeBlock([text.trimEnd()], 'text', MAX_REMARK))
  const remarks = joined(thoseThatFit(remarkBlocks(run, page), remarkOf, bytes / 4))
  const room = bytes - sizeOf(totals) - sizeOf(remarks) - LAST_LINES_BYTES
  const causes = heaviestFirst(parts.causes(run))
  const sections = thoseThatFit(causes, (cause) => causeSection(cause, page), room * SECTIONS_SHARE)
  const rest = briefly(causes.slice(sections.length), room - sizeOf(joined(sections)), page)
  return joined([totals, ...sections, rest, remarks && `### Remarks\n\n${remarks}`])
}

function briefly(causes: readonly Cause[], bytes: number, page: Page): string {
  if (causes.length === 0) return ''
  const items = thoseThatFit(causes, (cause) => causeItem(cause, page), bytes)
  const left = causes.length - items.length
  const more = left > 0 ? `- ${page.symbols.ellipsis} ${left} more\n` : ''
  return `### ${plural(causes.length, 'more cause')}\n\n${items.join('')}${more}`
}

/** The texts of the first items. They are safe to print in a CI log, where the report may end up. */
function thoseThatFit<Item>(items: readonly Item[], textOf: (item: Item) => string, bytes: number): string[] {
  const texts: string[] = []
  let left = bytes
  for (const item of items) {
    const text = disarmCommands(textOf(item))
    left -= sizeOf(text)
    if (left < 0) break
    texts.push(text)
  }
  return texts
}

const joined = (blocks: readonly string[]) => blocks.filter(Boolean).join('\n')

/** With the blank line that follows it. */
const sizeOf = (text: string) => Buffer.byteLength(text) + 1
