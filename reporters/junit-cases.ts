import type { Cause } from '../shared/causes/causes.js'
import type { Outcome, Path, PlanEvent, RunEvent } from '../shared/events.js'
import { testList } from '../shared/state/revisable-list.js'
import type { FailedTest, Problem, RunChange, RunState } from '../shared/state/state.js'
import { samePath } from '../shared/state/test-names.js'
import { isSourceFile } from '../shared/text/source-file.js'
import type { Parts } from './contract.js'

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
  failed?: FailedTest | undefined
  /** The totals do not count it. If it failed, it is a group's own error, beside the failures in that group. */
  uncounted?: boolean
}

/** Whether a group is named after a file. `loads index.js` and `Node.js` only end like one. */
const namesFile = (group: string) => isSourceFile(group) && !/\s|^[A-Z][a-z]+\.js$/.test(group)

/** Gathers the cases of a run. They are judged at its end, since a todo group may excuse a failure. */
export class Testcases {
  readonly #parts: Parts
  readonly #recorded = testList<Recorded>()

  constructor(parts: Parts) {
    this.#parts = parts
  }

  add(event: RunEvent, change: RunChange): void {
    const { counted, failed } = change
    this.#recorded.revise(event, change)
    const outcome = event.type === 'test' ? event : failed
    if (outcome) this.#recorded.add({ ...outcome, failed, uncounted: !counted })
    else if (event.type === 'plan' && this.#skipsAll(event)) this.#recorded.add(skippedDocument(event))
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
    const { status, failed, uncounted } = recorded
    const test = failed ?? recorded
    const { path, name, duration, reason, failure, attempts = 1 } = test
    const known = { path, name, duration, file: fileOf(test) }
    const details = () => this.#describe([{ outputBefore: [], outputAfter: [], ...test }], []).body
    if (status === 'fail') {
      const message = failure?.message?.split('\n', 1)[0] ?? name
      return { ...known, element: uncounted ? 'error' : 'failure', message, text: details() }
    }
    if (status !== 'pass') {
      const message = status === 'skip' ? reason : ['todo', reason].filter(Boolean).join(': ')
      return { ...known, element: 'skipped', message, text: failure && details() }
    }
    if (attempts <= 1) return known
    const message = `passed on attempt ${attempts}`
    return { ...known, element: 'flakyFailure', message, text: failure && details() }
  }

  /** Describes one failure or problem by itself, so that its test case has all the details. */
  #describe(failures: FailedTest[], problems: Problem[]): ReturnType<Parts['describe']> {
    return this.#parts.describe(this.#parts.causes({ failures, problems })[0] as Cause)
  }

  #ofProblem(problem: Problem): Testcase {
    const { title, body } = this.#describe([], [problem])
    return {
      path: problem.path,
      name: problem.message,
      file: fileOf(problem),
      element: 'error',
      message: title,
      text: body,
    }
  }
}

const skippedDocument = ({ path, reason }: PlanEvent): Outcome => ({
  path,
  name: 'all tests',
  status: 'skip',
  reason,
})

const fileOf = ({ file, failure, path }: Pick<Outcome, 'file' | 'failure' | 'path'>) =>
  file ?? failure?.location?.file ?? path.find(namesFile)
