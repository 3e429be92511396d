import type { NearbyOutput } from '../../shared/run/recent-output.js'
import { plural } from '../../shared/text/words.js'
import type { Parts, Reporter } from '../contract.js'
import { closing } from './closing.js'
import { nearbyLines } from './logs.js'
import { block, indented } from './page.js'

/** Prints each failure and problem when it happens, and the totals at the end. */
export function asTheyHappen(parts: Parts): Reporter['event'] {
  /** The finding printed last, whose later logs are not known until the next test. */
  let latest: NearbyOutput | undefined
  let shown = { after: 0, file: 0 }

  function laterOutput(): string {
    if (!latest) return ''
    const { outputAfter, fileOutput = [] } = latest
    if (outputAfter.length === shown.after && fileOutput.length === shown.file) return ''
    const lines = [
      ...nearbyLines('Output after it:', outputAfter.slice(shown.after), parts),
      ...nearbyLines('Output of its file:', fileOutput.slice(shown.file), parts),
    ]
    shown = { after: outputAfter.length, file: fileOutput.length }
    return lines.length > 0 ? `${block(indented(lines))}\n` : ''
  }

  return (event, run, { failed, explained, problem, excused } = {}) => {
    if (failed || problem) {
      latest = failed ?? problem
      shown = { after: 0, file: latest?.fileOutput?.length ?? 0 }
    }
    const told = failed ?? explained
    if (told) return `${parts.failure(told)}\n`
    if (problem) return `${parts.problem(problem)}\n`
    if (event.type === 'group-end' && excused?.length) {
      const title = parts.title(event.path, event.name)
      return `${parts.colors.blue(parts.symbols.todo)} ${title} is todo, which excuses ${plural(excused.length, 'failure')} above\n\n`
    }
    if (event.type === 'run-end') return laterOutput() + closing([], run, parts)
    return event.type === 'test' || event.type === 'group-end' ? laterOutput() : undefined
  }
}
