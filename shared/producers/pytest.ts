import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { isOwnCode, locationOf } from '../failure/frames.js'
import { dedent } from '../text/indentation.js'

const PLACE = /^(\S.{0,500}\.py):(\d+):(?: (?:in (\S+)|[\w.]*))?$/
const ERROR_LINE = /^E(?: {3}|$)/
/** The listing of each function, which the code frame replaces. */
const LISTING = /^(?:[ >@]|(?:async )?def |_ _ |$)/

/** pytest-tap prints pytest's own report: for each frame a listing, in which `>` marks the line, and a place. */
export const pytestFailures: Dialect = {
  recognizes: ({ text }) => /^E {3}/m.test(text) && text.split('\n').some((line) => PLACE.test(line)),

  read(diagnostics) {
    const lines = diagnostics.text.split('\n')
    const end = lines.findLastIndex((line) => PLACE.test(line) || ERROR_LINE.test(line)) + 1
    const report = lines.slice(0, end)
    const frames = framesIn(report)
    const own = frames.find(({ location }) => isOwnCode(location) && !location.file.includes('-packages/'))
    const error = dedent(report.filter((line) => ERROR_LINE.test(line)).map((line) => line.slice(1)))
    const rest = report.filter((line) => ![PLACE, ERROR_LINE, LISTING].some((pattern) => pattern.test(line)))
    diagnostics.text = [...rest, ...lines.slice(end)].join('\n')
    return {
      message: error.join('\n'),
      location: own?.location,
      source: own?.source ? { text: own.source } : undefined,
      stack: frames.map(({ text }) => text).join('\n'),
    }
  },
}

/** Innermost first. */
function framesIn(lines: string[]) {
  const frames = []
  let marked: string | undefined
  for (const [at, text] of lines.entries()) {
    if (text[0] === '>') marked = text.slice(1).trim()
    const [, file, line, name] = PLACE.exec(text) ?? []
    if (!file) continue
    // The short style names the function, and quotes the line below the place.
    const source = name ? lines[at + 1]?.trim() : marked
    frames.push({
      location: locationOf(file, line),
      source,
      text: name ? `${name} (${file}:${line})` : `${file}:${line}`,
    })
    marked = undefined
  }
  return frames.reverse()
}
