import type {
  Counts,
  GroupEndEvent,
  Outcome,
  OutputEvent,
  Path,
  ProblemEvent,
  RunEvent,
  TestEvent,
} from './events.js'
import { type NearbyOutput, RecentOutput } from './recent-output.js'

export type FailedTest = Outcome & NearbyOutput
export type Problem = ProblemEvent & NearbyOutput

export interface Progress {
  done: number
  total: number
  /** The total is the size of an earlier run. */
  estimated: boolean
}

/** A run so far, as reporters see it. It already takes in the event that comes with it. */
export interface RunState {
  readonly counts: Readonly<Counts>
  readonly failures: readonly FailedTest[]
  readonly problems: readonly Problem[]
  /** tap-report's own remarks on the input. They do not touch the verdict. */
  readonly warnings: readonly string[]
  /** The groups that are open. */
  readonly running: Path
  /** Absent while nothing says how long the run will be. */
  readonly progress: Progress | undefined
  /** Milliseconds since the start; at the end, the run's duration. Absent where there is no clock. */
  readonly elapsed: number | undefined
  /** Milliseconds since the last event. */
  readonly silentFor: number
  readonly ended: boolean
  /** The verdict: false until the run has ended. */
  readonly ok: boolean
}

export type RunResult = Pick<RunState, 'ok' | 'counts' | 'failures' | 'problems' | 'elapsed'>

export function resultOf({ ok, counts, failures, problems, elapsed }: RunState): RunResult {
  return { ok, counts, failures, problems, elapsed }
}

/** Whether anything has gone wrong so far. `ok` cannot say, since it is false until the end. */
export const isRed = ({ counts, problems }: Pick<RunState, 'counts' | 'problems'>): boolean =>
  counts.fail > 0 || problems.length > 0

interface OpenGroup {
  heading: boolean
  failedBefore: number
  failuresBefore: number
  problemsBefore: number
}

export const noCounts = (): Counts => ({ pass: 0, fail: 0, skip: 0, todo: 0 })

export const sumOf = ({ pass, fail, skip, todo }: Counts): number => pass + fail + skip + todo

/** How many failures back late details may belong. */
const MAX_LAG = 200

const samePath = (a: Path, b: Path) => a.length === b.length && a.every((name, at) => name === b[at])

/** The one reducer. It counts and gives the verdict, and keeps nothing of a test that passed. */
export class Run implements RunState {
  readonly counts = noCounts()
  readonly failures: FailedTest[] = []
  readonly problems: Problem[] = []
  readonly warnings: string[] = []
  running: Path = []
  elapsed: number | undefined
  silentFor = 0
  ended = false
  /** How many tests to expect where no plan comes first. */
  expected: Omit<Progress, 'done'> | undefined

  readonly #groups: OpenGroup[] = []
  readonly #output = new RecentOutput()
  #plannedPoints = 0
  #plannedTests = 0
  #topLevelPoints = 0

  get ok(): boolean {
    return this.ended && !isRed(this)
  }

  get progress(): Progress | undefined {
    const tests = sumOf(this.counts)
    if (this.#plannedTests) return { done: tests, total: this.#plannedTests, estimated: false }
    if (this.#plannedPoints)
      return { done: this.#topLevelPoints, total: this.#plannedPoints, estimated: false }
    return this.expected && { ...this.expected, done: tests }
  }

  apply(event: RunEvent): void {
    switch (event.type) {
      case 'test':
        this.#addTest(event)
        break
      case 'output':
        this.#addOutput(event)
        break
      case 'group-start':
        this.#groups.push({
          heading: event.heading ?? false,
          failedBefore: this.counts.fail,
          failuresBefore: this.failures.length,
          problemsBefore: this.problems.length,
        })
        this.running = [...event.path, event.name]
        break
      case 'group-end':
        this.#endGroup(event)
        break
      case 'plan':
        if (event.path.length > 0 || event.trailing) break
        if (event.deep) this.#plannedTests = event.count
        else this.#plannedPoints = this.#topLevelPoints + event.count
        break
      case 'problem':
        this.problems.push(this.#output.attachTo(structuredClone(event), 'crash'))
        break
      case 'run-end':
        this.#output.settle()
        this.elapsed = event.duration
        this.ended = true
        break
    }
  }

  /** What would close the groups that are still open, innermost first. */
  endsOfOpenGroups(): GroupEndEvent[] {
    return this.running
      .map((name, depth): GroupEndEvent => {
        return {
          type: 'group-end',
          name,
          path: this.running.slice(0, depth),
          status: 'fail',
          unfinished: true,
        }
      })
      .reverse()
  }

  #addTest(test: TestEvent): void {
    this.counts[test.status]++
    this.#countPoint()
    if (test.status === 'fail') this.#keepFailure(test)
    else this.#output.passTest()
  }

  #countPoint(): void {
    const depth = this.#groups.length
    if (depth === 0 || (depth === 1 && this.#groups[0]?.heading)) this.#topLevelPoints++
  }

  #keepFailure(outcome: Outcome): void {
    // A copy, since a string sliced from a chunk of input would keep the whole chunk alive.
    this.failures.push(this.#output.attachTo(structuredClone(outcome), 'failure'))
  }

  #endGroup(end: GroupEndEvent): void {
    const group = this.#groups.pop()
    if (!group) return
    if (!group.heading) this.#countPoint()
    if (end.name !== this.running.at(-1)) this.#rename(group, end)
    this.running = end.path

    if (end.status === 'todo') this.#excuse(group)
    if (end.status !== 'fail' || group.heading || end.unfinished) return
    const failedInside = this.counts.fail > group.failedBefore
    if (!failedInside) this.counts.fail++
    if (!failedInside || end.failure) this.#keepFailure(end)
  }

  /** A subtest with no `# Subtest` comment learns its name from its closing point. */
  #rename(group: OpenGroup, { name, path }: GroupEndEvent): void {
    for (const failure of this.failures.slice(group.failuresBefore)) {
      if (failure.path.length > path.length) failure.path = failure.path.with(path.length, name)
    }
  }

  #excuse(group: OpenGroup): void {
    const excused = this.counts.fail - group.failedBefore
    this.counts.fail -= excused
    this.counts.todo += excused
    this.failures.length = group.failuresBefore
    const inside = this.problems.splice(group.problemsBefore)
    for (const problem of inside) if (problem.code !== 'ok-parent') this.problems.push(problem)
  }

  /** Late details follow their own test, but standard error may be several tests behind. */
  #explainedBy({ kind, path }: OutputEvent, name: string): FailedTest | undefined {
    const named = this.failures
      .slice(-MAX_LAG)
      .filter((test) => test.name === name && samePath(test.path, path))
    return (kind === 'stderr' && named.find(({ failure }) => !failure?.location)) || named.at(-1)
  }

  #addOutput(output: OutputEvent): void {
    const { explains } = output
    const failed = explains && this.#explainedBy(output, explains.name)
    if (failed) failed.failure = structuredClone(explains.failure)
    else if (output.kind !== 'warning') this.#output.add(output)
    else if (!this.warnings.includes(output.text)) this.warnings.push(output.text)
  }
}
