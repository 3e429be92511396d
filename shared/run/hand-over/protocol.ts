import type { Path, RunEvent } from '../../events.js'
import { escapeUnit } from '../../text/json-escape.js'
import { parseJson } from '../../text/parse-json.js'

// How a runner that the command has started sends it its events, in place of a report.
//
// The command sets a variable. The runner then prints each event as JSON, on lines marked with its process id:
//
//   @tap-report/4711 {"type":"test","name":"adds up","pa+
//   @tap-report/4711 th":["cart"],"status":"pass"}.
//
// A line ends in `+` if the event goes on, and in `.` if it is complete. The lines go to standard output, as TAP would.
// So they stay in order with the logs, and a wrapper such as turbo puts its prefix before them.

export { HAND_OVER_VARIABLE } from './variable.js'

/** A runner hands over only to a command of its own version, so raise it when either side would misread the other. */
export const HAND_OVER_VERSION = 1

/** The variable's value, as JSON. */
export interface Offer {
  version: number
  /** The process id of the tap-report command that makes the offer. */
  pid: number
  /** The absolute paths of the files that the command writes. */
  files: string[]
  /** Variables that the command has acted on, with their values. The runner inherits them, and must not act again. */
  handled: Record<string, string | undefined>
  /** The command takes `Running` messages. One of an earlier release would take them for damaged events. */
  takesRunning?: true
  /** A folder that the command shares with its runners, and removes afterwards. See shared-folder.ts. */
  folder?: string | undefined
  /** The run is kept with its command, so `tap-report --failed` can follow it. */
  isKept?: boolean
  /** The size of the command's terminal, if a runner that watches may send `TerminalText` for it. */
  terminal?: { columns: number; rows: number } | undefined
  /** A task runner adds this for its tasks, once it has been told to store none of their output. */
  cacheIsOff?: true
}

export function readOffer(text: string | undefined): Offer | undefined {
  const offer = (text ? parseJson(text) : undefined) as Offer | undefined
  if (offer?.version !== HAND_OVER_VERSION) return undefined
  return Number.isInteger(offer.pid) && Array.isArray(offer.files) && offer.handled ? offer : undefined
}

/** Sent among the events: the tests that have started, and have no result yet. */
export interface Running {
  type: 'running'
  tests: readonly Path[]
}

export function isRunning(value: unknown): value is Running {
  const { type, tests } = Object(value)
  return type === 'running' && Array.isArray(tests) && tests.every(Array.isArray)
}

/** What a runner that watches writes between its runs, such as its menu. It belongs to no run, so its process id is 0. */
export interface TerminalText {
  type: 'terminal'
  text: string
}

/** Runners may share one pipe. Every system keeps a write of this size whole (POSIX's least PIPE_BUF). */
export const MAX_LINE_BYTES = 512

export const MARK = '@tap-report/'
const MARKED = /@tap-report\/(\d+) ([ -~]+)([+.])\s*$/

/** The lines that carry one event. They are pure ASCII, so that no wrapper or encoding can alter them. */
export function markedLines(pid: number, event: RunEvent | Running | TerminalText): string[] {
  const json = JSON.stringify(event).replace(/[^ -~]/g, escapeUnit)
  const mark = `${MARK}${pid} `
  const room = MAX_LINE_BYTES - mark.length - '.\n'.length
  const lines: string[] = []
  for (let at = 0; at < json.length; at += room)
    lines.push(`${mark}${json.slice(at, at + room)}${at + room < json.length ? '+' : '.'}\n`)
  return lines
}

export interface MarkedLine {
  /** What stands before the mark: a wrapper's prefix, or a log that had no line end. */
  before: string
  pid: number
  json: string
  /** The event's JSON ends on this line. */
  isLast: boolean
}

export function readMarkedLine(line: string): MarkedLine | undefined {
  const found = line.includes(MARK) && MARKED.exec(line)
  if (!found) return undefined
  const [, pid, json = '', ending] = found
  return { before: line.slice(0, found.index), pid: Number(pid), json, isLast: ending === '.' }
}
