import type { Cause } from '../shared/causes/cause.js'
import { heaviestFirst, newIn } from '../shared/causes/causes.js'
import { type Finding, isProblem } from '../shared/causes/findings.js'
import type { Failure, Location } from '../shared/events.js'
import { isOwnCode } from '../shared/failure/frames.js'
import type { FailedTest, RunState } from '../shared/state/state.js'
import { disarmCommands } from '../shared/terminal/clean.js'
import type { Parts, Reporter } from './contract.js'
import { type Kinds, kindsAfter, withoutShards } from './parts/test-origins.js'

const MAX_MESSAGE = 8000

/** The failures and the totals for the log, and then the annotations. */
export function github(parts: Parts): Reporter {
  const [report, annotations] = [parts.asTheyHappen(), githubAnnotations(parts)]
  return {
    machineReadable: true,
    event: (event, run, change) =>
      disarmCommands(report.event(event, run, change) ?? '') + (annotations.event(event, run, change) ?? ''),
  }
}

/** The annotations alone, to follow another reporter. They wait for the end, since a todo may excuse a failure. */
export function githubAnnotations(parts: Parts): Reporter {
  const kindsOf = new WeakMap<FailedTest, Kinds>()
  let open: Kinds = []

  /** A failure as its annotation names it: by its own groups and file, in whichever shard it ran. */
  function unsharded(test: FailedTest): FailedTest {
    const kinds = kindsOf.get(test) ?? []
    const file = test.file ?? test.path[kinds.indexOf('file')]
    return { ...test, file, path: withoutShards(test.path, kinds, file && parts.file(file)) }
  }

  return {
    machineReadable: true,
    event(event, run, { failed } = {}) {
      if (failed) kindsOf.set(failed, open)
      open = kindsAfter(event, open)
      if (!run.ended) return undefined
      const causes = parts.causes({ failures: run.failures.map(unsharded), problems: run.problems })
      return annotate(causes, run, parts)
    },
  }
}

/** GitHub keeps only ten for a step, so problems come first, then new failures, then the largest causes, and further messages last. */
function annotate(causes: readonly Cause[], run: RunState, parts: Parts): string {
  const split = heaviestFirst(causes).map(byMessage)
  const annotation = (cause: Cause) => {
    const { title, body } = parts.describe(cause)
    const { file, line, column }: Partial<Location> = placeOf(cause) ?? {}
    const properties = Object.entries({ file: file && parts.file(file), line, col: column, title })
      .filter(([, value]) => value)
      .map(([key, value]) => `${key}=${escapeData(String(value)).replace(/[:,]/g, encodeURIComponent)}`)
    // A failure that leaves the run green is no error, unless it has changed and wants a look.
    const level = run.baseline?.allowed && cause.kind === 'failure' && !newIn(cause) ? 'warning' : 'error'
    return `::${level} ${properties.join(',')}::${escapeData((body || title).slice(0, MAX_MESSAGE))}\n`
  }
  return [...split.map(({ first }) => first), ...split.flatMap(({ further }) => further)]
    .map(annotation)
    .join('')
}

/** Where the annotation goes. GitHub cannot mark a line in node_modules, so there the failure's own place is used. */
function placeOf({ place, findings, variants }: Cause): Location | undefined {
  if (findings.length > 1 && isOwnCode(place)) return place
  const [first] = findings as [Finding]
  const file = isProblem(first) ? undefined : first.file
  return variants[0]?.failure.location ?? first.failure?.location ?? (file ? { file } : undefined)
}

/** Splits a failure into one annotation for each message with a line, as when a linter has several for one file. */
function byMessage(cause: Cause): { first: Cause; further: Cause[] } {
  const [variant, another] = cause.variants
  const isPlaced = ({ location }: Failure) => !!location?.line
  if (!variant || another || cause.change || !variant.failure.others?.some(isPlaced))
    return { first: cause, further: [] }
  const { others, ...own } = variant.failure
  const only = (failure: Failure): Cause => ({ ...cause, variants: [{ ...variant, failure }] })
  return {
    first: only({ ...own, others: others.filter((other) => !isPlaced(other)) }),
    further: others.filter(isPlaced).map((other) => ({ ...only(other), place: other.location })),
  }
}

const escapeData = (text: string) => disarmCommands(text).replace(/[%\r\n]/g, encodeURIComponent)
