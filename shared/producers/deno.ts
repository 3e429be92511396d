import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { readDiffLines } from '../failure/diffs/read-diff.js'
import type { Draft } from '../failure/draft.js'
import { ownLocation, splitStack } from '../failure/frames.js'

const LEGEND = /^ +\[Diff\] Actual \/ Expected\n+/m
const STOCK_OPENING = /^Values are not (?:strictly )?equal(?:[.:]$|: )/

/** Deno's block is one line of JSON. Its `message` is the whole error: words, a line of source, and frames. */
export const denoFailures: Dialect = {
  recognizes: (diagnostics) =>
    /^ *\{"message":/.test(diagnostics.block[0] ?? '') && diagnostics.has('severity'),

  read(diagnostics) {
    const { header, frames } = splitStack(diagnostics.takeText('message') ?? '')
    const location = ownLocation(frames)
    // `at` is where the test was declared.
    if (location) diagnostics.drop('at')
    const lines = header.split('\n')
    const [text = '', caret = ''] = lines.slice(-2)
    const quotes = lines.length > 2 && /^\s*\^$/.test(caret) && !/^[-+] /.test(text)
    const words = (quotes ? lines.slice(0, -2).join('\n') : header).replace(/^AssertionError: /, '')
    // The line is that of the innermost frame, which may be in a library.
    const source = quotes && ownLocation(frames.slice(0, 1)) ? { text, column: caret.length } : undefined
    return { ...readWords(words.trim()), location, source, stack: frames.join('\n') }
  },
}

/** The standard library's assertions have a diff of their own. */
function readWords(message: string): Draft {
  const legend = LEGEND.exec(message)
  if (!legend) return { message }
  const lines = message.slice(legend.index + legend[0].length).split('\n')
  // In a diff of strings, each line end is also spelled out.
  const plain = lines.map((line) => line.replace(/\\n$/, ''))
  return {
    ...readDiffLines(plain, { minus: 'actual', margin: 4 }),
    message: message.slice(0, legend.index).trim().replace(STOCK_OPENING, ''),
  }
}
