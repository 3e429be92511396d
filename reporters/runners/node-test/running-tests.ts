import type { RunnerRun } from '../results/runner-run.js'
import type { NodeTestData } from './types.js'

const keyOf = ({ file, line, column, name }: NodeTestData) => `${file}:${line}:${column} ${name}`

/** Tells the run which tests are running. node:test says the same of the suites around them, which are left out. */
export class RunningTests {
  readonly #run: RunnerRun
  /** The last test or suite to start at each level. */
  readonly #open: NodeTestData[] = []

  constructor(run: RunnerRun) {
    this.#run = run
  }

  start(data: NodeTestData): void {
    this.#open.splice(data.nesting)
    const parent = this.#open.at(-1)
    if (parent) this.end(parent)
    this.#open.push(data)
    this.#run.testStarted(
      keyOf(data),
      this.#open.map(({ name }) => name),
    )
  }

  end(data: NodeTestData): void {
    this.#run.testEnded(keyOf(data))
  }
}
