import type { Finding } from '../../../shared/causes/findings.js'
import { editsOf } from '../../../shared/causes/same-change.js'
import type { Edit } from '../../../shared/diff/edits.js'
import type { Failure } from '../../../shared/events.js'
import { onlyNamesSnapshot } from '../../../shared/failure/messages/snapshot.js'
import { plural } from '../../../shared/text/words.js'
import { type Page, paragraphs } from '../page.js'
import { failureLines } from './failure.js'

/** A failure's diffs are folded only if they repeat their own edits this many times. One repeat is quick to read. */
const FEWEST_REPEATS = 2

/** A failure, less the edits that have been shown. */
export interface Unshown {
  /** Without the diffs that have nothing new. */
  failure: Failure
  /** Draws a diff without the hunks that have nothing new. */
  page: Page
  /** Its edits that earlier failures have shown. */
  repeated: Edit[]
  /** Counts the test's further failed assertions that had nothing new. Empty if there are none. */
  note: string
}

/** Remembers the edits that diffs have shown, so that each is shown once. */
export class ShownEdits {
  /**
   * For each edit's id, the finding whose diff first showed it. A finding is drawn again when more of its details
   * arrive, and its own edits must not then count as repeats.
   */
  readonly #shownBy = new Map<string | undefined, Finding>()
  readonly #page: Page

  constructor(page: Page) {
    this.#page = page
  }

  /** What is left to show of a finding's failure. From now on, all its edits count as shown. */
  take(whole: Failure, finding: Finding, fewestRepeats = FEWEST_REPEATS): Unshown {
    const page = this.#page
    if (page.detail.expand) return { failure: whole, page, repeated: [], note: '' }
    const assertions = [whole, ...(whole.others ?? [])].map((failure) => ({
      failure,
      edits: editsOf(failure),
    }))
    const all = assertions.flatMap(({ edits }) => edits).filter(({ id }) => id)
    const distinct = [...new Map(all.map((edit) => [edit.id, edit])).values()]
    for (const { id } of distinct) if (!this.#shownBy.has(id)) this.#shownBy.set(id, finding)
    const repeated = distinct.filter(({ id }) => this.#shownBy.get(id) !== finding)

    const shownEdits = new Set(repeated.map(({ id }) => id))
    const soFar = new Set(shownEdits)
    const [own, ...rest] = assertions.map(({ failure, edits }) => {
      const isShown = edits.length > 0 && edits.every(({ id }) => id && soFar.has(id))
      for (const { id } of edits) soFar.add(id)
      return isShown ? withoutDiff(failure) : failure
    })
    const others = rest.filter(saysAnything)
    const leftOut = rest.length - others.length
    const folds = repeated.length > 0 || all.length - distinct.length >= fewestRepeats
    return {
      failure: { ...own, others },
      page: folds ? { ...page, layout: (indent) => ({ ...page.layout(indent), shownEdits }) } : page,
      repeated,
      note: leftOut > 0 ? page.colors.dim(`(and ${plural(leftOut, 'more assertion')} like it)`) : '',
    }
  }
}

/** The lines of what is left of a failure. */
export const unshownLines = ({ failure, page, note }: Unshown, indent: number): string[] =>
  paragraphs([failureLines(failure, page, indent), note ? [note] : []])

function withoutDiff(failure: Failure): Failure {
  const { expected, actual, diff, valuePath, operator, comparison, ...rest } = withoutStockMessage(failure)
  return rest
}

export const withoutStockMessage = (failure: Failure): Failure =>
  failure.message && onlyNamesSnapshot(failure.message) ? { ...failure, message: undefined } : failure

const saysAnything = ({ location, stack, source, ...rest }: Failure) => Object.values(rest).some(Boolean)
