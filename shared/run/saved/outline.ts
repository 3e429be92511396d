import type { RunEndEvent, RunEvent, RunStartEvent, TestEvent } from '../../events.js'
import { readText, statsIfAny } from '../../files/unstubbed-fs.js'
import { parseJson } from '../../text/parse-json.js'
import { isEvent } from './check-event.js'

/** What the two ends of a saved run say. A replay makes its own `run-start` and `run-end`, and reads the whole file. */
export interface Outline {
  start: RunStartEvent | undefined
  /** Undefined if the run was cut off. */
  end: RunEndEvent | undefined
  /** If it is near the start. */
  firstTest(): TestEvent | undefined
}

/** `run-end` is the longest of these lines, with some 150 bytes for each package of a monorepo. */
const END_BYTES = 262_144
const START_BYTES = 65_536

/** A file that is not a saved run, or cannot be read, has an empty outline. */
export function outlineOf(file: string): Outline {
  const stats = statsIfAny(file)
  const size = stats?.isFile() ? Number(stats.size) : 0
  const textAt = (from: number, bytes: number) => {
    try {
      return size > 0 ? readText(file, Math.min(size, bytes), Math.max(0, from)).trim() : ''
    } catch {
      return ''
    }
  }
  const [head, tail] = [textAt(0, START_BYTES), textAt(size - END_BYTES, END_BYTES)]
  return {
    start: eventOn(head.split('\n', 1)[0], 'run-start'),
    end: eventOn(tail.slice(tail.lastIndexOf('\n') + 1), 'run-end'),
    firstTest: () => eventOn(/^\{"type":"test".*/m.exec(head)?.[0], 'test'),
  }
}

function eventOn<Type extends RunEvent['type']>(line: string | undefined, type: Type) {
  const event = parseJson(line ?? '')
  return isEvent(event) && event.type === type ? (event as Extract<RunEvent, { type: Type }>) : undefined
}
