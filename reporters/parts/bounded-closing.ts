import type { Cause } from '../../shared/causes/cause.js'
import { causesOf, heaviestFirst } from '../../shared/causes/causes.js'
import type { RunState } from '../../shared/state/state.js'
import { wrap } from '../../shared/terminal/width.js'
import { plural } from '../../shared/text/words.js'
import { ending, rowsForRecap } from './closing.js'
import { causeBlock } from './failure/cause.js'
import { block, type Page } from './page.js'
import { causeLines, roomInRecap } from './recap/recap.js'

/** Up to this many causes are no flood, however tall they are. */
const FEW_CAUSES = 10
/** In a flood, the largest causes are printed until they have taken this many lines. */
const LINES_IN_FULL = 120
const FEWEST_IN_FULL = 5
/** Fewer causes than this are not worth leaving out. */
const FEWEST_LEFT_OUT = 3

/** The end of a report that has printed every log. In a flood of causes, all but the largest are a line each. */
export function boundedClosing(run: RunState, page: Page): string {
  const causes = causesOf(run)
  const ranked = heaviestFirst(causes)
  const inFull = new Map<Cause, string>()
  let lines = 0
  for (const cause of ranked) {
    const isFlood = causes.length > FEW_CAUSES && causes.length - inFull.size >= FEWEST_LEFT_OUT
    if (isFlood && inFull.size >= FEWEST_IN_FULL && lines >= LINES_IN_FULL) break
    const text = causeBlock(cause, page, 'explaining')
    inFull.set(cause, text)
    lines += text.split('\n').length
  }
  const blocks = causes.flatMap((cause) => inFull.get(cause) ?? [])
  const rest = ranked.slice(inFull.size)
  if (rest.length === 0) return ending(blocks, { run, causes, rowsAbove: 0 }, page)
  // The recap may have a line for each of them already. It must then be printed, however tall the screen is.
  const listed = causes.length > roomInRecap(rowsForRecap(run, page), page) ? causeLines(rest, page) : []
  return ending(
    [...blocks, block([...restHeading(rest, page), ...listed])],
    { run, causes, rowsAbove: page.rows() },
    page,
  )
}

function restHeading(rest: readonly Cause[], { colors, terminal, canRerun }: Page): string[] {
  const how = canRerun() ? 'tap-report --last --expand' : '--expand or TAP_REPORT_EXPAND=1'
  const text = `${plural(rest.length, 'more cause')} are a line each. See them in full with ${colors.bold(how)}`
  return wrap(text, terminal.columns)
}
