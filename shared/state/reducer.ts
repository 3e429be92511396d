import type {
  Counts,
  GroupEndEvent,
  GroupStartEvent,
  OutputEvent,
  Path,
  PlanEvent,
  RunEvent,
  TestEvent,
} from '../events.js'
import { BaselineMarks } from './baseline-marks.js'
import { areNamesakes } from './identity.js'
import { RecentOutput } from './recent-output.js'
import { Remarks } from './remarks.js'
import {
  type BaselineTotals,
  type FailedTest,
  type GroupTotals,
  isRed,
  noCounts,
  type Problem,
  type Progress,
  type RunChange,
  type RunState,
  sumOf,
} from './state.js'

/** The run as it stood when a group opened. */
interface OpenGroup {
  heading: boolean
  counts: Counts
  failures: number
  problems: number
}

/** How many failures back late details may belong. */
const MAX_LAG = 200

const NOTHING: RunChange = {}
const COUNTED = { pass: { counted: 'pass' }, skip: { counted: 'skip' }, todo: { counted: 'todo' } } as const

/** Events to the run's state. It counts and gives the verdict, and keeps nothing of a test that passed. */
export class Reducer implements RunState {
  readonly counts = noCounts()
  readonly failures: FailedTest[] = []
  readonly problems: Problem[] = []
  readonly #remarks = new Remarks()
  readonly warnings = this.#remarks.warnings
  readonly notes = this.#remarks.notes
  readonly flaky = this.#remarks.flaky
  readonly skippedWithError = this.#remarks.skippedWithError
  /** The groups that are open. */
  path: Path = []
  /** Names that the input has announced, and that may yet become a group or a test. */
  upcoming: Path = []
  elapsed: number | undefined
  silentFor = 0
  ended = false
  /** How many tests to expect where no plan comes first. */
  expected: Omit<Progress, 'done'> | undefined

  readonly #groups: OpenGroup[] = []
  readonly #output = new RecentOutput()
  readonly #marks = new BaselineMarks()
  /** The latest result, which the events after it may still revise. */
  #latest: TestEvent | GroupEndEvent | undefined
  #latestIsKept = false
  #plannedPoints = 0
  #plannedTests = 0
  #topLevelPoints = 0

  get ok(): boolean {
    return this.ended && !isRed(this)
  }

  get baseline(): BaselineTotals | undefined {
    return this.#marks.totals
  }

  get running(): Path {
    return this.upcoming.length > 0 ? [...this.path, ...this.upcoming] : this.path
  }

  get progress(): Progress | undefined {
    const tests = sumOf(this.counts)
    if (this.#plannedTests) return { done: tests, total: this.#plannedTests, estimated: false }
    if (this.#plannedPoints)
      return { done: this.#topLevelPoints, total: this.#plannedPoints, estimated: false }
    return this.expected && { ...this.expected, done: tests }
  }

  /** What the innermost open group holds so far. */
  get groupTotals(): GroupTotals {
    const { counts: before = noCounts(), problems = 0 } = this.#groups.at(-1) ?? {}
    const { pass, fail, skip, todo } = this.counts
    return {
      counts: {
        pass: pass - before.pass,
        fail: fail - before.fail,
        skip: skip - before.skip,
        todo: todo - before.todo,
      },
      problems: this.problems.length - problems,
    }
  }

  apply(event: RunEvent): RunChange {
    if (this.upcoming.length > 0 && event.type !== 'output') this.upcoming = []
    switch (event.type) {
      case 'test':
        return this.#addTest(event)
      case 'output':
        return this.#addOutput(event)
      case 'group-start':
        return this.#startGroup(event)
      case 'group-end':
        return this.#endGroup(event)
      case 'plan':
        this.#addPlan(event)
        return NOTHING
      case 'problem': {
        const problem = this.#output.attachToProblem(structuredClone(event))
        this.problems.push(problem)
        return { problem }
      }
      case 'run-end':
        this.#output.settle()
        this.#marks.end()
        this.elapsed = event.duration
        this.ended = true
        return NOTHING
      default:
        return NOTHING
    }
  }

  /** What would close the groups that are still open, innermost first. */
  endsOfOpenGroups(): GroupEndEvent[] {
    const ends = this.path.map((name, depth): GroupEndEvent => {
      return { type: 'group-end', name, path: this.path.slice(0, depth), status: 'fail', unfinished: true }
    })
    return ends.reverse()
  }

  #addPlan({ path, trailing, deep, count }: PlanEvent): void {
    if (path.length > 0 || trailing) return
    if (deep) this.#plannedTests = count
    else this.#plannedPoints = this.#topLevelPoints + count
  }

  #addTest(test: TestEvent): RunChange {
    this.counts[test.status]++
    this.#countPoint(1)
    this.#setLatest(test)
    this.#marks.addTest(test)
    if (test.status === 'fail') return { counted: 'fail', failed: this.#keepFailure(test) }
    this.#output.passTest()
    return COUNTED[test.status]
  }

  #setLatest(result: TestEvent | GroupEndEvent): void {
    this.#latest = result
    this.#latestIsKept = false
    this.#remarks.addResult(result)
  }

  #countPoint(step: 1 | -1): void {
    const depth = this.#groups.length
    if (depth === 0 || (depth === 1 && this.#groups[0]?.heading)) this.#topLevelPoints += step
  }

  #keepFailure(outcome: TestEvent | GroupEndEvent): FailedTest {
    // A copy, since a string sliced from a chunk of input would keep the whole chunk alive. JSON is the quickest.
    const copy: typeof outcome = JSON.parse(JSON.stringify(outcome))
    const failed = this.#output.attachToFailure(copy, outcome.type === 'test')
    this.failures.push(failed)
    this.#latestIsKept = true
    this.#marks.addFailure()
    return failed
  }

  #startGroup({ name, path, heading, replacesTest }: GroupStartEvent): RunChange {
    const change = replacesTest ? this.#withdrawTest() : NOTHING
    const { pass, fail, skip, todo } = this.counts
    const failures = this.failures.length
    const problems = this.problems.length
    this.#groups.push({ heading: !!heading, counts: { pass, fail, skip, todo }, failures, problems })
    this.path = [...path, name]
    return change
  }

