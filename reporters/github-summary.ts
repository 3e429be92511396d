import { heaviestFirst } from '../shared/causes/causes.js'
import type { RunState } from '../shared/state/state.js'
import type { Parts, ReporterFactory } from './contract.js'

/** The most that one run writes, since other runs in the same step share the summary's 1 MiB. */
const MAX_BYTES = 400_000
const MAX_BODY = 20_000
/** Kept for the line that says how many findings were left out. */
const LAST_LINE_BYTES = 40

/**
 * The job summary, in Markdown. Text from a stream appears only as code, where no markup or link is read.
 * GitHub drops a step's whole summary if it is over 1 MiB, so `room` says how many bytes are left of that.
 */
export const githubSummary =
  (room: () => number): ReporterFactory =>
  (parts) => ({
    machineReadable: true,
    event: (_event, run) => (run.ended ? summarize(run, parts, room()) : undefined),
  })

function summarize(run: RunState, parts: Parts, room: number): string {
  const heading = `## ${run.ok ? '✅' : '❌'} ${parts.totals(run)}${run.baseline ? `\n${parts.changes(run)}` : ''}`
  const causes = heaviestFirst(parts.causes(run))
  const overview = [causes.length > 1 ? parts.recap(causes) : '', parts.remarks(run)].filter(Boolean)
  const findings = [
    ...overview.map((text) => () => code(text.trimEnd(), '')),
    ...causes.map((cause) => () => section(parts.describe(cause))),
  ]
  const sections = [heading]
  // Half of what is left at most, so that a later run still has room for its totals.
  let left = Math.min(MAX_BYTES, room / 2) - Buffer.byteLength(heading) - LAST_LINE_BYTES
  for (const [at, render] of findings.entries()) {
    const text = render()
    left -= Buffer.byteLength(text) + 1
    if (left < 0) {
      sections.push(`The log has ${Math.min(causes.length, findings.length - at)} more.\n`)
      break
    }
    sections.push(text)
  }
  const summary = `${sections.join('\n')}\n`
  return Buffer.byteLength(summary) <= room ? summary : ''
}

function section({ title, body }: ReturnType<Parts['describe']>): string {
  const name = title.slice(0, 500)
  const heading = `### ${fenceFor(name, 1)} ${name} ${fenceFor(name, 1)}\n`
  return body ? `${heading}\n${code(body, 'diff')}` : heading
}

function code(text: string, language: string): string {
  const kept = text.length > MAX_BODY ? `${text.slice(0, MAX_BODY)}\n[the log has the rest]` : text
  return `${fenceFor(kept, 3)}${language}\n${kept}\n${fenceFor(kept, 3)}\n`
}

/** More backticks than the text has in a row, so that it cannot close its own code. */
function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
  return '`'.repeat(Math.max(least, longest + 1))
}
