import type { Status } from '../shared/events.js'
import type { Parts, Reporter } from './contract.js'

/** One character for each test, then the failures. */
export function dot(parts: Parts): Reporter {
  const { mark } = parts
  const characters = {
    pass: mark('pass', '.'),
    fail: mark('fail', 'F'),
    skip: mark('skip', 's'),
    todo: mark('todo', 't'),
  }
  let column = 0

  function nextCharacter(status: Status): string {
    if (column++ < (parts.columns ?? 80)) return characters[status]
    column = 1
    return `\n${characters[status]}`
  }

  return {
    event(event, run, { counted } = {}) {
      if (counted) return nextCharacter(counted)
      if (event.type !== 'run-end') return undefined
      return (column > 0 ? '\n\n' : '') + parts.closing(run)
    },
  }
}
