import type { Failure } from '../../../shared/events.js'
import { isMarkedFrame, locationOf, ownLocation } from '../../../shared/failure/frames.js'
import { failureFrom } from '../../../shared/failure/from-error.js'
import { stripSequences } from '../../../shared/terminal/clean.js'

/** The line with which Node opens its account of an uncaught error. */
const CRASH_PLACE = /^((?:file:|node:|\/|[A-Za-z]:\\).*):(\d+)$/
const CRASH_END = /^Node\.js v\d/

export const opensCrash = (line: string): boolean => CRASH_PLACE.test(line)

/**
 * Of a file that died, node:test says only "test failed". The error is on its standard error: a place, the
 * source there, a caret, and the stack. `rest` is what follows the stack, such as the error's properties.
 */
export function readCrash(stderr: readonly string[]): { failure: Failure; rest: string[] } | undefined {
  const lines = stderr.map(stripSequences)
  const [, file, line] = CRASH_PLACE.exec(lines[0] ?? '') ?? []
  const start = lines.findIndex((text, at) => at > 1 && /^[^\s^]/.test(text))
  const end = lines.findLastIndex((text) => CRASH_END.test(text))
  const firstFrame = lines.findIndex(isMarkedFrame)
  if (!file || start < 0 || firstFrame <= start || end < firstFrame) return undefined

  const afterFrames = lines.findIndex((text, at) => at > firstFrame && !/^ +at /.test(text))
  // The list of importers has the test file too, which would make one missing module look like many causes.
  const [message = '', importers = ''] = lines
    .slice(start, firstFrame)
    .join('\n')
    .split('\nRequire stack:\n- ')
  const frames = lines.slice(firstFrame, afterFrames).map((text) => text.trim().replace(/^at | \{$/g, ''))
  const column = (lines[2] ?? '').indexOf('^') + 1
  const failure = failureFrom([
    {
      message: message.trim().replace(/^Error: /, ''),
      stack: frames.join('\n'),
      // The frames of a syntax error are only the imports that led to it.
      ...((message.startsWith('SyntaxError') || !ownLocation(frames)) && {
        location: locationOf(file, line, String(column)),
      }),
    },
  ])
  const rest = importers ? [] : lines.slice(afterFrames, end).filter((text) => text !== '}')
  return failure && { failure, rest }
}
