export function indentOf(line: string): number {
  let indent = 0
  while (line.charCodeAt(indent) === 32) indent++
  return indent
}

export const isBlank = (line: string): boolean => line.trim() === ''

/** Takes off the indentation that all the lines share, and blank lines at both ends. */
export function dedent(lines: readonly string[]): string[] {
  const first = lines.findIndex((line) => !isBlank(line))
  const kept = first < 0 ? [] : lines.slice(first, lines.findLastIndex((line) => !isBlank(line)) + 1)
  const shared = kept.reduce(
    (least, line) => (isBlank(line) ? least : Math.min(least, indentOf(line))),
    Infinity,
  )
  return kept.map((line) => line.slice(shared))
}
