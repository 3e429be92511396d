import type { Failure } from '../../../shared/events.js'
import { mayOpenCrashDump, readFinalError } from '../../../shared/failure/crash-dump.js'
import { withoutRequireStack } from '../../../shared/failure/messages/import-error.js'
import { appendTo } from '../../../shared/lists.js'
import { WholeLines } from '../process/whole-lines.js'
import type { RunnerRun } from '../results/runner-run.js'
import type { NodeTestData } from './types.js'

const MAX_HELD_LINES = 500

/** What the test files print. node:test knows its file, but not its test, unless it comes from `t.log`. */
export class NodeTestLogs {
  readonly #run: RunnerRun
  /** Lines may come in pieces. */
  readonly #stdout = new WholeLines()
  readonly #stderr = new WholeLines()
  /**
   * Lines of standard error that may be Node's dump of an uncaught error. The next result shows if the file crashed.
   */
  readonly #held: string[] = []
  /** The lines from `t.log`, by test. They arrive before the test's result, and are kept until it comes. */
  readonly #testLogs = new Map<string, string[]>()

  constructor(run: RunnerRun) {
    this.#run = run
  }

  stdout(text: string): void {
    this.#run.log(this.#stdout.add(text))
  }

  stderr(text: string): void {
    for (const line of this.#stderr.add(text).split(/\r?\n/).slice(0, -1)) {
      if (mayOpenCrashDump(line) || this.#held.length >= MAX_HELD_LINES) this.#release()
      if (mayOpenCrashDump(line) || this.#held.length > 0) this.#held.push(line)
      else this.#run.log(line, 'stderr')
    }
  }

  testLog(data: NodeTestData): void {
    appendTo(this.#testLogs, keyOf(data), data.message ?? '')
  }

  /** Gives the error that killed a file, in place of its lines. */
  takeCrash(): Failure | undefined {
    const crash = readFinalError(this.#held)
    if (!crash) return undefined
    this.#held.length = 0
    this.#run.log(crash.earlier.join('\n'), 'stderr')
    // Drop a leading `Error: `, as we do for the other errors that a runner reports.
    const message = withoutRequireStack(crash.failure.message ?? '').replace(/^Error: /, '')
    return { ...crash.failure, message }
  }

  /** Prints what has waited for this result. */
  before(result: NodeTestData, owner: 'test' | 'group'): void {
    this.#release()
    if (this.#testLogs.size === 0) return
    for (const text of this.#testLogs.get(keyOf(result)) ?? []) this.#run.log(text, 'log', owner)
    this.#testLogs.delete(keyOf(result))
  }

  end(): void {
    this.#release()
    this.#run.log(this.#stdout.takeRest())
    this.#run.log(this.#stderr.takeRest(), 'stderr')
    for (const texts of this.#testLogs.values()) this.#run.log(texts.join('\n'))
  }

  #release(): void {
    if (this.#held.length > 0) this.#run.log(this.#held.splice(0).join('\n'), 'stderr')
  }
}

const keyOf = ({ entryFile, testId }: NodeTestData) => `${entryFile} ${testId}`
