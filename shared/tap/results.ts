import type { Status, TestEvent } from '../events.js'
import { type Details, readFailure } from '../failure/read.js'
import type { ParsedPoint } from './grammar.js'
import type { Groups } from './groups.js'
import type { Headings } from './headings.js'
import type { HeldPoint } from './held-point.js'
import type { FailedPoint, StderrLog } from './stderr-log.js'

const statusOf = ({ ok, directive }: ParsedPoint): Status => directive ?? (ok ? 'pass' : 'fail')

/** Turns points into events, with their details from wherever the producer put them. */
export class Results {
  readonly #groups: Groups
  readonly #headings: Headings
  readonly #stderr: StderrLog
  #lastFailed: FailedPoint | undefined

  constructor(groups: Groups, headings: Headings, stderr: StderrLog) {
    this.#groups = groups
    this.#headings = headings
    this.#stderr = stderr
  }

  addTest(point: ParsedPoint, held: HeldPoint): Status {
    const { name, reason, duration } = point
    const status = statusOf(point)
    const failure = point.ok ? undefined : readFailure({ name }, this.#detailsOf(held, name))
    this.#headings.settleAbove(name, status === 'fail')

    const test: TestEvent = { type: 'test', name, path: this.#groups.enter(), status }
    if (reason) test.reason = reason
    if (duration !== undefined) test.duration = duration
    if (failure) test.failure = failure
    this.#groups.emit(test)
    this.#remember(status === 'fail' ? test : undefined, !!failure)
    return status
  }

  endGroup(point: ParsedPoint, held: HeldPoint, name: string, failedInside: boolean): Status {
    const { reason, duration } = point
    const status = failedInside && point.directive !== 'todo' ? 'fail' : statusOf(point)
    const failure = point.ok
      ? undefined
      : readFailure({ name, echoes: failedInside }, this.#detailsOf(held, point.name))
    this.#headings.flush()
    this.#groups.close({
      name: name || undefined,
      status,
      duration,
      ...(reason && { reason }),
      ...(failure && { failure }),
    })
    this.#remember(
      status === 'fail' ? { name, path: this.#groups.enter(), echoes: failedInside } : undefined,
      !!failure,
    )
    return status
  }

  /** Details that came after their point had been reported. */
  explain(details: Details, kind: 'comment' | 'stderr' = 'comment', point = this.#lastFailed): void {
    const failure = point && readFailure(point, details)
    if (!failure) return
    const text = [...details.text, ...details.blocks.flat()].join('\n')
    this.#groups.emit({
      type: 'output',
      path: point.path,
      kind,
      text,
      explains: { name: point.name, failure },
    })
  }

  #remember(failed: FailedPoint | undefined, explained: boolean): void {
    this.#lastFailed = failed
    if (failed && !explained) this.#stderr.awaitDetails(failed)
  }

  #detailsOf(held: HeldPoint, name: string): Details {
    const { blocks, text } = held.takeDetails()
    // node:test prints why a file did not load as comments, and then its point.
    const explainedAbove =
      this.#headings.detailsFirst || blocks[0]?.some((line) => /^ +exitCode: /.test(line))
    const above = explainedAbove ? this.#headings.claim() : []
    const aside = blocks.length + text.length === 0 ? this.#stderr.claim(name) : []
    return { blocks, text: [...above, ...text, ...aside] }
  }
}
