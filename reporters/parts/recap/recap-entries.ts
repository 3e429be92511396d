import { byWeightAmong, type Cause, heaviestFirst } from '../../../shared/causes/causes.js'
import type { Page } from '../page.js'
import { byLikeness, type Likeness } from './similar-causes.js'

/** A list under a heading needs two causes and its last line to be worth the room. */
const SHORTEST_LIST = 3
/** More of the same would only push the rest up the screen. */
const LONGEST_LIST = 6

/** A line of the recap. */
export interface RecapEntry extends Likeness {
  /** The one cause, or all that are alike as if they were one. */
  whole: Cause
  /** Those of several alike that there is room to list under it. */
  listed: Cause[]
}

/**
 * What `room` lines can say, the weightiest first. Where there is no line for each cause, those that are
 * alike share one, and the lines that are left list them. `room` takes in the line that counts the `rest`.
 */
export function chooseEntries(
  causes: readonly Cause[],
  room: number,
  page: Page,
): { entries: RecapEntry[]; rest: Cause[] } {
  const ranked = heaviestFirst(causes)
  const groups =
    ranked.length > room ? byLikeness(ranked, page) : ranked.map((cause) => ({ causes: [cause] }))
  const all = groups.map(entryOf)
  const byWeight = byWeightAmong(all.map(({ whole }) => whole))
  all.sort((a, b) => byWeight(a.whole, b.whole))
  if (all.length <= room) return { entries: withLists(all, room - all.length), rest: [] }
  const entries = choose(all, Math.max(1, room - 1))
  const chosen = new Set(entries)
  return { entries, rest: all.flatMap((entry) => (chosen.has(entry) ? [] : entry.causes)) }
}

function entryOf(likeness: Likeness): RecapEntry {
  const findings = likeness.causes.flatMap((cause) => cause.findings)
  return { ...likeness, whole: { ...(likeness.causes[0] as Cause), findings }, listed: [] }
}

function withLists(entries: readonly RecapEntry[], spare: number): RecapEntry[] {
  let left = spare
  return entries.map((entry) => {
    const { causes, text } = entry
    const lines = Math.min(causes.length, left, LONGEST_LIST)
    if (!text || lines < Math.min(causes.length, SHORTEST_LIST)) return entry
    left -= lines
    return { ...entry, listed: lines < causes.length ? causes.slice(0, lines - 1) : causes }
  })
}

/** Many problems still leave a third of the room to the failures. */
function choose(ranked: readonly RecapEntry[], room: number): RecapEntry[] {
  const failures = ranked.filter(({ whole }) => whole.kind === 'failure')
  const kept = Math.min(failures.length, Math.floor(room / 3))
  const problems = ranked.slice(0, Math.min(ranked.length - failures.length, room - kept))
  return [...problems, ...failures.slice(0, room - problems.length)]
}
