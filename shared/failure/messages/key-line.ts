/**
 * The words that say what is wrong, for a message whose first line does not. Undefined for any other message.
 * `lines` are the message's, trimmed.
 */
export const keyLineOf = (lines: readonly string[]): string | undefined =>
  ofLateError(lines) ??
  ofSyntaxError(lines) ??
  ofJestMatcher(withValuesBesideLabels(lines)) ??
  ofEsbuild(lines)

/** The `SyntaxError:` line, which may come after quoted code. The file's path that Babel puts in it is dropped. */
const ofSyntaxError = (lines: readonly string[]) =>
  lines
    .find((line) => line.startsWith('SyntaxError: '))
    ?.replace(/^SyntaxError: \S*[\\/]\S*: /, 'SyntaxError: ')

/**
 * node:test quotes an error that came after its test had ended. In TAP, the error's line ends are escaped.
 *
 *     Test "bell" at a.js:3:1 generated asynchronous activity after the test ended. This activity created the error
 *     "AssertionError [ERR_ASSERTION]: no clapper" and would have caused the test to fail, but instead…
 */
function ofLateError(lines: readonly string[]): string | undefined {
  const [before = '', quoted] = lines
    .join('\n')
    .split(' generated asynchronous activity after the test ended. ')
  const error = quoted
    ?.split('" and would have caused', 1)[0]
    ?.replace(/^[^"]*"(?:AssertionError[^:]*: )?/, '')
  if (!error) return undefined
  const [first = '', second = ''] = error.split(/(?:\n|\\{1,2}n)+/)
  const test = /".*"/.exec(before.slice(before.lastIndexOf('\n') + 1))?.[0] ?? 'its test'
  return `after ${test} ended: ${first.endsWith(':') && /^\w/.test(second) ? second : first}`
}

/** jest-dom puts each value on the line under its label: `Received:`, and then `data-lit="no"`. */
const withValuesBesideLabels = (lines: readonly string[]) =>
  lines.map((line, at) => {
    if (!/^(?:Expected|Received)\b.*:$/.test(line)) return line
    const value = lines[at + 1]
    return `${line.replace(/^Expected (?:the )?element (?:to have (?:attribute(?=:))?)?/, 'Expected ')} ${value && !value.endsWith(':') ? value : 'nothing'}`
  })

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
  if (label === gotLabel || (!gotLabel && !/\bnot\b/.test(label ?? '')))
    return `${label && `${label}: `}expected ${wanted}, got ${got}`
  return ['expected', label, `${wanted}, got`, gotLabel, got].filter(Boolean).join(' ')
}
