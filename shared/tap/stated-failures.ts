import type { Fault } from '../events.js'
import type { Line, Result, Step } from './stage-types.js'

const MAX_NAMED = 3

/**
 * Checks a producer's own `# fail 1` against the points. Few producers escape a `#` in a name, so this
 * real failure reads as a skip, and only their total gives it away:
 *
 *   not ok 2 #skip moves two
 *
 * Some producers count their placeholders as failures, so those may be in the total too. A placeholder is a
 * test that is still to be written: `not ok 3 - archives # TODO`, with no reason and no YAML.
 */
export class StatedFailures {
  #failed = 0
  #placeholders = 0
  #line = ''
  #latestIsPlaceholder = false
  /** A few `not ok` lines that read as skip or todo and are no placeholders, the likeliest real failure first. */
  #suspects: string[] = []

  /** Call with each point, before the steps that come of it. */
  addPoint({ body }: Line): void {
    this.#line = body
  }

  observe(step: Step): void {
    if (step.kind === 'result') this.#addResult(step.result)
    else if (step.kind === 'block' && this.#latestIsPlaceholder) {
      this.#latestIsPlaceholder = false
      this.#placeholders--
      this.#suspect()
    }
  }

  /**
   * The problem, if the `stated` count of failures is more than the points explain. In a document that is not `red`,
   * failed points explain nothing, since a TODO on their subtest has excused them.
   */
  fault(stated: number, red: boolean): Fault | undefined {
    const explained = this.#placeholders + (red ? this.#failed : 0)
    if (stated <= explained || this.#suspects.length === 0) return undefined
    const lines = this.#suspects.map((line) => `"${line}"`).join(' or ')
    return {
      code: 'error',
      message: `the tests say that ${stated} failed, and count one that reads as skipped or todo: ${lines}`,
      hint: 'If "# TODO" or "# SKIP" is only part of its name, take out the "#".',
    }
  }

  #addResult({ notOk, status, reason, closes }: Result): void {
    this.#latestIsPlaceholder = notOk && status === 'todo' && !reason && !closes
    if (this.#latestIsPlaceholder) this.#placeholders++
    else if (status === 'fail') this.#failed++
    else if (notOk) this.#suspect()
  }

  #suspect(): void {
    const line = this.#line.slice(0, 200)
    const suspects = line.endsWith(' # TODO') ? [...this.#suspects, line] : [line, ...this.#suspects]
    this.#suspects = suspects.slice(0, MAX_NAMED)
  }
}
