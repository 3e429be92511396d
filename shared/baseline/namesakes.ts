import type { Outcome, Status } from '../events.js'
import { appendTo } from '../lists.js'

/** All that is kept of a failure: enough to tell it from the others of its name. */
export interface Trace {
  /** Among the tests of its name, from 0. */
  readonly occurrence: number
  /** A digest of what the assertion asked. */
  readonly asked: string
  /** A digest of its values or its message, if they say more than that it failed. */
  readonly said: string | undefined
  /** With no folder, which differs from one checkout to the next. */
  readonly file: string | undefined
  readonly line: number | undefined
  /** It was timed, so it is a test in its own right, and not one turn of an assertion in a loop. */
  readonly timed: boolean
}

/** Tests of one run that share a path and a name. */
export interface Namesakes {
  /** The first letter of each one's status. */
  readonly statuses: string
  readonly failures: readonly Trace[]
}

interface Match {
  /** For each failure of the later run. */
  readonly known: readonly boolean[]
  readonly fixed: number
}

export const letterOf = (status: Status): string => (status === 'todo' ? 's' : status.charAt(0))

export const countOf = (letter: string, statuses: string): number => statuses.split(letter).length - 1

export function traceOf({ failure = {}, duration }: Outcome, occurrence: number): Trace {
  const { operator, expected, actual, diff, message, location } = failure
  // Loaded here, since most runs have no baseline.
  const { hash } = process.getBuiltinModule('node:crypto')
  const digest = (...parts: unknown[]) => hash('sha1', JSON.stringify(parts), 'base64')
  const telling = expected === undefined ? !!(diff ?? message) : typeof expected !== 'boolean'
  const file = location?.file.split(/[\\/]/).at(-1)
  return {
    occurrence,
    asked: digest(
      operator,
      expected,
      diff?.filter((line) => line[0] === '-'),
    ),
    said: telling ? digest(operator, expected, actual, diff, message, file) : undefined,
    file,
    line: location?.line,
    timed: duration !== undefined,
  }
}

/** Whether two failures at the same position among their namesakes are one. */
export function looksTheSame(old: Trace, trace: Trace): boolean {
  if (old.asked !== trace.asked) return false
  if (old.said && old.said === trace.said) return true
  return !old.line || !trace.line || (old.line === trace.line && old.file === trace.file)
}

/**
 * Pairs the failures of one name in two runs. A name that stands alone is enough. Where it repeats, an added
 * assertion moves the others along, so a failure needs more than its position, and more than its values.
 */
export function matchNamesakes(before: Namesakes, now: Namesakes): Match {
  const added = now.statuses.length - before.statuses.length
  const unmatched = new Set(before.failures)
  const known = now.failures.map(() => false)

  /** Pairs those that have the same key, in order, as far as they `fit`. */
  function pairBy(keyOf: (trace: Trace) => unknown, fit: (old: Trace, trace: Trace) => boolean = () => true) {
    const earlier = new Map<unknown, Trace[]>()
    for (const trace of [...unmatched].reverse()) appendTo(earlier, keyOf(trace), trace)
    earlier.delete(undefined)
    for (const [at, trace] of now.failures.entries()) {
      const twins = known[at] ? undefined : earlier.get(keyOf(trace))
      const twin = twins?.at(-1)
      if (!twin || !fit(twin, trace)) continue
      twins?.pop()
      known[at] = unmatched.delete(twin)
    }
  }

  const position = ({ occurrence }: Trace) => occurrence
  const values = ({ said }: Trace) => said
  if (added === 0) pairBy(position, (old, trace) => now.statuses.length === 1 || looksTheSame(old, trace))
  else {
    const onlyAppended = now.statuses.startsWith(before.statuses)
    pairBy(position, (old, trace) => {
      if (old.said || trace.said) return old.said === trace.said
      return looksTheSame(old, trace) && (old.line && trace.line ? added > 0 : onlyAppended)
    })
    pairBy(({ timed, asked, said, file, line }) =>
      timed && line ? `${said ?? asked} ${file}:${line}` : undefined,
    )
  }
  // With more failures than before, one of them is new however they are paired.
  const isRedAnyway = now.failures.length > before.failures.length
  const failedBefore = failedWhateverMoved(before.statuses, added)
  pairBy(values, (_, trace) => isRedAnyway || failedBefore(trace.occurrence))
  if (isRedAnyway) pairBy(position, looksTheSame)

  const fresh = now.failures.filter((_, at) => !known[at])
  // A new failure that asks the same may be the old one after all, which is then not called fixed.
  pairOff(unmatched, fresh)
  const passNow = [...unmatched].filter(({ occurrence }) => now.statuses[occurrence] === 'p').length
  const gained = countOf('p', now.statuses) - countOf('p', before.statuses)
  return { known, fixed: added === 0 ? passNow : Math.max(0, Math.min(unmatched.size, gained)) }
}

/** Whether every earlier test had failed that could have come to a position, as so many were `added` or removed. */
function failedWhateverMoved(statuses: string, added: number): (occurrence: number) => boolean {
  const othersBefore = [0]
  for (const letter of statuses) othersBefore.push((othersBefore.at(-1) ?? 0) + Number(letter !== 'f'))
  const upTo = (end: number) => othersBefore[Math.max(0, Math.min(end, statuses.length))]
  return (at) => upTo(Math.min(at, at - added)) === upTo(Math.max(at, at - added) + 1)
}

/** Takes out one of the `earlier` failures for each of the `later` that asks the same. */
function pairOff(earlier: Set<Trace>, later: readonly Trace[]): void {
  const left = new Map<string, number>()
  for (const { asked } of later) left.set(asked, (left.get(asked) ?? 0) + 1)
  for (const trace of earlier) {
    const count = left.get(trace.asked)
    if (!count) continue
    left.set(trace.asked, count - 1)
    earlier.delete(trace)
  }
}
