import type { Scanner } from './scanner.js'

/** A tag that no content follows, such as Node's `<pending>`, opens no element. */
const OPENS_ELEMENT = /<[A-Za-z](?![^<>\n]*(?<!\/)>(?:,|\s*[\]}]|$))/y
/** An attribute's text, which may hold anything; an opening; a closing; or any other text of the line. */
const PIECE = /="[^"\n]*"|(<[A-Za-z])|(\/>|<\/[\w.$:-]*>)|[^\n]/y

/** A DOM node or a React element, as jest prints it on one line: `<a href="/">Home</a>`. */
export function readMarkup(scanner: Scanner): string | undefined {
  if (!scanner.sees(OPENS_ELEMENT)) return undefined
  const start = scanner.at
  let depth = 0
  for (let piece = scanner.match(PIECE); piece; piece = scanner.match(PIECE)) {
    depth += piece[1] ? 1 : piece[2] ? -1 : 0
    if (depth === 0) return scanner.text.slice(start, scanner.at)
  }
  scanner.at = start
  return undefined
}
