import { GAP } from '../../diff/format.js'

/** `@@ -41,10 +41,12 @@`: the lines that follow start at line 41 of each side. */
const HEADER = /^@@ -(\d+)(?:,\d+)? \+(\d+)(?:,\d+)? @@/
/** The unchanged lines that jest and vitest keep after a change. Fewer show that the value ended there. */
const CONTEXT = 5

export const hasHunks = (lines: readonly string[]): boolean => lines.some((line) => HEADER.test(line))

/** Drops the hunks' headers, and puts a `GAP` wherever lines were left out. `margin` is the width of a sign. */
export function withGaps(lines: readonly string[], margin: number): string[] {
  if (!hasHunks(lines)) return [...lines]
  const gap = ' '.repeat(margin - 1) + GAP
  const body = lines.flatMap((line) => {
    const start = HEADER.exec(line)?.[1]
    return start === undefined ? line : Number(start) > 1 ? gap : []
  })
  const trailing = body.length - 1 - body.findLastIndex((line) => /^[-+]/.test(line))
  const isClosed = /^[\]}]$/.test(body.at(-1)?.slice(margin) ?? '')
  return trailing >= CONTEXT && !isClosed ? [...body, gap] : body
}

/**
 * Puts back the lines that a diff by jest or vitest left out, given all the lines of one side. Undefined unless
 * those have each line that the diff has of that side, at the very number that it gives.
 */
export function fillGaps(
  lines: readonly string[],
  sign: '-' | '+',
  side: readonly string[],
): string[] | undefined {
  const whole = side.map((line) => `  ${line}`)
  const parts: string[][] = []
  let at = 0
  for (const line of lines) {
    const start = HEADER.exec(line)?.[sign === '-' ? 1 : 2]
    if (start !== undefined) {
      parts.push(whole.slice(at, Number(start) - 1))
      at = Number(start) - 1
      continue
    }
    const isOfSide = line[0] === sign || !/^[-+]/.test(line)
    if (isOfSide && withoutNames(whole[at++] ?? '') !== withoutNames(line)) return undefined
    parts.push([line])
  }
  return [...parts.flat(), ...whole.slice(at)]
}

/** Printers differ in how they name classes and functions. */
const withoutNames = (line: string) =>
  line.slice(2).replace(/(?<![\w$])[\w$]+ (?=[[{][\]}]?,?$)|\[Function.*/, '')
