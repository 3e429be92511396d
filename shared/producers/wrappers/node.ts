import type { Wrapper } from './wrapper.js'

const PLACE = /^\S.*:\d+$/

/** Node ends the dump of an uncaught error with its version. */
export const node: Wrapper = {
  words: [[/^Node\.js v\d+\.\d+\.\d+$/, 'crashed']],

  errorIn(lines) {
    // The dump opens with a place, the line that is there, and a caret under that.
    const caret = lines.findLastIndex(
      (line, at) => /^\s*\^+\s*$/.test(line) && PLACE.test(lines[at - 2] ?? ''),
    )
    if (caret >= 0) return lines.slice(lines[caret - 2]?.startsWith('node:') ? caret + 1 : caret - 2)
    const error = lines.findLastIndex((line) => /^\[?\w*(?:Error|Exception)\b/.test(line))
    return error < 0 ? undefined : lines.slice(error)
  },
}
