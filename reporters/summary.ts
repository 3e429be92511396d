import type { Counts, Outcome, Status, TestEvent } from '../shared/events.js'
import { type GroupTotals, noCounts, type RunState, sumOf } from '../shared/state/state.js'
import { padEnd, widthOf } from '../shared/terminal/width.js'
import { plural } from '../shared/text/words.js'
import type { Parts, Reporter } from './contract.js'
import { SLOW_MS } from './parts/duration.js'

const NAME_WIDTH = 32
const SLOWEST = 5
const STATUSES = ['pass', 'fail', 'skip', 'todo'] as const

interface Subtotal {
  counts: Counts
  /** The sum of the tests' own times, if any has one. */
  time: number | undefined
}

/** One row for each top-level group, then the failures, what was not run, and what was slow. */
export function summary(parts: Parts): Reporter {
  const { colors, mark, hang } = parts
  /** What the rows so far have counted. The other tests are in no group. */
  const grouped = noCounts()
  const ungrouped: Pick<Subtotal, 'time'> = { time: undefined }
  const notRun: string[] = []
  const slowest: { title: string; duration: number }[] = []
  /** The time of the top-level group that is open. The reducer keeps its counts. */
  const group: Pick<Subtotal, 'time'> = { time: undefined }
  let latest: TestEvent | undefined
  let rows = 0

  function row(name: string, { counts, time }: Subtotal, status: Status, problems = 0): string {
    rows++
    const counted = [parts.counts(counts), problems > 0 && colors.red(plural(problems, 'problem'))].filter(
      Boolean,
    )
    const facts = counted.join(', ') + (time === undefined ? '' : `  ${colors.dim(parts.duration(time))}`)
    const width = Math.min(NAME_WIDTH, (parts.columns ?? 80) - 28)
    const label = parts.clean(name)
    if (
      parts.columns === undefined ||
      4 + Math.max(width, widthOf(label)) + widthOf(facts) <= parts.columns
    ) {
      return `${mark(status)} ${padEnd(label, width)}  ${facts}\n`
    }
    return `${mark(status)} ${hang(label, 2)}\n    ${hang(facts, 4)}\n`
  }

  function noteExcuse(outcome: Outcome): void {
    if (outcome.status !== 'skip' && outcome.status !== 'todo') return
    const text = parts.title(outcome.path, outcome.name) + parts.excuse(outcome)
    notRun.push(`${mark(outcome.status)} ${hang(text, 2)}\n`)
  }

  function noteTest(test: TestEvent): void {
    const { path, name, status, duration } = test
    latest = test
    noteExcuse(test)
    if (!duration) return
    const subtotal = path.length === 0 ? ungrouped : group
    subtotal.time = (subtotal.time ?? 0) + duration
    if (duration < SLOW_MS || duration <= (slowest[SLOWEST - 1]?.duration ?? 0) || status === 'skip') return
    slowest.push({ title: parts.title(path, name), duration })
    slowest.sort((a, b) => b.duration - a.duration).splice(SLOWEST)
  }

  function groupRow(
    { name, status, duration }: Outcome,
    { counts, problems }: GroupTotals,
  ): string | undefined {
    if (sumOf(counts) === 0 && !problems) return undefined
    for (const each of STATUSES) grouped[each] += counts[each]
    const shown = problems ? 'fail' : status === 'todo' ? status : statusOf(counts)
    return row(name, { counts, time: duration ?? group.time }, shown, problems)
  }

  function end(run: RunState): string {
    const counts = noCounts()
    for (const each of STATUSES) counts[each] = run.counts[each] - grouped[each]
    const rest =
      sumOf(counts) > 0
        ? row(
            rows > 0 ? 'other tests' : 'all tests',
            { ...ungrouped, counts },
            rows === 0 && !run.ok ? 'fail' : statusOf(counts),
          )
        : ''
    const times = slowest.map(
      ({ title, duration }) => `${parts.duration(duration).padStart(8)}  ${hang(title, 10)}\n`,
    )
    const slow = times.length > 0 ? `${colors.dim('Slowest:')}\n${times.join('')}` : ''
    return rest + (rows > 0 ? '\n' : '') + parts.closing(run, { blocks: [notRun.join(''), slow] })
  }

  return {
    event(event, run, change = {}) {
      if (event.type === 'test') noteTest(event)
      else if (event.type === 'plan' && event.count === 0)
        noteExcuse({ ...event, name: 'no tests', status: 'skip' })
      else if (event.type === 'group-start' && event.path.length === 0) {
        group.time = undefined
      } else if (event.type === 'group-end') {
        noteExcuse(event)
        if (event.path.length === 0 && change.group) return groupRow(event, change.group)
      }
      return event.type === 'run-end' ? end(run) : undefined
    },

    live(run) {
      const newest = latest ? [`${mark(latest.status)} ${colors.dim(parts.clean(latest.name))}`] : []
      return [...parts.running(run), ...newest, parts.totals(run).trimEnd()]
    },
  }
}

function statusOf({ pass, fail, skip }: Counts): Status {
  if (fail > 0) return 'fail'
  if (pass > 0) return 'pass'
  return skip > 0 ? 'skip' : 'todo'
}
