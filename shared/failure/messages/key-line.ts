/**
 * The words that say what is wrong, for a message whose first line does not. Undefined for any other message.
 * `lines` are the message's, trimmed.
 */
export const keyLineOf = (lines: readonly string[]): string | undefined =>
  ofSyntaxError(lines) ?? ofJestMatcher(lines) ?? ofEsbuild(lines)

/** It may stand below a quote of the code, and Babel puts the file's whole path in it. */
const ofSyntaxError = (lines: readonly string[]) =>
  lines
    .find((line) => line.startsWith('SyntaxError: '))
    ?.replace(/^SyntaxError: \S*[\\/]\S*: /, 'SyntaxError: ')

const ofEsbuild = ([first = '', second]: readonly string[]) =>
  /^(?:Transform|Build) failed with 1 error:$/.test(first) ? second || undefined : undefined

/**
 * jest opens with the matcher's signature, which is the same for all its failures. The values follow:
 *
 *     expect(received).toHaveLength(expected)
 *     Expected length: 3
 *     Received length: 2
 */
function ofJestMatcher(lines: readonly string[]): string | undefined {
  const signature = lines.find(Boolean)
  if (!signature?.startsWith('expect(')) return undefined
  const sideOf = (line = '') => /^(?:Expected|Received) ?([\w ]{0,40}): +(\S.*)/.exec(line) ?? []
  const received =
    lines.find((line) => line.startsWith('Received ')) ?? lines.find((line) => line.startsWith('Received:'))
  const [, gotLabel, got] = sideOf(received)
  const asked = lines.filter((line) => line.startsWith('Expected')).map(sideOf)
  const [, label, wanted] = asked.find(([, each]) => each === gotLabel) ?? asked.at(-1) ?? []
  if (!got) return received?.replace(/^Received /, '') ?? signature
  if (!wanted) return `${/\)\.([\w.]+)\([^()]*\)/.exec(signature)?.[1] ?? signature}: got ${got}`
  if (label === gotLabel) return `${label && `${label}: `}expected ${wanted}, got ${got}`
  return `expected ${label} ${wanted}, got ${gotLabel} ${got}`
}
