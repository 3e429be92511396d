import type { Failure, Location } from '../events.js'
import { stripSequences } from '../terminal/clean.js'
import { isBlank } from '../text/indentation.js'
import { isMarkedFrame, isOwnCode, locationOf, ownLocation } from './frames.js'

/**
 * The uncaught error that Node printed as it died, and the lines that came before it:
 *
 *     /project/kiln.js:9
 *       throw new Error('cold')
 *       ^
 *
 *     Error: cold
 *         at fire (/project/kiln.js:9:9)
 *
 *     Node.js v22.1.0
 */
interface CrashDump {
  earlier: string[]
  failure: Failure
  /** It opens with the line that threw, and a caret under that. */
  hasCaret: boolean
}

const NODE_VERSION = /^Node\.js v\d/
const THROWN_AT = /^(\S.*):(\d+)$/
const CARETS = /^\s*\^+\s*$/
const ERROR = /^\[?\w*(?:Error|Exception)\b/
/** mocha catches the error of a file that does not load, and prints it after these words. */
const MOCHA_OPENING = /^ *Exception during run: /

/** A dump opens with such a line, but only the lines that follow can show that it is one. */
export const mayOpenCrashDump = (line: string): boolean => /^(?:file:|node:|\/|[A-Za-z]:\\).*:\d+$/.test(line)

/** The dump that these lines end with. `stack` is for lines whose frames have been taken out already. */
export function readFinalError(printed: readonly string[], stack?: string): CrashDump | undefined {
  const end = printed.findLastIndex((line) => !isBlank(line))
  if (!NODE_VERSION.test(stripSequences(printed[end] ?? ''))) return undefined
  return readCrashDump(printed.slice(0, end), stack)
}

/** The last dump among these lines, which npm's or pnpm's complaint may follow, and the lines around it. */
export function readLastCrash(printed: readonly string[]): { failure: Failure; rest: string[] } | undefined {
  const end = printed.findLastIndex((line) => NODE_VERSION.test(stripSequences(line)))
  const dump = end < 0 ? undefined : readCrashDump(printed.slice(0, end))
  return dump && { failure: dump.failure, rest: [...dump.earlier, ...printed.slice(end + 1)] }
}

/** A dump in lines that need not end with Node's version. */
export function readCrashDump(printed: readonly string[], stack?: string): CrashDump | undefined {
  const lines = printed.map((line) => stripSequences(line).replace(MOCHA_OPENING, ''))
  const carets = lines.findLastIndex((line, at) => CARETS.test(line) && THROWN_AT.test(lines[at - 2] ?? ''))
  const start = carets < 0 ? lines.findLastIndex((line) => ERROR.test(line)) : carets + 1
  if (start < 0) return undefined

  const error = lines.slice(start)
  const frames =
    stack?.split('\n') ?? error.filter(isMarkedFrame).map((line) => line.trim().replace(/^at | \{$/g, ''))
  const [, file = '', line] = THROWN_AT.exec(lines[carets - 2] ?? '') ?? []
  const column = (lines[carets] ?? '').indexOf('^') + 1
  const thrownAt: Location | undefined = file ? locationOf(file, line, String(column)) : undefined
  const location = isOwnCode(thrownAt) ? thrownAt : ownLocation(frames)
  const source = isOwnCode(thrownAt) && { text: lines[carets - 1] ?? '', column }
  return {
    hasCaret: carets >= 0,
    earlier: printed.slice(0, carets < 0 ? start : carets - 2),
    failure: {
      message: messageIn(error),
      ...(location && { location }),
      ...(source && { source }),
      ...(frames.join('') && { stack: frames.join('\n') }),
    },
  }
}

/**
 * Gives a failure that says only that a process died the error that killed it, from a dump in its message or at the
 * end of its output. Undefined if there is none.
 */
export function withCrashDump(
  failure: Failure,
  output: readonly string[],
): { failure: Failure; restOfMessage: readonly string[]; restOfOutput: readonly string[] } | undefined {
  if (failure.comparison) return undefined
  const { message = '', stack, extra, ...rest } = failure
  const inMessage = message.includes('\nNode.js v') ? readFinalError(message.split('\n'), stack) : undefined
  const dump = inMessage ?? (stack ? undefined : readFinalError(output))
  if (!dump) return undefined
  const { exitCode, ...otherExtra } = extra ?? {}
  return {
    failure: {
      ...rest,
      ...dump.failure,
      // If the failure has `source`, its location was read from this dump already, and is kept.
      location: rest.source ? rest.location : (dump.failure.location ?? rest.location),
      // Node exits with 1 for every uncaught error.
      extra: exitCode === 1 ? otherExtra : extra,
    },
    restOfMessage: inMessage?.earlier ?? [message],
    restOfOutput: inMessage ? output : dump.earlier,
  }
}

/** The first property of a missing module's error, or of an assertion's whose message has the values. */
const REPEATS_MESSAGE = /^ {2}(?:code: '(?:ERR_)?MODULE_NOT_FOUND'|generatedMessage: true)/

/** The error's own properties follow its frames, in braces. They stay, unless they repeat the message. */
function messageIn(error: readonly string[]): string {
  const lines = error.filter((line) => !isMarkedFrame(line) && !isBlank(line))
  const properties = lines.findIndex((line) => REPEATS_MESSAGE.test(line))
  if (properties > 0) return lines.slice(0, properties).join('\n')
  const opened = lines.some((line) => /^(?:\S.*)?\{$/.test(line))
  return (lines.at(-1) === '}' && !opened ? lines.slice(0, -1) : lines).join('\n')
}
