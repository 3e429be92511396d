import { headOf, tailOf } from '../../../shared/diff/graphemes.js'

// Text from a stream appears only as code, where no markup, link or mention is read.

const MAX_INLINE = 400

export function inlineCode(text: string): string {
  const head = headOf(text, MAX_INLINE)
  const kept = head.length < text.length ? `${head}…` : text
  const fence = fenceFor(kept, 1)
  // A backtick at either end would join the fence. Markdown drops the spaces again.
  return fence.length > 1 || !kept ? `${fence} ${kept} ${fence}` : fence + kept + fence
}

/** A fenced block of about `most` characters at most. A longer text loses its middle, since a log's end often says most. */
export function codeBlock(lines: readonly string[], language: string, most: number): string[] {
  if (lines.length === 0) return []
  const text = lines.join('\n')
  const kept = text.length > most ? withoutMiddle(text, most) : text
  const fence = fenceFor(kept, 3)
  return [fence + language, ...kept.split('\n'), fence]
}

function withoutMiddle(text: string, most: number): string {
  const head = headOf(text, Math.floor(most * 0.7)).replace(/\n.{0,200}$/, '')
  const tail = tailOf(text, Math.floor(most * 0.3)).replace(/^.{0,200}\n/, '')
  return `${head}\n[${text.length - head.length - tail.length} characters left out]\n${tail}`.trimEnd()
}

/** More backticks than the text has in a row, so that it cannot close its own code. */
function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
  return '`'.repeat(Math.max(least, longest + 1))
}
