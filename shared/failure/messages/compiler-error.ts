import type { Draft } from '../draft.js'
import { isOwnCode, locationOf, ownLocation, parseFrame } from '../frames.js'

/** How each compiler names the place, and the number that it gives to the first column. */
const PLACES: [pattern: RegExp, firstColumn: number][] = [
  // TypeScript, pretty and plain.
  [/^(?:\w*Error: )?(\S.{0,500}?):(\d+):(\d+) - error TS\d+: /m, 1],
  [/^(?:\w*Error: )?(\S.{0,500}?)\((\d+),(\d+)\): error TS\d+: /m, 1],
  // Babel.
  [/^SyntaxError: (\S.{0,500}?\.\w+): .{0,1000} \((\d+):(\d+)\):?$/m, 0],
  // esbuild.
  [/^(\S.{0,500}?):(\d+):(\d+): ERROR: /m, 0],
  // Rollup, in Vite 7.
  [/^At file: (\S.{0,500}?):(\d+):(\d+)$/m, 0],
  // oxc and swc.
  [/^ *(?:╭─|,-)\[ ?(\S.{0,500}?):(\d+):(\d+) ?\]$/m, 1],
]

/** Node opens the stack of a SyntaxError with the place, the line and a caret. */
const CARET_HEADER = /^(\S.{0,500}):(\d+)\n(.*)\n([ \t]*)(\^*)\n+(?=SyntaxError\b)/m

export const hasCaretHeader = (text: string): boolean => CARET_HEADER.test(text)

/** Places an error where the compiler put it. The frames inside the compiler tell the reader nothing. */
export function placeCompilerError(draft: Draft): Draft {
  const { message, stack = '', expected, actual, diff } = draft
  if (!message || expected || actual || diff) return draft
  const placed = draft.isPlacedByCompiler ? draft : (fromCaret(message) ?? fromWords(message, stack))
  if (!placed || !isOwnCode(placed.location)) return draft
  const frames = stack.split('\n').filter((frame) => isOwnCode(parseFrame(frame).location))
  return { ...draft, source: undefined, ...placed, stack: frames.join('\n') }
}

function fromCaret(message: string): Draft | undefined {
  const [header, file = '', line, text = '', margin = '', caret] = CARET_HEADER.exec(message) ?? []
  if (!header) return undefined
  const column = caret ? margin.length + 1 : undefined
  return {
    message: message.replace(header, ''),
    location: locationOf(file, line, String(column)),
    source: text.trim() ? { text, ...(column && { column }) } : undefined,
  }
}

function fromWords(message: string, stack: string): Draft | undefined {
  // An error that the user's own code made may only be quoting a compiler.
  if (ownLocation(stack.split('\n', 1))) return undefined
  for (const [pattern, firstColumn] of PLACES) {
    const [, file, line, column] = pattern.exec(message) ?? []
    if (file) return { location: locationOf(file, line, String(Number(column) + 1 - firstColumn)) }
  }
  return undefined
}
