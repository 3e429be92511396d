import { appendTo, groupBy } from '../../../shared/lists.js'
import type { JestCase } from './types.js'

/** The lines of a test's call in its file, counted from 1. */
export interface TestSpan {
  test: JestCase
  first: number
  last: number
}

/** `test('title'` or `it.only("title"`, where the title may be on the next line. */
const DECLARATION = /\b(?:test|[fx]?it|xtest)(?:\.\w+){0,3}\(\s*(['"`])((?:\\.|(?!\1)[^\\\n]){0,1000})\1/g

/**
 * Finds tests in their source, since jest says where they are only if it is asked to. A test is left out
 * wherever there is doubt: if its title is computed, or if its line declares several.
 */
export function testSpans(
  lines: readonly string[],
  tests: readonly JestCase[],
  shuffled: boolean,
): TestSpan[] {
  const declared = declarations(lines)
  const starts = [...groupBy(tests, ({ title }) => title).values()].flatMap((sameTitle) => {
    const found = declared.get(sameTitle[0]?.title ?? '') ?? []
    const inOrder = found.length === sameTitle.length && (found.length === 1 || !shuffled)
    return sameTitle.flatMap((test, at) => {
      const first = test.location?.line ?? (inOrder ? found[at] : undefined)
      return first ? [{ test, first }] : []
    })
  })
  const alone = [...groupBy(starts, ({ first }) => first).values()].flatMap((sharing) =>
    sharing.length > 1 ? [] : sharing,
  )
  return alone
    .sort((a, b) => a.first - b.first)
    .map((start, at) => {
      const limit = alone[at + 1]?.first ?? lines.length + 1
      return { ...start, last: lastLine(lines, start.first, limit) }
    })
}

/** The lines on which each title is declared. */
function declarations(lines: readonly string[]): Map<string, number[]> {
  const found = new Map<string, number[]>()
  for (const [at, line] of lines.entries()) {
    const text = line.trimEnd().endsWith('(') ? `${line}\n${lines[at + 1] ?? ''}` : line
    for (const { index, 2: quoted = '' } of text.matchAll(DECLARATION)) {
      if (index >= line.length || line.trimStart().startsWith('//')) continue
      const title = quoted.replace(/\\(.)/g, '$1')
      appendTo(found, title, at + 1)
    }
  }
  return found
}

/** A call goes on for as long as its lines are indented further than its first. */
function lastLine(lines: readonly string[], first: number, limit: number): number {
  const indentOf = (line: number) => lines[line - 1]?.search(/\S/) ?? 0
  let last = first
  while (last + 1 < limit && (indentOf(last + 1) < 0 || indentOf(last + 1) > indentOf(first))) last++
  return last
}
