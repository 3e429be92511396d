import type {
  Changes,
  Counts,
  GroupEndEvent,
  GroupStartEvent,
  OutputEvent,
  Path,
  PlanEvent,
  ProblemEvent,
  RunEvent,
  Status,
  TestEvent,
} from '../events.js'
import { type NearbyOutput, RecentOutput } from './recent-output.js'
import { RevisableList } from './revisable-list.js'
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
import { sameNameAndPath } from './test-names.js'
import { Remarks } from './warnings-and-notes.js'

/** The run as it stood when a group opened. */
interface OpenGroup {
  heading: boolean
  counts: Counts
  failures: number
  problems: number
}

/** Details that come late are matched with this many of the last failures. */
const LATE_DETAILS_REACH = 200

const NOTHING: RunChange = {}
const COUNTED = { pass: { counted: 'pass' }, skip: { counted: 'skip' }, todo: { counted: 'todo' } } as const

/** Turns events into the run's state. It counts and gives the verdict, and keeps nothing of a test that passed. */
export class Reducer implements RunState {
  readonly counts = noCounts()
  readonly #failures = new RevisableList<FailedTest>(() => undefined)
  readonly failures: readonly FailedTest[] = this.#failures.entries
  /** A todo group excuses failures, so it cannot be wrong to call it `ok`. It excuses no other problem. */
  readonly #problems = new RevisableList<Problem>((problem) =>
    problem.code === 'ok-parent' ? undefined : problem,
  )
  readonly problems: readonly Problem[] = this.#problems.entries
  readonly #remarks = new Remarks()
  readonly warnings = this.#remarks.warnings
  readonly notes = this.#remarks.notes
  readonly flaky = this.#remarks.flaky
  readonly skippedWithError = this.#remarks.skippedWithError
  readonly passingTodos = this.#remarks.passingTodos
  readonly partial = this.#remarks.partial
  /** The groups that are open. */
  path: Path = []
  runningTests: readonly Path[] = []
  elapsed: number | undefined
  silentFor = 0
  ended = false

  /** Names that the input has announced, and that may yet become a group or a test. */
  #announced: Path = []
  /** How many tests to expect where no plan comes first. */
  #expected: Omit<Progress, 'done'> | undefined
  #baseline: BaselineTotals | undefined
  readonly #groups: OpenGroup[] = []
  readonly #output = new RecentOutput()
  /** The failure or problem that no result has followed yet. The logs that come now are its `outputAfter`. */
  #awaitingOutput: NearbyOutput | undefined
  /** The latest result, which the events after it may still revise. */
  #latest: TestEvent | GroupEndEvent | undefined
  #latestIsInFailures = false
  #plannedPoints = 0
  #plannedTests = 0
  #topLevelPoints = 0

  get ok(): boolean {
    return this.ended && !isRed(this)
  }

  get uncounted(): boolean {
    return this.#remarks.uncounted
  }

  get baseline(): BaselineTotals | undefined {
    return this.#baseline
  }

  get running(): Path {
    return this.#announced.length > 0 ? [...this.path, ...this.#announced] : this.path
  }

  get progress(): Progress | undefined {
    const tests = sumOf(this.counts)
    if (this.#plannedTests) return { done: tests, total: this.#plannedTests, estimated: false }
    if (this.#plannedPoints)
      return { done: this.#topLevelPoints, total: this.#plannedPoints, estimated: false }
    return this.#expected && { ...this.#expected, done: tests }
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

  /** Shows names as running, until the next result says what they are. */
  announce(names: Path): void {
    this.#announced = names
  }

  /** Gives the progress a total, for as long as no plan does. */
  expectTests(total: number, estimated: boolean): void {
    this.#expected = { total, estimated }
  }

  tick(elapsed: number, silentFor: number): void {
    this.elapsed = elapsed
    this.silentFor = silentFor
  }

  apply(event: RunEvent): RunChange {
    if (this.#announced.length > 0 && event.type !== 'output') this.#announced = []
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
      case 'problem':
        return this.#addProblem(event)
      case 'run-end':
        this.#giveOutputAfter()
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

  /**
   * A `redundant` problem is not kept if the run has a failure or problem already. Plugins still get `change.problem`.
   */
  #addProblem({ redundant, ...event }: ProblemEvent): RunChange {
    if (redundant && (this.counts.fail > 0 || this.problems.length > 0))
      return { problem: { ...event, redundant, outputBefore: [], outputAfter: [] } }
    const problem = Object.assign(structuredClone(event), this.#output.takeForProblem(!!event.failure))
    this.#problems.add(problem)
    this.#awaitingOutput = problem
    return { problem }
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
    if (test.status === 'fail') return { counted: 'fail', failed: this.#keepFailure(test) }
    this.#giveOutputAfter()
    this.#output.passTest()
    return COUNTED[test.status]
  }

  #setLatest(result: TestEvent | GroupEndEvent): void {
    this.#latest = result
    this.#latestIsInFailures = false
    this.#remarks.addResult(result)
  }

  /** A plan counts the points at the top level. A heading is no level of its own. */
  #countPoint(step: 1 | -1): void {
    const depth = this.#groups.length
    if (depth === 0 || (depth === 1 && this.#groups[0]?.heading)) this.#topLevelPoints += step
  }

  #keepFailure(outcome: TestEvent | GroupEndEvent): FailedTest {
    // A copy, since a string sliced from a chunk of input would keep the whole chunk alive. JSON is the quickest.
    const copy: typeof outcome = JSON.parse(JSON.stringify(outcome))
    const failed = Object.assign(copy, this.#output.takeForFailure(outcome.type === 'test'))
    this.#failures.add(failed)
    this.#awaitingOutput = failed
    this.#latestIsInFailures = true
    // A failure that comes after the comparison with the baseline was not compared, so it cannot be allowed.
    if (this.#baseline?.allowed) this.#baseline = { ...this.#baseline, allowed: false }
    return failed
  }

  #keepUncounted(group: TestEvent | GroupEndEvent): RunChange {
    return { failed: Object.assign(this.#keepFailure(group), { uncounted: true as const }) }
  }

  /** Called once no later failure can claim the logs that have come since the last one. */
  #giveOutputAfter(): void {
    if (this.#awaitingOutput) this.#awaitingOutput.outputAfter = this.#output.takeSinceLastFailure()
    this.#awaitingOutput = undefined
  }

  #startGroup(start: GroupStartEvent): RunChange {
    const withdrawn = start.replacesTest && this.#withdrawTest()
    const removed = this.#failures.revise(start, { withdrawn: withdrawn === 'fail' })
    this.#problems.revise(start, {})
    const { pass, fail, skip, todo } = this.counts
    const failures = this.failures.length
    const problems = this.problems.length
    this.#groups.push({ heading: !!start.heading, counts: { pass, fail, skip, todo }, failures, problems })
    this.path = [...start.path, start.name]
    return withdrawn ? { withdrawn, ...(removed.length > 0 && { removed }) } : NOTHING
  }

  #withdrawTest(): Status | undefined {
    if (this.#latest?.type !== 'test') return undefined
    const { status } = this.#latest
    this.counts[status]--
    this.#countPoint(-1)
    this.#remarks.withdrawLatest()
    this.#latest = undefined
    return status
  }

  #endGroup(end: GroupEndEvent): RunChange {
    const open = this.#groups.at(-1)
    if (!open) return NOTHING
    const isTodo = !open.heading && end.status === 'todo'
    const failures = this.#failures.revise(end, { excused: isTodo })
    const problems = this.#problems.revise(end, { excused: isTodo })
    if (!open.heading) this.#setLatest(end)
    const change = open.heading ? NOTHING : isTodo ? this.#excuse(failures, problems) : this.#judge(end)
    const group = this.groupTotals
    this.#closeOutput(this.failures.length > open.failures ? this.failures.at(-1) : undefined)
    this.#groups.pop()
    if (!open.heading) this.#countPoint(1)
    this.path = end.path
    return change === NOTHING ? { group } : { ...change, group }
  }

  /** A group is one failure if it failed and nothing in it did. Its own error is kept either way. */
  #judge(end: GroupEndEvent): RunChange {
    if (end.status !== 'fail' || end.unfinished) return NOTHING
    if (this.groupTotals.counts.fail > 0) return end.failure ? this.#keepUncounted(end) : NOTHING
    this.counts.fail++
    return { counted: 'fail', failed: this.#keepFailure(end) }
  }

  #excuse(excused: readonly FailedTest[], excusedProblems: readonly Problem[]): RunChange {
    const { fail } = this.groupTotals.counts
    this.counts.fail -= fail
    this.counts.todo += fail
    const removed = [...excused, ...excusedProblems]
    return {
      excused,
      ...(excusedProblems.length > 0 && { excusedProblems }),
      ...(removed.length > 0 && { removed }),
    }
  }

  /** What the innermost group wrote after its last failure goes to that one. */
  #closeOutput(lastFailure: FailedTest | undefined): void {
    this.#giveOutputAfter()
    const lines = this.#output.closeGroup(this.#groups.length)
    if (lastFailure && lines.length > 0)
      lastFailure.fileOutput = [...(lastFailure.fileOutput ?? []), ...lines]
  }

  #markFailures({ known, changed = [], fixed, missing, skipped, allowKnown }: Changes): void {
    const [isKnown, isChanged] = [new Set(known), new Set(changed)]
    for (const [at, failed] of this.failures.entries()) {
      failed.baseline = isKnown.has(at) ? 'known' : 'new'
      if (isChanged.has(at)) failed.changed = true
      else delete failed.changed
    }
    const fresh = this.failures.length - known.length
    const allowed = !!allowKnown && fresh === 0 && known.length > 0
    this.#baseline = {
      new: fresh,
      known: known.length,
      ...(changed.length > 0 && { changed: changed.length }),
      fixed,
      missing,
      skipped,
      allowed,
    }
  }

  #addOutput(output: OutputEvent): RunChange {
    if (output.changes) {
      this.#markFailures(output.changes)
      return NOTHING
    }
    const change = output.explains && this.#explain(output, output.explains)
    if (change) return change
    if (output.afterTests) this.#giveOutputAfter()
    if (!this.#remarks.addOutput(output)) this.#output.add(output)
    return NOTHING
  }

  /** Gives late details to their test. Nothing if there is no such test, and the text is then a log. */
  #explain(
    { kind, path }: OutputEvent,
    explains: NonNullable<OutputEvent['explains']>,
  ): RunChange | undefined {
    const { name, failure, namesakesSince } = explains
    const latest = this.#latest
    const meansLatest = latest && !namesakesSince && sameNameAndPath(latest, { path, name })
    if (meansLatest && latest.status === 'skip') {
      this.#remarks.explainLatest(latest, failure)
      return NOTHING
    }
    if (meansLatest && latest.status === 'fail' && !this.#latestIsInFailures) {
      // A group that had failed only through its tests has an error of its own after all.
      return this.#keepUncounted({ ...latest, failure })
    }
    const named = this.failures
      .slice(-LATE_DETAILS_REACH)
      .filter((test) => sameNameAndPath(test, { path, name }))
    // Older saved runs have no `namesakesSince`. Standard error then explains the first that has no location.
    const unplaced =
      kind === 'stderr' && namesakesSince === undefined && named.find((test) => !test.failure?.location)
    const explained = unplaced || named.at(-1 - (namesakesSince ?? 0))
    if (!explained) return undefined
    explained.failure = structuredClone(failure)
    return { explained }
  }
}
