import type { Draft } from './diagnostics.js'
import { readReadyDiff } from './ready-diff.js'

const ONE_CALL =
  /^(expected .{0,200} to (?:be|have been) called with)(?: arguments)?.*\n\nReceived: *\n\n {2}1st .* call:\n\n/
const ENDING = '\nNumber of calls: 1'

/** vitest words the arguments of a spy's only call as a diff, in which it marks even the matchers that held. */
export function readSpyMessage(text: string): Draft | undefined {
  const [opening, claim] = (text.endsWith(ENDING) && ONE_CALL.exec(text)) || []
  if (!opening) return undefined
  const lines = text.slice(opening.length, -ENDING.length).trimEnd().split('\n')
  const draft = readReadyDiff(lines, { minus: 'expected', margin: 2 })
  return { ...draft, message: `${claim} other arguments`, comparison: 'equal' }
}
