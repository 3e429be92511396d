import type { BodyEvent, GroupStartEvent } from '../../events.js'

/**
 * Most runners report the tests that a filter left out as skipped. This takes those out of a rerun, with the groups
 * that have nothing else, and with the plans, which count them.
 */
export function withoutSkips(emit: (event: BodyEvent) => void): (event: BodyEvent) => void {
  /** The open groups that have had nothing in them yet. */
  const empty: GroupStartEvent[] = []
  return (event) => {
    if (event.type === 'group-start') return void empty.push(event)
    if (
      event.type === 'plan' ||
      (event.type === 'test' && (event.status === 'skip' || event.status === 'todo'))
    )
      return
    if (event.type === 'group-end' && event.status !== 'fail' && empty.pop()) return
    for (const start of empty.splice(0)) emit(start)
    emit(event)
  }
}
