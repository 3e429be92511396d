import type { Location } from '../shared/events.js'
import type { RunState } from '../shared/run/state.js'
import { disarmCommands } from '../shared/terminal/clean.js'
import type { Parts, Reporter } from './contract.js'
import { asTheyHappen } from './parts/as-they-happen.js'
import { bodyOf } from './parts/page.js'
import { problemSentence } from './parts/problem.js'

const MAX_MESSAGE = 8000

/** The failures and the totals for the log, and then the annotations. */
export function github(parts: Parts): Reporter {
  const report = asTheyHappen(parts)
  return {
    machineReadable: true,
    event: (event, run, change) =>
      disarmCommands(report(event, run, change) ?? '') + (run.ended ? annotate(run, parts) : ''),
  }
}

/** The annotations alone, to follow another reporter. They wait for the end, since a todo may excuse a failure. */
export const githubAnnotations = (parts: Parts): Reporter => ({
  machineReadable: true,
  event: (_event, run) => (run.ended ? annotate(run, parts) : undefined),
})

function annotate({ failures, problems }: RunState, parts: Parts): string {
  function command(title: string, block: string, { file, line, column }: Partial<Location> = {}): string {
    const properties = Object.entries({ file: file && parts.file(file), line, col: column, title })
      .filter(([, value]) => value)
      .map(([key, value]) => `${key}=${escapeData(String(value)).replace(/[:,]/g, encodeURIComponent)}`)
    return `::error ${properties.join(',')}::${escapeData((bodyOf(block) || title).slice(0, MAX_MESSAGE))}\n`
  }
  return [
    ...failures.map((test) =>
      command(parts.title(test.path, test.name), parts.failure(test), test.failure?.location),
    ),
    ...problems.map((problem) =>
      command(problemSentence(problem, parts.title), parts.problem(problem), problem.failure?.location),
    ),
  ].join('')
}

const escapeData = (text: string) => disarmCommands(text).replace(/[%\r\n]/g, encodeURIComponent)
