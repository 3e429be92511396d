import { type Cause, heaviestFirst, newIn } from '../shared/causes/causes.js'
import type { Failure, Location } from '../shared/events.js'
import { isOwnCode } from '../shared/failure/frames.js'
import type { RunState } from '../shared/state/state.js'
import { disarmCommands } from '../shared/terminal/clean.js'
import type { Parts, Reporter } from './contract.js'

const MAX_MESSAGE = 8000

/** The failures and the totals for the log, and then the annotations. */
export function github(parts: Parts): Reporter {
  const report = parts.asTheyHappen()
  return {
    machineReadable: true,
    event: (event, run, change) =>
      disarmCommands(report.event(event, run, change) ?? '') + (run.ended ? annotate(run, parts) : ''),
  }
}

/** The annotations alone, to follow another reporter. They wait for the end, since a todo may excuse a failure. */
export const githubAnnotations = (parts: Parts): Reporter => ({
  machineReadable: true,
  event: (_event, run) => (run.ended ? annotate(run, parts) : undefined),
})

/** GitHub keeps only ten for a step, so problems come first, then new failures, then the largest causes, and further messages last. */
function annotate(run: RunState, parts: Parts): string {
  const split = heaviestFirst(parts.causes(run)).map(byMessage)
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
  return variants[0]?.failure.location ?? findings[0]?.failure?.location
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
