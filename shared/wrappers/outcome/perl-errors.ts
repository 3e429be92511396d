/** The lines of one message, as `slice` takes them. */
interface Span {
  from: number
  to: number
}

const PLACE = / at \S.{0,300} line \d+(?:\.|, <\S*> (?:line|chunk) \d+\.|, (?:near|at) .*)$/
const FOLLOW_UP =
  /^(?:BEGIN failed|BEGIN not safe|Compilation failed|Execution of .* aborted)|^\t.* called at /
const IN_TEST_FILE = /\.t line \d/

/**
 * The message with which Perl died, among the lines that it printed. A warning looks the same, so it is the last one:
 *
 *     Global symbol "$lid" requires explicit package name at lib/Pot.pm line 3.
 *     Compilation failed in require at t/pot.t line 2.
 *
 * prove's files share one standard error. The message of a `file` names it, or is the only one that names no test file.
 */
export function findPerlError(lines: readonly string[], file?: string): Span | undefined {
  const spans = messagesIn(lines)
  if (!file) return spans.at(-1)
  const textOf = ({ from, to }: Span) => lines.slice(from, to).join('\n')
  const unclaimed = spans.filter((span) => !IN_TEST_FILE.test(textOf(span)))
  return (
    spans.findLast((span) => textOf(span).includes(` at ${file} line `)) ??
    (new Set(unclaimed.map(textOf)).size === 1 ? unclaimed.at(-1) : undefined)
  )
}

export function perlErrorIn(lines: readonly string[], file?: string): string[] {
  const span = findPerlError(lines, file)
  return span ? lines.slice(span.from, span.to) : []
}

function messagesIn(lines: readonly string[]): Span[] {
  const spans: Span[] = []
  for (const [at, line] of lines.entries()) {
    const last = spans.at(-1)
    if (last && FOLLOW_UP.test(line)) last.to = at + 1
    else if (PLACE.test(line)) spans.push({ from: at, to: at + 1 })
  }
  return spans
}
