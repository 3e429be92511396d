import { indentOf } from './indentation.js'

const MAX_BEFORE = 6
const MAX_AFTER = 10
const MAX_LINE_LENGTH = 1000

/** A bracket, a line end, or what may hold brackets that do not count: a string, a comment or a regular expression. */
const TOKEN =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|\/\/.*|\/\*.*?\*\/|(?<=^|\s)# .*|(?<=[(,=:[!&|?] ?|^ {0,40})\/(?:\\.|[^/\\\n])+\/|[()[\]{}\n]/gm
/** A failure at `test('adds', () => {` shows that line alone, and not the test's whole body. */
const DECLARATION = /^(?:test|it|describe|suite|subtest|before\w*|after\w*)\b/
const IMPORT = /^(?:import|export) (?:type )?\{/
const CONTINUATION = /^\s*[.)\]}]/

/** Lines of a file, as indexes. */
interface Extent {
  first: number
  last: number
  /** The call goes on after `last`. */
  cut: boolean
}

/** The lines of the call at a place, to its closing bracket, and the line before it. */
export function extentOf(lines: readonly string[], at: number, column = 1): Extent {
  const after = linesToClose(lines, at, column)
  let last = at + Math.min(after, MAX_AFTER)
  while (last > at && !lines[last]?.trim()) last--
  return { first: startOf(lines, at), last, cut: after > MAX_AFTER }
}

/** The lines that `extentOf` needs to give this extent again. */
export function linesFor({ first, last, cut }: Extent, at: number): { from: number; to: number } {
  return { from: first, to: cut ? at + MAX_AFTER + 2 : last + 1 }
}

/** A line that opens with `).toBe(` is the end of a statement, and its start has the value. */
function startOf(lines: readonly string[], at: number): number {
  const indent = (line = '') => indentOf(line.replaceAll('\t', '  '))
  const failed = lines[at] ?? ''
  for (let above = at - 1; CONTINUATION.test(failed) && above >= Math.max(0, at - MAX_BEFORE); above--) {
    const line = lines[above] ?? ''
    if (line.trim() && indent(line) <= indent(failed) && !CONTINUATION.test(line)) return above
  }
  // The line before is shown too, unless it has no letter or digit, as with `})`.
  return /[\p{L}\p{N}]/u.test(lines[at - 1] ?? '') ? at - 1 : at
}

function linesToClose(lines: readonly string[], at: number, column: number): number {
  const window = lines.slice(at, at + MAX_AFTER + 2).map((line) => line.slice(0, MAX_LINE_LENGTH))
  const code = window.join('\n').slice(Math.min(column - 1, window[0]?.length ?? 0))
  if (DECLARATION.test(code.trimStart())) return 0
  const isImport = IMPORT.test(code)
  let depth = 0
  let passed = 0
  for (const [token] of code.matchAll(TOKEN)) {
    if (token === '\n' && depth === 0) break
    if (token === '(' || ((depth > 0 || isImport) && (token === '[' || token === '{'))) depth++
    else if (token === ')' || token === ']' || token === '}') depth = Math.max(0, depth - 1)
    else passed += token.split('\n').length - 1
  }
  return passed
}
