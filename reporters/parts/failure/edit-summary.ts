import type { Edit } from '../../../shared/diff/edits.js'
import { headOf } from '../../../shared/diff/graphemes.js'
import { escapeInQuotes, visible } from '../../../shared/diff/print.js'
import { painterOf } from '../../../shared/diff/rows.js'
import type { Page } from '../page.js'

const MAX_NAMED_EDITS = 2
const MAX_SIDE = 32

/** `shelf → rack`, `tabindex: 0 → -1` or `unexpected role="row"`. */
export function nameChange(edits: readonly Edit[], page: Page): string {
  const names = edits.slice(0, MAX_NAMED_EDITS).map((edit) => nameEdit(edit, page))
  const more = edits.length - names.length
  return names.join(', ') + (more > 0 ? ` and ${more} more` : '')
}

/** A `-` that is added after `panel` reads as `panel → panel-`. */
function nameEdit({ key, after = '', ...edit }: Edit, page: Page): string {
  const [expected, actual] = [after + edit.expected, after + edit.actual]
  const [wanted, got] = [
    painterOf('-', page)(nameSide(expected, page)),
    painterOf('+', page)(nameSide(actual, page)),
  ]
  const label = key ? `${visible(key)}: ` : ''
  if (expected && actual) return `${label}${wanted} ${page.terminal.unicode ? '→' : '->'} ${got}`
  return label + (expected ? `missing ${wanted}` : `unexpected ${got}`)
}

/** One side of an edit, shortened. If it is only punctuation or spaces, it is quoted so that it can be seen. */
function nameSide(text: string, { symbols }: Page): string {
  const line = text.trim() ? text.replace(/\n/g, ' ') : text
  const head = headOf(line, MAX_SIDE)
  const shown = /[A-Za-z\d]|[^\s\0-\x7f]|^(?:''|\[\]|\{\})$/.test(head)
    ? visible(head)
    : `'${escapeInQuotes(head, "'")}'`
  return head.length < line.length ? shown + symbols.ellipsis : shown
}
