import { keyLineOf } from '../../../shared/failure/messages/key-line.js'
import { clean } from '../../../shared/terminal/clean.js'

/** The first line of words, and the next where the first only leads up to it. */
export function openingOf(message: string): string {
  const lines = message.split('\n', 40).map((line) => line.trim())
  const known = keyLineOf(lines)
  if (known) return clean(known)
  const [first = '', second] = lines.filter((line) => /[\p{L}\p{N}]/u.test(line) && !line.startsWith('|'))
  return clean(second && first.endsWith(':') ? `${first} ${second.replace(/ \{$/, '')}` : first)
}
