// CSI, then OSC and the other terminated strings, then the two-character escapes.
const SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|[\]PX^_][^\x07\x1b\n]*(?:\x07|\x1b\\)|[ -/]*[0-Z\\`-~])/g
const COLOR = /^\x1b\[[\d;:]*m$/
/** Controls other than tab and newline, and the marks that reorder or break a line. */
const UNSAFE = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g
const UNSAFE_OR_SEQUENCE = new RegExp(`${SEQUENCE.source}|${UNSAFE.source}`, 'g')
const NEEDS_CLEANING = new RegExp(`${UNSAFE.source}|\n`)

/** A character as JavaScript would escape it. */
export function escapeCharacter(character: string): string {
  const named = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }[character]
  if (named) return named
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase()
  if (hex.length <= 2) return `\\x${hex.padStart(2, '0')}`
  return hex.length <= 4 ? `\\u${hex.padStart(4, '0')}` : `\\u{${hex}}`
}

export const stripSequences = (text: string): string =>
  text.includes('\x1b') ? text.replace(SEQUENCE, '') : text

/** Makes text from a stream safe to print as one line: sequences go, and controls become visible. */
export function clean(text: string): string {
  if (!NEEDS_CLEANING.test(text)) return text
  return stripSequences(text).replace(UNSAFE, escapeCharacter).replaceAll('\n', '\\n')
}

export const cleanLines = (text: string): string[] => text.split(/\r?\n/).map(clean)

/** Like `clean`, but colour passes, and ends with the line. */
export function cleanKeepingColor(text: string): string {
  if (!text.includes('\x1b')) return clean(text)
  const kept = text.replace(UNSAFE_OR_SEQUENCE, (found) => {
    if (found.length === 1) return escapeCharacter(found)
    return COLOR.test(found) ? found : ''
  })
  return kept.includes('\x1b') ? `${kept}\x1b[0m` : kept
}

/**
 * CI services obey a log line that opens with `::`, or holds `##[`, `##vso[` or `##teamcity[`. `spell` gives another
 * spelling of one character, in the syntax of the text, which is enough to disarm them.
 */
export function disarmCommands(text: string, spell = (character: string) => `\\${character}`): string {
  if (!text.includes('::') && !text.includes('##')) return text
  return text
    .replace(/^((?:[^\S\n]|\x1b\[[\d;:]*m)*:):/gm, (_, start) => start + spell(':'))
    .replace(/(##(?:vso|teamcity)?)\[/gi, (_, start) => start + spell('['))
}
