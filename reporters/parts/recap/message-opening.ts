import { clean } from '../../../shared/terminal/clean.js'

/** The first line of words, and the next where the first only leads up to it. */
export function openingOf(message: string): string {
  const lines = message.split('\n', 40).map((line) => line.trim())
  const compiler = lines.find((line) => line.startsWith('SyntaxError: '))
  if (compiler) return clean(compiler.replace(/^SyntaxError: \S*[\\/]\S*: /, 'SyntaxError: '))
  const [first = '', second] = lines.filter((line) => /[\p{L}\p{N}]/u.test(line) && !line.startsWith('|'))
  if (first.startsWith('expect(')) return clean(jestsWords(first, lines))
  if (second && /^(?:Transform|Build) failed with 1 error:$/.test(first)) return clean(second)
  return clean(second && first.endsWith(':') ? `${first} ${second.replace(/ \{$/, '')}` : first)
}

/** jest opens with the matcher's signature, which is the same for all its failures. The values follow. */
function jestsWords(signature: string, lines: readonly string[]): string {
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
