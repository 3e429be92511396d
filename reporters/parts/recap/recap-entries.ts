import type { Cause } from '../../../shared/causes/cause.js'
import { byWeightAmong, heaviestFirst } from '../../../shared/causes/causes.js'
import type { Page } from '../page.js'
import { groupSimilar, type SimilarCauses } from './similar-causes.js'

/** The fewest lines for a list that is cut short: two causes and `… 4 more causes`. With less room, none is listed. */
const SHORTEST_LIST = 3
/** The most lines that are listed under one heading. */
const LONGEST_LIST = 6

/** A line of the recap. */
export interface RecapEntry extends SimilarCauses {
  /** The entry's causes merged into one, which has the findings of them all. */
  whole: Cause
  /** The similar causes that are listed under this line, as far as there is room. */
  listed: Cause[]
}

/**
 * The entries for a recap of `room` lines, the most important first. If there are more causes than lines, similar
 * causes share an entry, and spare lines list them under it. One line is kept to count the `rest`, if there is any.
 */
export function chooseEntries(
  causes: readonly Cause[],
  room: number,
  page: Page,
): { entries: RecapEntry[]; rest: Cause[] } {
  const ranked = heaviestFirst(causes)
  const groups =
    ranked.length > room ? groupSimilar(ranked, page) : ranked.map((cause) => ({ causes: [cause] }))
  const all = groups.map(entryOf)
  const byWeight = byWeightAmong(all.map(({ whole }) => whole))
  all.sort((a, b) => byWeight(a.whole, b.whole))
  if (all.length <= room) return { entries: withLists(all, room - all.length), rest: [] }
  const entries = choose(all, Math.max(1, room - 1))
  const chosen = new Set(entries)
  return { entries, rest: all.flatMap((entry) => (chosen.has(entry) ? [] : entry.causes)) }
}

function entryOf(similar: SimilarCauses): RecapEntry {
  const findings = similar.causes.flatMap((cause) => cause.findings)
  return { ...similar, whole: { ...(similar.causes[0] as Cause), findings }, listed: [] }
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

/**
 * Picks the entries that fit in `room` lines. Problems come first, but up to a third of the lines are kept for
 * failures.
 */
function choose(ranked: readonly RecapEntry[], room: number): RecapEntry[] {
  const failures = ranked.filter(({ whole }) => whole.kind === 'failure')
  const kept = Math.min(failures.length, Math.floor(room / 3))
  const problems = ranked.slice(0, Math.min(ranked.length - failures.length, room - kept))
  return [...problems, ...failures.slice(0, room - problems.length)]
}
