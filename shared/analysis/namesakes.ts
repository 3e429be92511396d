import type { Failure, Status } from '../events.js'

/** All that is kept of a failure: enough to tell it from the others of its name. */
export interface Trace {
  /** Among the tests of its name, from 0. */
  readonly occurrence: number
  /** A digest of what the assertion asked. */
  readonly asked: string
  /** A digest of its values or its message, if they say more than that it failed. */
  readonly said: string | undefined
  readonly line: number | undefined
}

/** The tests of one run that share a path and a name. */
export interface Namesakes {
  /** The first letter of each one's status. */
  readonly statuses: string
  readonly failures: readonly Trace[]
}

export interface Match {
  /** For each failure of the later run. */
  readonly known: readonly boolean[]
  readonly fixed: number
  readonly missing: number
  readonly skipped: number
}

export const letterOf = (status: Status): string => (status === 'todo' ? 's' : status.charAt(0))

export function traceOf(
  { operator, expected, actual, diff, message, location }: Failure = {},
  occurrence: number,
): Trace {
  // Loaded here, since most runs have no baseline.
  const { hash } = process.getBuiltinModule('node:crypto')
  const digest = (...parts: unknown[]) => hash('sha1', JSON.stringify(parts), 'base64')
  const telling = expected === undefined ? !!(diff ?? message) : typeof expected !== 'boolean'
  return {
    occurrence,
    asked: digest(
      operator,
      expected,
      diff?.filter((line) => line[0] === '-'),
    ),
    said: telling ? digest(operator, expected, actual, diff, message) : undefined,
    line: location?.line,
  }
}

/**
 * Pairs the tests of one name in two runs. A name that stands alone is enough. Where it repeats, an added
 * assertion moves the others along, so a failure is known only if more than its position says so.
 */
export function matchNamesakes(before: Namesakes, now: Namesakes): Match {
  const sameCount = before.statuses.length === now.statuses.length
  const unmatched = new Set(before.failures)
  const known = now.failures.map(() => false)

  function pairBy(keyOf: (trace: Trace) => string | undefined): void {
    const earlier = new Map<string | undefined, Trace[]>()
    for (const trace of [...unmatched].reverse()) {
      if (!earlier.get(keyOf(trace))?.push(trace)) earlier.set(keyOf(trace), [trace])
    }
    earlier.delete(undefined)
    for (const [at, trace] of now.failures.entries()) {
      const twin = known[at] ? undefined : earlier.get(keyOf(trace))?.pop()
      if (twin) known[at] = unmatched.delete(twin)
    }
  }

  const byPosition = ({ occurrence, asked }: Trace) => `${occurrence} ${asked}`
  if (sameCount) {
    pairBy(now.statuses.length === 1 ? () => '' : byPosition)
    pairBy(({ said, line }) => (said && line ? `${said} ${line}` : undefined))
  } else {
    pairBy(({ said }) => said)
    // With more failures than before, one of them is new however they are paired.
    if (now.failures.length > before.failures.length) pairBy(byPosition)
  }

  const gained = (letter: string) => now.statuses.split(letter).length - before.statuses.split(letter).length
  const passNow = [...unmatched].filter(({ occurrence }) => now.statuses[occurrence] === 'p').length
  return {
    known,
    fixed: sameCount ? passNow : Math.max(0, Math.min(unmatched.size, gained('p'))),
    missing: Math.max(0, before.statuses.length - now.statuses.length),
    skipped: Math.max(0, gained('s')),
  }
}
