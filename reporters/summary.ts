import type { Outcome, Status, TestEvent } from '../shared/events.js'
import { type GroupTotals, noCounts, type RunState, sumOf } from '../shared/state/state.js'
import type { Parts, Reporter } from './contract.js'
import { SLOW_MS } from './parts/duration.js'
import { groupRow, type Subtotal, statusOf } from './parts/group-row.js'

const NAME_WIDTH = 32
const FACTS_WIDTH = 28
const SLOWEST = 5
const STATUSES = ['pass', 'fail', 'skip', 'todo'] as const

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

  function row(name: string, subtotal: Subtotal, status: Status): string {
    rows++
    return `${groupRow({ ...subtotal, name, status }, Math.min(NAME_WIDTH, (parts.columns ?? 80) - FACTS_WIDTH), parts)}\n`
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

  function endGroup(
    { name, status, duration }: Outcome,
    { counts, problems }: GroupTotals,
  ): string | undefined {
    if (sumOf(counts) === 0 && !problems) return undefined
    for (const each of STATUSES) grouped[each] += counts[each]
    const shown = problems ? 'fail' : status === 'todo' ? status : statusOf(counts)
    return row(name, { counts, problems, time: duration ?? group.time }, shown)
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
        if (event.path.length === 0 && change.group) return endGroup(event, change.group)
      }
      return event.type === 'run-end' ? end(run) : undefined
    },

    live(run) {
      const newest = latest ? [`${mark(latest.status)} ${colors.dim(parts.clean(latest.name))}`] : []
      return [...parts.running(run), ...newest, parts.totals(run).trimEnd()]
    },
  }
}
