import { keyLineOf } from '../../../shared/failure/messages/key-line.js'
import { clean } from '../../../shared/terminal/clean.js'

const linesOf = (message: string) => message.split('\n', 40).map((line) => line.trim())

/** What is wrong, if the message is of a known form whose first line does not say. Otherwise empty. */
export const keyLineIn = (message: string): string => clean(keyLineOf(linesOf(message)) ?? '')

/** A message's key line, or else its first line with words. If that ends in a colon, the next line is added. */
export function openingOf(message: string): string {
  const known = keyLineIn(message)
  if (known) return known
  const lines = linesOf(message)
  const [first = '', second] = lines.filter((line) => /[\p{L}\p{N}]/u.test(line) && !line.startsWith('|'))
  return clean(second && first.endsWith(':') ? `${first} ${second.replace(/ \{$/, '')}` : first)
}
