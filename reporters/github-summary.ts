import type { RunState } from '../shared/run/state.js'
import type { Parts, Reporter } from './contract.js'
import { bodyOf } from './parts/page.js'
import { problemSentence } from './parts/problem.js'

/** GitHub drops a step's whole summary if it is over 1 MiB. */
const MAX_BYTES = 400_000
const MAX_BODY = 20_000

/** The job summary, in Markdown. Text from a stream appears only as code, where no markup or link is read. */
export const githubSummary = (parts: Parts): Reporter => ({
  machineReadable: true,
  event: (_event, run) => (run.ended ? summarize(run, parts) : undefined),
})

function summarize(run: RunState, parts: Parts): string {
  const sections = [`## ${run.ok ? '✅' : '❌'} ${parts.totals(run)}`]
  const findings = [
    ...run.problems.map(
      (problem) => () => section(problemSentence(problem, parts.title), parts.problem(problem)),
    ),
    ...run.failures.map((test) => () => section(parts.title(test.path, test.name), parts.failure(test))),
  ]
  let bytes = 0
  for (const [at, render] of findings.entries()) {
    if (bytes > MAX_BYTES) {
      sections.push(`The log has ${findings.length - at} more.\n`)
      break
    }
    const text = render()
    bytes += Buffer.byteLength(text)
    sections.push(text)
  }
  return `${sections.join('\n')}\n`
}

function section(title: string, block: string): string {
  const name = title.slice(0, 500)
  const body = bodyOf(block).slice(0, MAX_BODY)
  const heading = `### ${fenceFor(name, 1)} ${name} ${fenceFor(name, 1)}\n`
  return body ? `${heading}\n${fenceFor(body, 3)}diff\n${body}\n${fenceFor(body, 3)}\n` : heading
}

/** More backticks than the text has in a row, so that it cannot close its own code. */
function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
  return '`'.repeat(Math.max(least, longest + 1))
}
