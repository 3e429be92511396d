import type { Counts, Outcome, Status, TestEvent } from '../shared/events.js'
import { type GroupTotals, noCounts, type RunState, sumOf } from '../shared/run/state.js'
import { padEnd, widthOf } from '../shared/terminal/width.js'
import { plural } from '../shared/text/words.js'
import type { Parts, Reporter } from './contract.js'
import { closing, findings } from './parts/closing.js'
import { block, hanging } from './parts/page.js'
import { excuseOf, marksOf, runningLines } from './parts/status.js'
import { countsOf } from './parts/totals.js'

const NAME_WIDTH = 32
const SLOWEST = 5

interface Subtotal {
  counts: Counts
  /** The sum of the tests' own times, if any has one. */
  time: number | undefined
}

/** One row a top-level group, then the failures, what was not run, and what was slow. */
export function summary(parts: Parts): Reporter {
  const { colors } = parts
  const marks = marksOf(parts)
  const ungrouped: Subtotal = { counts: noCounts(), time: undefined }
  const notRun: string[] = []
  const slowest: { title: string; duration: number }[] = []
  let group: Pick<Subtotal, 'time'> = { time: undefined }
  let latest: TestEvent | undefined
  let rows = 0

  function row(name: string, { counts, time }: Subtotal, status: Status, problems = 0): string {
    rows++
    const counted = [
      ...countsOf(counts, parts),
      ...(problems > 0 ? [colors.red(plural(problems, 'problem'))] : []),
    ]
    const facts = counted.join(', ') + (time === undefined ? '' : `  ${colors.dim(parts.duration(time))}`)
    const width = Math.min(NAME_WIDTH, (parts.columns ?? 80) - 28)
    const label = parts.clean(name)
    if (
      parts.columns === undefined ||
      4 + Math.max(width, widthOf(label)) + widthOf(facts) <= parts.columns
    ) {
      return `${marks[status]} ${padEnd(label, width)}  ${facts}\n`
    }
    return `${marks[status]} ${hanging(label, 2, parts.columns)}\n    ${hanging(facts, 4, parts.columns)}\n`
  }

  function noteExcuse(outcome: Outcome): void {
    if (outcome.status !== 'skip' && outcome.status !== 'todo') return
    const text = parts.title(outcome.path, outcome.name) + excuseOf(outcome, parts)
    notRun.push(`${marks[outcome.status]} ${hanging(text, 2, parts.columns)}`)
  }

  function noteTest(test: TestEvent): void {
    const { path, name, status, duration } = test
    latest = test
    noteExcuse(test)
    if (path.length === 0) ungrouped.counts[status]++
    if (!duration) return
    const subtotal = path.length === 0 ? ungrouped : group
    subtotal.time = (subtotal.time ?? 0) + duration
    if (duration <= (slowest[SLOWEST - 1]?.duration ?? 0) || status === 'skip') return
    slowest.push({ title: parts.title(path, name), duration })
    slowest.sort((a, b) => b.duration - a.duration).splice(SLOWEST)
  }

  function groupRow(
    { name, status, duration }: Outcome,
    { counts, problems }: GroupTotals,
  ): string | undefined {
    if (sumOf(counts) === 0 && !problems) return undefined
    const mark = problems ? 'fail' : status === 'todo' ? status : statusOf(counts)
    return row(name, { counts, time: duration ?? group.time }, mark, problems)
  }

  function end(run: RunState): string {
    const { counts } = ungrouped
    const rest =
      sumOf(counts) > 0
        ? row(
            rows > 0 ? 'other tests' : 'all tests',
            ungrouped,
            rows === 0 && !run.ok ? 'fail' : statusOf(counts),
          )
        : ''
    const times = slowest.map(
      ({ title, duration }) =>
        `${parts.duration(duration).padStart(8)}  ${hanging(title, 10, parts.columns)}`,
    )
    const slow = times.length > 0 ? block([colors.dim('Slowest:'), ...times]) : ''
    return rest + (rows > 0 ? '\n' : '') + closing([...findings(run, parts), block(notRun), slow], run, parts)
  }

  return {
    event(event, run, change = {}) {
      if (change.withdrawn && latest?.path.length === 0) ungrouped.counts[change.withdrawn]--
      if (event.type === 'test') noteTest(event)
      else if (event.type === 'plan' && event.count === 0)
        noteExcuse({ ...event, name: 'no tests', status: 'skip' })
      else if (event.type === 'group-start' && event.path.length === 0) {
        group = { time: undefined }
      } else if (event.type === 'group-end') {
        noteExcuse(event)
        if (event.path.length === 0 && change.group) return groupRow(event, change.group)
      }
      return event.type === 'run-end' ? end(run) : undefined
    },

    live(run) {
      const newest = latest ? [`${marks[latest.status]} ${colors.dim(parts.clean(latest.name))}`] : []
      return [...runningLines(run, parts), ...newest, parts.totals(run).trimEnd()]
    },
  }
}

function statusOf({ pass, fail, skip }: Counts): Status {
  if (fail > 0) return 'fail'
  if (pass > 0) return 'pass'
  return skip > 0 ? 'skip' : 'todo'
}
