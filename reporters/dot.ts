import type { Status } from '../shared/events.js'
import type { Parts, Reporter } from './contract.js'

/** A character a test, then the failures. */
export function dot(parts: Parts): Reporter {
  const { mark: paint } = parts
  const characters = {
    pass: paint('pass', '.'),
    fail: paint('fail', 'F'),
    skip: paint('skip', 's'),
    todo: paint('todo', 't'),
  }
  let column = 0

  function mark(status: Status): string {
    if (column++ < (parts.columns ?? 80)) return characters[status]
    column = 1
    return `\n${characters[status]}`
  }

  return {
    event(event, run, { counted } = {}) {
      if (counted) return mark(counted)
      if (event.type !== 'run-end') return undefined
      return (column > 0 ? '\n\n' : '') + parts.closing(run)
    },
  }
}
