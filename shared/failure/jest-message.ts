import { areEqual } from '../diff/equality.js'
import { fromLive } from '../diff/from-live.js'
import { stripSequences } from '../terminal/clean.js'
import type { Draft } from './diagnostics.js'
import { splitStack } from './frames.js'
import { readPrinted } from './printed/read.js'
import { readReadyDiff } from './ready-diff.js'

export interface Compared {
  expected?: unknown
  actual?: unknown
}

const EQUALITY = /^expect\(received\)(?:\.(?:resolves|rejects))?\.(toBe|toEqual|toStrictEqual)\(expected\)/
const LEGEND = /^- (?:Expected|Snapshot).*\n\+ Received.*\n\n/m
const SIDES = /^Expected: (.*)\nReceived: (.*)$/m

/**
 * Reads a failure as jest words it. Its text outranks the live values, which reach a reporter only when
 * the file has ended: by then a hook may have changed them, and a worker has lost their errors and `-0`.
 */
export function readJestFailure(text: string, compared?: Compared): Draft {
  const [draft = {}, ...causes] = stripSequences(text)
    .split(/^\s*\[cause\]: /m)
    .map((part, at) => readError(part, at === 0 ? compared : undefined))
  const told = causes.filter(({ message }) => message?.split('\n')[0] !== draft.message?.split('\n')[0])
  return {
    ...draft,
    cause: told.reduceRight<Draft | undefined>((cause, outer) => ({ ...outer, cause }), undefined),
  }
}

function readError(text: string, compared: Compared | undefined): Draft {
  const { header, frames } = splitStack(text)
  const stack = frames.join('\n')
  const message = header.replace(/^Error: /, '')
  const operator = EQUALITY.exec(message)?.[1]

  const legend = LEGEND.exec(message)
  if (legend) {
    const lines = message.slice(legend.index + legend[0].length).split('\n')
    const diff = readReadyDiff(
      lines.map((line) => (line.startsWith('@@ ') ? '  ...' : line)),
      { minus: 'expected', margin: 2 },
    )
    return { message: operator ? undefined : message.slice(0, legend.index).trim(), operator, stack, ...diff }
  }
  if (!operator) return { message, stack }

  const [expected, actual] = (SIDES.exec(message) ?? [])
    .slice(1)
    .map((side) => readPrinted(side, { lenient: true }))
  if (expected && actual && !areEqual(expected, actual)) return { operator, expected, actual, stack }
  if (!compared || !message.includes('serializes to the same string')) return { message, stack }
  return { operator, expected: fromLive(compared.expected), actual: fromLive(compared.actual), stack }
}
