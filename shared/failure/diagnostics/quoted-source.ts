import type { Draft } from '../draft.js'

/** The line that a quoted piece of source points at with `----^`, or its only line. */
export function quotedLine(source = ''): Draft['source'] {
  const lines = source.split('\n')
  const caret = lines.findIndex((line) => /^-*\^$/.test(line))
  if (caret > 0) return { text: lines[caret - 1] ?? '', column: lines[caret]?.length }
  return source && lines.length === 1 ? { text: source } : undefined
}
