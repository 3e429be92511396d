import { plural } from '../text/words.js'
import type { Hunk } from './hunks.js'
import { type Layout, type Row, remark } from './rows.js'

/** What a diff leaves out because its edits have been shown, and the rows that count it. */
export interface Repeats<Part> {
  leftOut: ReadonlySet<Part>
  remarks: Row[]
}

/** The hunks whose edits all stand earlier in this diff, or in `layout.shownEdits`. None unless the layout has those. */
export function findRepeats<Part>(hunksOf: () => Hunk<Part>[], layout: Layout): Repeats<Part> {
  const { shownEdits } = layout
  const leftOut = new Set<Part>()
  if (!shownEdits) return { leftOut, remarks: [] }
  const shownHere = new Set<string | undefined>()
  let [likeThese, hunksShown, likeEarlier] = [0, 0, 0]
  for (const { parts, edits } of hunksOf()) {
    if (edits.length === 0 || !edits.every(({ id }) => id && (shownHere.has(id) || shownEdits.has(id)))) {
      for (const { id } of edits) shownHere.add(id)
      hunksShown++
      continue
    }
    for (const part of parts) leftOut.add(part)
    if (edits.every(({ id }) => shownHere.has(id))) likeThese++
    else likeEarlier++
  }
  const counts = [
    likeThese > 0 && `${likeThese} more like ${hunksShown === 1 ? 'it' : 'these'}`,
    likeEarlier > 0 && `${plural(likeEarlier, 'change')} shown above`,
  ].filter(Boolean)
  return { leftOut, remarks: counts.length > 0 ? [remark(counts.join(', '), layout)] : [] }
}
