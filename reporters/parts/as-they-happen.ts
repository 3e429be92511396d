import type { RunEvent } from '../../shared/events.js'
import type { NearbyOutput } from '../../shared/recent-output.js'
import type { RunState } from '../../shared/run.js'
import { plural } from '../../shared/words.js'
import type { Parts } from '../contract.js'
import { closing } from './closing.js'
import { nearbyLines } from './logs.js'
import { block, indented } from './look.js'

/** Prints each failure and problem when it happens, and the totals at the end. */
export function asTheyHappen(parts: Parts): (event: RunEvent, run: RunState) => string | undefined {
  let failures = 0
  /** The finding printed last, whose later logs are not known until the next test. */
  let latest: NearbyOutput | undefined

  function laterOutput(): string {
    if (!latest?.outputAfter.length) return ''
    const lines = nearbyLines('Output after it:', latest.outputAfter, parts)
    latest = undefined
    return lines.length > 0 ? `${block(indented(lines))}\n` : ''
  }

  function newFailure({ failures: all }: RunState): string {
    const failed = all.length > failures ? all.at(-1) : undefined
    failures = all.length
    if (!failed) return laterOutput()
    latest = failed
    return `${parts.failure(failed)}\n`
  }

  return (event, run) => {
    switch (event.type) {
      case 'test':
        return newFailure(run)
      case 'group-end': {
        const excused = failures - run.failures.length
        if (excused <= 0) return newFailure(run)
        failures = run.failures.length
        const title = parts.title(event.path, event.name)
        return `${parts.colors.blue(parts.symbols.todo)} ${title} is todo, which excuses ${plural(excused, 'failure')} above\n\n`
      }
      case 'problem': {
        const problem = run.problems.at(-1)
        latest = problem
        return problem && `${parts.problem(problem)}\n`
      }
      case 'output':
        return event.explains && `${parts.failure({ ...event.explains, path: event.path, status: 'fail' })}\n`
      case 'run-end':
        return laterOutput() + closing([], run, parts)
      default:
        return undefined
    }
  }
}
