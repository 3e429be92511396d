import { dedent } from '../../text/indentation.js'
import { isMarkedFrame } from '../frames.js'

/**
 * Splits plain text into its frames and its other parts, since a stack may open with the message again:
 *
 *     too cold
 *     Error: too cold
 *         at fire (kiln.js:9:3)
 */
export function splitText(text: string): { parts: string[]; frames: string[] } {
  const lines = text.split('\n')
  const frames = lines.filter(isMarkedFrame).map((line) => line.trim().slice('at '.length))
  // What follows the stack is no part of its message.
  const end = frames.length > 0 ? lines.findLastIndex(isMarkedFrame) : lines.length
  const prose = dedent(lines.slice(0, end).filter((line) => !isMarkedFrame(line)))
  const repeat = startOfStack(prose)
  const parts = repeat < 0 ? [prose] : [prose.slice(0, repeat), prose.slice(repeat)]
  return { parts: [...parts, dedent(lines.slice(end + 1))].map((part) => part.join('\n').trimEnd()), frames }
}

/** The line on which a stack repeats the message above it, or -1. */
export const startOfStack = (lines: readonly string[]): number =>
  lines.findIndex((line, at) => at > 0 && /^\w*Error\b/.test(line) && line.endsWith(`: ${lines[0]}`))

/** Of `too cold` and `TypeError: too cold`, keeps the latter. `AssertionError` adds nothing, and is dropped. */
export function withoutRepeats(texts: string[]): string[] {
  const kept: string[] = []
  for (const text of texts.filter(Boolean)) {
    const bare = text.replace(/^\w*(?:Error|Exception)(?: \[\w+\])?(?:: |$)/, '')
    const same = kept.indexOf(bare)
    if (same >= 0) kept[same] = /^Assertion/.test(text) ? bare : text
    else if (!kept.some((earlier) => earlier.includes(bare))) kept.push(text)
  }
  return kept
}
