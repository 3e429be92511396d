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

export const HAND_OVER_VARIABLE = 'TAP_REPORT_HAND_OVER'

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
  /** Set if only the last run's failures are to run. The file has a `RerunPlan`, as JSON. */
  rerunFile?: string | undefined
  /** From the preload: the runner's `launch`, and whether it runs all its tests because it is new to a rerun. */
  launch?: string
  isNewToRerun?: true
  /** The preload adds this for the reporter that it has attached. */
  attached?: {
    /** The runner's own arguments, and the process whose they are. */
    args: string[]
    pid: number
    /** A reporter of the project's, whose place ours has taken. Ours runs it too. */
    beside?: string | undefined
  }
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

/** Runners may share one pipe. Every system keeps a write of this size whole (POSIX's least PIPE_BUF). */
export const MAX_LINE_BYTES = 512

const MARK = '@tap-report/'
const MARKED = /@tap-report\/(\d+) ([ -~]+)([+.])\s*$/

/** The lines that carry one event. They are pure ASCII, so that no wrapper or encoding can alter them. */
export function markedLines(pid: number, event: RunEvent | Running): string[] {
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
