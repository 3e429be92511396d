import { isBuiltin } from 'node:module'
import type { Location } from '../events.js'
import { runnerRows } from '../runners.js'

export interface Frame {
  /** The function. */
  name?: string
  location?: Location
}

const POSITION = /^(.+?):(\d+)(?::(\d+))?$/
// Node 14 and older write `internal/` with no `node:`, but a project may have a folder of that name too.
const NOT_A_FILE =
  /^(?:node:|ext:|https:\/\/(?:jsr\.io\/@std|deno\.land\/std)\b|internal\/(?:bootstrap|main|modules|process|streams)\/|internal\/timers\.js$|<anonymous>|\[eval\]|eval at )|\/lib\/python[\d.]+\/unittest\//
/** Assertion libraries, and the test libraries that are no row of the table of runners, as patterns. */
const LIBRARIES = [
  'tape',
  'tapped',
  'supertape',
  'try-to-catch',
  'zora',
  'zorax',
  'just-tap',
  'chai',
  'tsx',
  'brittle',
  '@hapi[\\\\/](?:lab|code)',
]
const MACHINERY = [...runnerRows().flatMap(({ frames }) => frames), ...LIBRARIES]
const IN_RUNNER = new RegExp(`node_modules[\\\\/](?:${MACHINERY.join('|')})[\\\\/]`)
/** What a frame may look like without its `at`. */
const BARE_FRAME = /^\S*$|:\d+\)?$|\((?:<anonymous>|native|index \d+)\)$|^(?:new|async) \S+$|\[as \w+\]$/
const MAX_FRAME_LENGTH = 2000

export function locationOf(file: string, line?: string, column?: string): Location {
  const location: Location = { file }
  if (Number(line) > 0) location.line = Number(line)
  if (Number(column) > 0) location.column = Number(column)
  return location
}

/** Reads `at name (file:line:column)`, where all but the file may be missing. */
export function parseFrame(text: string): Frame {
  const frame = text.trim().replace(/^at | \{$/g, '')
  if (frame.length > MAX_FRAME_LENGTH) return { name: frame }
  // Firefox and Safari write `name@url`.
  const browser = frame.includes('@') && /^([^\s@]*)@(\w+:\/\/.*)$/.exec(frame)
  if (browser) return parseFrame(browser[1] ? `${browser[1]} (${browser[2]})` : frame.slice(1))
  const open = frame.endsWith(')') ? frame.indexOf(' (') : -1
  const name = open < 0 ? undefined : frame.slice(0, open)
  const place = open < 0 ? frame.replace(/^async /, '') : frame.slice(open + 2, -1)
  const [, file, line, column] = POSITION.exec(place) ?? []
  if (!file) return { name: frame }
  const location = locationOf(file, line, column)
  return name ? { name, location } : { location }
}

/** A frame of Node or of the test runner, which tells the reader nothing. */
export function isMachinery({ name = '', location }: Frame): boolean {
  // A library that joins two stacks may put a rule such as `----` between them.
  if (!location) return /\((?:<anonymous>|native|index \d+)\)$|^<anonymous>$|^node:|^[-=_ ]+$/.test(name)
  return NOT_A_FILE.test(location.file) || IN_RUNNER.test(location.file)
}

/** The user's code: neither the runtime's nor an installed package's. */
export const isOwnCode = (location: Location | undefined): boolean =>
  !!location && !NOT_A_FILE.test(location.file) && !location.file.includes('node_modules')

/** The installed package that a frame is in. pnpm's paths have `node_modules` twice, and the last one counts. */
export const packageOf = ({ location }: Frame): string | undefined =>
  /^.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(location?.file ?? '')?.[1]?.replace('\\', '/')

/** An error that JavaScript itself throws. Its top frame is where the code went wrong, even in a dependency. */
export const isCrash = (message: string): boolean => /^(?:Type|Range|Reference)Error\b/.test(message)

/** The first place in the user's own code that these frames name. */
export function ownLocation(frames: readonly string[] = []): Location | undefined {
  const own = frames.find((frame) => isOwnCode(parseFrame(frame).location))
  return own ? parseFrame(own).location : undefined
}

/**
 * Splits a stack into the message at its top and its frames, which lose their `at`. If the error's `message` is known,
 * frames that it quotes, as a diff of two errors does, are not taken for the stack's own.
 */
export function splitStack(stack: string, message = ''): { header: string; frames: string[] } {
  const lines = stack.split('\n')
  const quoting = message.includes('\n') && stack.includes(message) ? message.trimEnd().split('\n').length : 0
  const marked = lines.findIndex((line, at) => at >= quoting && isMarkedFrame(line))
  const start = marked < 0 ? startOfBareFrames(lines) : marked
  const frames = lines.slice(start).map((line) => line.trim().replace(/^at /, ''))
  return { header: lines.slice(0, start).join('\n').trim(), frames: frames.filter(Boolean) }
}

/** Node 14 and older name their own files as `net.js`, in stacks where the user's have a whole path. This gives them `node:`. */
export function withNodesFilesMarked(stack: string): string {
  if (!/(?:^|\()\w+\.js:/m.test(stack) || !/(?:^|\()(?:\/|file:|[A-Za-z]:\\)/m.test(stack)) return stack
  return stack.replace(/(?<=^|\()(\w+)\.js(?=:\d)/gm, (file, name) =>
    isBuiltin(name) ? `node:${name}` : file,
  )
}

/** node:test and node-tap leave out the word `at`. Such lines count as frames only where they end the text. */
function startOfBareFrames(lines: string[]): number {
  const start = lines.findLastIndex((line) => !BARE_FRAME.test(line.trim())) + 1
  return lines.slice(start).some((line) => /:\d+:\d+\)?$|\(index \d+\)$/.test(line)) ? start : lines.length
}

/** A line that is surely a frame: it opens with `at`, and ends in a place. */
export const isMarkedFrame = (line: string): boolean =>
  /^\s*at .*(?::\d+:\d+|<anonymous>|native|index \d+)\)?(?: \{)?$/.test(line)
