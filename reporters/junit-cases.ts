import type { Cause } from '../shared/causes/cause.js'
import { causesOf } from '../shared/causes/causes.js'
import { headOf } from '../shared/diff/graphemes.js'
import type { Outcome, Path, PlanEvent, RunEvent } from '../shared/events.js'
import { testList } from '../shared/state/revisable-list.js'
import type { FailedTest, Problem, RunChange, RunState } from '../shared/state/state.js'
import { samePath } from '../shared/state/test-names.js'
import { describeCause } from './parts/failure/cause.js'
import { headlineOf } from './parts/failure/problem.js'
import type { Page } from './parts/page.js'
import { wholeSummaryOf } from './parts/recap/cause-summary.js'
import { fileOf, type Kinds, kindsAfter, withoutShards } from './parts/test-origins.js'

const MAX_MESSAGE = 1000

/** The element inside a case. A plain pass has none. */
export type CaseElement = 'failure' | 'error' | 'skipped' | 'flakyFailure'

export interface Testcase {
  path: Path
  name: string
  file?: string | undefined
  duration?: number | undefined
  element?: CaseElement
  message?: string | undefined
  text?: string | undefined
}

interface Recorded extends Outcome {
  kinds: Kinds
  failed?: FailedTest | undefined
}

/** Gathers the cases of a run. They are judged at its end, since a todo group may excuse a failure. */
export class Testcases {
  readonly #page: Page
  readonly #recorded = testList<Recorded>()
  readonly #kindsOfProblems = new WeakMap<Problem, Kinds>()
  #kinds: Kinds = []

  constructor(page: Page) {
    this.#page = page
  }

  /** What the open groups stand for. */
  get kinds(): Kinds {
    return this.#kinds
  }

  add(event: RunEvent, change: RunChange): void {
    const { failed, problem } = change
    const kinds = this.#kinds
    this.#kinds = kindsAfter(event, kinds)
    this.#recorded.revise(event, change)
    const outcome = event.type === 'test' ? event : failed
    if (outcome) this.#recorded.add({ ...outcome, kinds, failed })
    else if (problem) this.#kindsOfProblems.set(problem, kinds)
    else if (event.type === 'plan' && this.#skipsAll(event))
      this.#recorded.add({ ...skippedDocument(event), kinds })
  }

  /** Never empty, since Jenkins rejects a report with no case. */
  all(run: RunState): Testcase[] {
    const cases = [
      ...this.#recorded.entries.map((each) => this.#ofTest(each)),
      ...run.problems.map((problem) => this.#ofProblem(problem)),
    ]
    return cases.length > 0 ? cases : [{ path: [], name: 'no tests', element: 'skipped' }]
  }

  #skipsAll({ count, deep, path, trailing }: PlanEvent): boolean {
    const previous = this.#recorded.entries.at(-1)?.path
    return count === 0 && !deep && !(trailing && previous && samePath(previous, path))
  }

  #ofTest(recorded: Recorded): Testcase {
    const { status, failed, kinds } = recorded
    const test = failed ?? recorded
    const { name, duration, reason, failure, attempts = 1 } = test
    const path = withoutShards(test.path, kinds, test.file && this.#page.project.show(test.file))
    const known = { path, name, duration, file: fileOf(test, kinds) }
    const details = () => this.#detailsOf([{ outputBefore: [], outputAfter: [], ...test }], [])
    if (status === 'fail') {
      const { message = 'failed with no message', text } = details()
      return { ...known, element: failed?.uncounted ? 'error' : 'failure', message, text }
    }
    if (status !== 'pass') {
      const message = status === 'skip' ? reason : ['todo', reason].filter(Boolean).join(': ')
      return { ...known, element: 'skipped', message, text: failure && details().text }
    }
    if (attempts <= 1) return known
    const message = `passed on attempt ${attempts}`
    return { ...known, element: 'flakyFailure', message, text: failure && details().text }
  }

  #ofProblem(problem: Problem): Testcase {
    const kinds = this.#kindsOfProblems.get(problem) ?? []
    const { message, text } = this.#detailsOf([], [problem])
    return {
      path: withoutShards(problem.path, kinds),
      name: problem.message,
      file: fileOf(problem, kinds),
      element: 'error',
      message: message || headlineOf(problem, this.#page),
      text,
    }
  }

  /** Describes one failure or problem by itself, so that its test case has all the details. */
  #detailsOf(failures: FailedTest[], problems: Problem[]): Pick<Testcase, 'message' | 'text'> {
    const [cause] = causesOf({ failures, problems }) as [Cause]
    return {
      message: headOf(wholeSummaryOf(cause, this.#page), MAX_MESSAGE) || undefined,
      text: describeCause(cause, this.#page).body,
    }
  }
}

const skippedDocument = ({ path, reason }: PlanEvent): Outcome => ({
  path,
  name: 'all tests',
  status: 'skip',
  reason,
})
