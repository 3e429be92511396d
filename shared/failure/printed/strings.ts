import { type Scanner, UNREADABLE } from './scanner.js'

const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]{1,5})\}|(.))/gis
const NAMED: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0' }
const AFTER_STRING = /,|: | => |\s*(?:[\]}]|$)/y
const CONCATENATION = / \+\s+(?=['"`])/y

export const isQuote = (character: string | undefined): boolean =>
  character === "'" || character === '"' || character === '`'

/** A string as JavaScript writes it, with the `+` that Node puts between its lines. */
export function readEscapedString(scanner: Scanner): string {
  let content = ''
  do {
    const { text, at: start } = scanner
    let end = start + 1
    while (text[end] !== text[start]) {
      if (end >= text.length) throw UNREADABLE
      end += text[end] === '\\' ? 2 : 1
    }
    scanner.at = end + 1
    content += decodeEscapes(text.slice(start + 1, end))
  } while (scanner.match(CONCATENATION))
  return content
}

/** A string with nothing escaped: it ends at the first quote that the surrounding syntax can follow. */
export function readRawString(scanner: Scanner): string {
  const { text, at: start } = scanner
  do {
    scanner.at = text.indexOf(text.charAt(start), Math.max(scanner.at, start + 1)) + 1
    if (scanner.at === 0) throw UNREADABLE
  } while (!scanner.sees(AFTER_STRING))
  return text.slice(start + 1, scanner.at - 1)
}

function decodeEscapes(text: string): string {
  if (!text.includes('\\')) return text
  return text.replace(ESCAPE, (_, byte?: string, unit?: string, point?: string, character = '') => {
    const hex = byte ?? unit ?? point
    return hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : (NAMED[character] ?? character)
  })
}
