import { sameFile } from '../../../shared/causes/findings.js'
import type { Failure } from '../../../shared/events.js'
import { isMachinery, isMarkedFrame, parseFrame } from '../../../shared/failure/frames.js'
import { stripSequences } from '../../../shared/terminal/clean.js'
import { indentOf } from '../../../shared/text/indentation.js'
import type { Page } from '../page.js'
import { foldedLine, runsOf } from './stack.js'

const COPY = '[the error above]'
/** What stands before a message when an error is printed: `TypeError: `, `AssertionError [ERR_ASSERTION]: `. */
const ERROR_CLASS = /[\w.]*(?:Error|Exception)(?: \[\w+\])?: $/

/**
 * Shortens the stack traces in a log. A copy of the error that is `shown` above it becomes a mark, and other traces
 * are folded as a failure's own stack is. If nothing but such copies was logged, nothing is left.
 */
export function foldStacks(lines: readonly string[], shown: Failure, page: Page): string[] {
  const kept: string[] = []
  let trace: string[] = []
  function endTrace(): void {
    if (trace.length === 0) return
    if (!markCopy(kept, trace, shown)) kept.push(...foldFrames(trace, page))
    trace = []
  }
  for (const line of lines) {
    if (isMarkedFrame(stripSequences(line))) trace.push(line)
    else {
      endTrace()
      kept.push(line)
    }
  }
  endTrace()
  return kept.every((line) => !line.trim() || line.trim() === COPY) ? [] : kept
}

/** If the lines `above` a trace end in the error's message, and the trace is that error's, puts a mark in their place. */
function markCopy(above: string[], trace: readonly string[], { message, stack, location }: Failure): boolean {
  if (!message || !stack) return false
  const said = message.trim().split('\n')
  const logged = above.slice(-said.length).map(stripSequences).join('\n')
  const at = logged.lastIndexOf(said.join('\n'))
  if (at < 0) return false
  const thrownAt = trace.map(frameOf).find((frame) => !isMachinery(frame))?.location
  const places = [location, ...stack.split('\n').map((frame) => parseFrame(frame).location)]
  if (thrownAt && !places.some((place) => place && sameFile(place.file, thrownAt.file))) return false
  const before = logged.slice(0, at).replace(ERROR_CLASS, '')
  const after = logged.slice(at + said.join('\n').length) + openingBrace(trace)
  above.splice(-said.length, said.length, before + COPY + after)
  return true
}

function foldFrames(trace: readonly string[], page: Page): string[] {
  const frames = trace.map((line) => ({ ...frameOf(line), line })).filter((frame) => !isMachinery(frame))
  const lines = runsOf(frames, false).map((run) => {
    const line = run[0]?.line ?? ''
    return run.length > 1 ? margin(line) + foldedLine(run, page) : line.replace(/ \{$/, '')
  })
  const brace = openingBrace(trace)
  return brace ? lines.toSpliced(-1, 1, (lines.at(-1) ?? '') + brace) : lines
}

const frameOf = (line: string) => parseFrame(stripSequences(line))

const margin = (line: string) => ' '.repeat(indentOf(stripSequences(line)))

/** Node prints an error's own fields in braces, which open at the end of its last frame. */
const openingBrace = (trace: readonly string[]) => (trace.at(-1)?.endsWith(' {') ? ' {' : '')