  #withdrawTest(): RunChange {
    if (this.#latest?.type !== 'test') return NOTHING
    const { status } = this.#latest
    this.counts[status]--
    this.#countPoint(-1)
    if (this.#latestIsKept) this.failures.pop()
    this.#remarks.withdrawLatest()
    this.#latest = undefined
    return { withdrawn: status }
  }

  #endGroup(end: GroupEndEvent): RunChange {
    const open = this.#groups.at(-1)
    if (!open) return NOTHING
    if (end.name !== this.path.at(-1)) this.#rename(open, end)
    const change = open.heading ? NOTHING : this.#judge(open, end)
    const group = this.groupTotals
    this.#output.closeGroup(
      this.#groups.length,
      this.failures.length > open.failures ? this.failures.at(-1) : undefined,
    )
    this.#groups.pop()
    if (!open.heading) this.#countPoint(1)
    this.path = end.path
    return change === NOTHING ? { group } : { ...change, group }
  }

  /** A group is one failure if it failed and nothing in it did. Its own error is kept either way. */
  #judge(open: OpenGroup, end: GroupEndEvent): RunChange {
    this.#setLatest(end)
    if (end.status === 'todo') return this.#excuse(open)
    if (end.status !== 'fail' || end.unfinished) return NOTHING
    if (this.groupTotals.counts.fail > 0) return end.failure ? { failed: this.#keepFailure(end) } : NOTHING
    this.counts.fail++
    return { counted: 'fail', failed: this.#keepFailure(end) }
  }

  /** A subtest with no `# Subtest` comment learns its name from its closing point. */
  #rename(open: OpenGroup, { name, path }: GroupEndEvent): void {
    for (const inside of [...this.failures.slice(open.failures), ...this.problems.slice(open.problems)]) {
      if (inside.path.length > path.length) inside.path = inside.path.with(path.length, name)
    }
  }

  #excuse(open: OpenGroup): RunChange {
    const { fail } = this.groupTotals.counts
    this.counts.fail -= fail
    this.counts.todo += fail
    const inside = this.problems.splice(open.problems)
    for (const problem of inside) if (problem.code !== 'ok-parent') this.problems.push(problem)
    const excusedProblems = inside.filter(({ code }) => code === 'ok-parent')
    return {
      excused: this.failures.splice(open.failures),
      ...(excusedProblems.length > 0 && { excusedProblems }),
    }
  }

  #addOutput(output: OutputEvent): RunChange {
    if (output.changes) {
      this.#marks.addChanges(output.changes, output.path, this.failures)
      return NOTHING
    }
    const change = output.explains && this.#explain(output, output.explains)
    if (change) return change
    if (!this.#remarks.addOutput(output)) this.#output.add(output)
    return NOTHING
  }

  #explain(
    { kind, path }: OutputEvent,
    explains: NonNullable<OutputEvent['explains']>,
  ): RunChange | undefined {
    const { name, failure, namesakesSince } = explains
    const latest = this.#latest
    const meansLatest = latest && !namesakesSince && areNamesakes(latest, { path, name })
    if (meansLatest && latest.status === 'skip') {
      this.#remarks.explainLatest(latest, failure)
      return NOTHING
    }
    if (meansLatest && latest.status === 'fail' && !this.#latestIsKept) {
      // A group that had failed only through its tests has an error of its own after all.
      return { failed: this.#keepFailure({ ...latest, failure }) }
    }
    const named = this.failures.slice(-MAX_LAG).filter((test) => areNamesakes(test, { path, name }))
    // A saved run may not say which is meant. Its standard error then explains the first that has no place.
    const unplaced =
      kind === 'stderr' && namesakesSince === undefined && named.find((test) => !test.failure?.location)
    const explained = unplaced || named.at(-1 - (namesakesSince ?? 0))
    if (!explained) return undefined
    explained.failure = structuredClone(failure)
    return { explained }
  }
}
