import type { Cause } from '../../shared/causes/cause.js'
import { causesOf, heaviestFirst } from '../../shared/causes/causes.js'
import type { RunState } from '../../shared/state/state.js'
import { wrap } from '../../shared/terminal/width.js'
import { plural } from '../../shared/text/words.js'
import { ending } from './closing.js'
import { causeBlock } from './failure/cause.js'
import { block, type Page } from './page.js'
import { causeLines } from './recap/recap.js'

/** Up to this many causes are no flood, however tall they are. */
const FEW_CAUSES = 10
/** In a flood, the largest causes are printed until they have taken this many lines. */
const LINES_IN_FULL = 120
/** Fewer causes than this are not worth leaving out, and at least as many are printed. */
const FEWEST = 3

/** The end of a report that has printed every log. In a flood of causes, all but the largest are a line each. */
export function boundedClosing(run: RunState, page: Page): string {
  const causes = causesOf(run)
  const ranked = heaviestFirst(causes)
  const inFull = new Map<Cause, string>()
  let lines = 0
  for (const cause of ranked) {
    const isFlood = causes.length > FEW_CAUSES && causes.length - inFull.size >= FEWEST
    if (isFlood && inFull.size >= FEWEST && lines >= LINES_IN_FULL) break
    const text = causeBlock(cause, page, 'explaining')
    inFull.set(cause, text)
    lines += text.split('\n').length
  }
  const blocks = causes.flatMap((cause) => inFull.get(cause) ?? [])
  return ending([...blocks, restBlock(ranked.slice(inFull.size), page)], { run, causes, rowsAbove: 0 }, page)
}

function restBlock(causes: readonly Cause[], page: Page): string {
  if (causes.length === 0) return ''
  const { colors, terminal } = page
  const hint = page.canRerun()
    ? 'See them in full: tap-report --last --expand, or tap-report browse --last'
    : 'See them in full with --expand, or with TAP_REPORT_EXPAND=1'
  return block([
    colors.bold(`${plural(causes.length, 'more cause')}:`),
    ...causeLines(causes, page),
    ...wrap(hint, terminal.columns).map(colors.dim),
  ])
}
