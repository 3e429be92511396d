import type { Path, RunEvent } from '../../events.js'
import { samePath } from '../../state/test-names.js'

const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/

const quoted = (text: string) => (NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`)

/**
 * Gives a function that turns events into JSON. Most of a large run is tests with only a name, a path and a status. For
 * those, `JSON.stringify` would add a quarter to the whole run's time, so they are spelt out.
 */
export function eventJson(): (event: RunEvent) => string {
  let path: Path = []
  let pathJson = '[]'
  return (event) => {
    if (event.type !== 'test' || Object.keys(event).length > 4) return JSON.stringify(event)
    if (!samePath(event.path, path)) pathJson = JSON.stringify(event.path)
    path = event.path
    return `{"type":"test","name":${quoted(event.name)},"path":${pathJson},"status":"${event.status}"}`
  }
}
