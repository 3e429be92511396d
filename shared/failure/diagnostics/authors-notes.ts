import { string } from '../../diff/value.js'
import type { Failure } from '../../events.js'
import type { Draft } from '../draft.js'
import type { Diagnostics } from './diagnostics.js'

/** Moves the free text from line `from` on into a `note` field. The test's author printed it, so it is not the failure's message. */
export function cutNote(diagnostics: Diagnostics, from: number): Draft {
  const lines = diagnostics.text.split('\n')
  const note = lines.slice(from).join('\n').trim()
  diagnostics.text = lines.slice(0, from).join('\n')
  return note ? { extra: [['note', string(note)]] } : {}
}

/**
 * The comments that a failure was read from, if they were only notes such as `# using port 8080`. Undefined if they
 * describe a failure: with values, a stack, or an error's message.
 */
export function onlyNotes(failure: Failure, comments: readonly string[]): string[] | undefined {
  const { message, location, extra, ...rest } = failure
  if (Object.keys(rest).length > 0) return undefined
  if (message) {
    const isError = location || extra || /(?:error|exception|panic)\b/i.test(message)
    return isError ? undefined : comments.filter((line) => line.trim())
  }
  if (typeof extra?.note !== 'string') return undefined
  const notes = new Set(extra.note.split('\n').map((line) => line.trim()))
  return comments.filter((line) => line.trim() && notes.has(line.trim()))
}
