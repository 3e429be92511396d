import { GAP } from '../diff/format.js'
import { printLines } from '../diff/print.js'
import { signLines } from '../diff/text-rows.js'
import { indentOf } from '../text/indentation.js'
import { resolveMatchers } from './matchers.js'
import { readPrinted } from './printed/read.js'

const MATCHER = /^- *(?:".*": )?(?:Object|Array)Containing [[{]$/
const OPENING = /^.( *)(".*": )?/

/** In a diff that has lost lines, the part under each failed `objectContaining` may still be read. */
export function resolveMatchersIn(diff: readonly string[]): string[] {
  const parts: string[][] = []
  for (let at = 0; at < diff.length; ) {
    const end = MATCHER.test(diff[at] ?? '') ? endOfPart(diff, at) : at + 1
    const part = diff.slice(at, end)
    parts.push((part.length > 1 && redraw(part)) || part)
    at = end
  }
  return parts.flat()
}

/** Past the closing bracket of both sides. */
function endOfPart(diff: readonly string[], start: number): number {
  const indent = indentOf(diff[start]?.slice(1) ?? '')
  const open = new Set(['-', '+'])
  for (let at = start + 1; at < diff.length; at++) {
    const [sign = '', text] = [diff[at]?.[0], diff[at]?.slice(1) ?? '']
    if (indentOf(text) !== indent || !/^[\]}]/.test(text.slice(indent))) continue
    if (sign === ' ' || (open.delete(sign) && open.size === 0)) return at + 1
  }
  return diff.length
}

function redraw(part: string[]): string[] | undefined {
  const [, margin = '', label = ''] = OPENING.exec(part[0] ?? '') ?? []
  const [expected, actual] = ['+', '-'].map((other) => {
    const lines = part.filter((line) => line[0] !== other && line !== GAP).map((line) => line.slice(1))
    const text = lines.join('\n').replace(/,$/, '')
    return text.startsWith(margin + label)
      ? readPrinted(text.slice((margin + label).length), { lenient: true })
      : undefined
  })
  if (!expected || !actual) return undefined
  const [before = '', after = ''] = [resolveMatchers(expected, actual), actual].map((value) =>
    Array.from(printLines(value, 0, label, ',')).join('\n'),
  )
  return signLines(before, after).map(({ sign, text }) => sign + margin + text)
}
