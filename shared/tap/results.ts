import type { Status, TestEvent } from '../events.js'
import { type Details, readFailure } from '../failure/read.js'
import type { ParsedPoint } from './grammar.js'
import type { Groups } from './groups.js'
import type { Headings } from './headings.js'
import type { HeldPoint } from './held-point.js'
import type { FailedPoint, StderrLog } from './stderr-log.js'

const statusOf = ({ ok, directive }: ParsedPoint): Status => directive ?? (ok ? 'pass' : 'fail')

/** Perl's explanation may be on standard error, unless the point has one already. */
const mayBeOnStderr = ({ blocks, text }: Details) =>
  blocks.length === 0 && text.length < 20 && !text.some((line) => line.includes('Failed test'))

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
    const details = point.ok ? undefined : this.#detailsOf(held, name)
    const failure = details && readFailure({ name }, details)
    this.#headings.settleAbove(name, status === 'fail')

    const test: TestEvent = { type: 'test', name, path: this.#groups.enter(), status }
    if (reason) test.reason = reason
    if (duration !== undefined) test.duration = duration
    if (failure) test.failure = failure
    this.#groups.emit(test)
    this.#remember(status === 'fail' && details ? { name, path: test.path, details } : undefined)
    return status
  }

  endGroup(point: ParsedPoint, held: HeldPoint, name: string, echoes: boolean): Status {
    const { reason, duration } = point
    const status = echoes && point.directive !== 'todo' ? 'fail' : statusOf(point)
    const details = point.ok ? undefined : this.#detailsOf(held, point.name)
    const failure = details && readFailure({ name, echoes }, details)
    this.#headings.flush()
    this.#groups.close({
      name: name || undefined,
      status,
      duration,
      ...(reason && { reason }),
      ...(failure && { failure }),
    })
    this.#remember(
      status === 'fail' && details ? { name, path: this.#groups.enter(), echoes, details } : undefined,
    )
    return status
  }

  /** Details that came after their point had been reported. They are read again together with the earlier ones. */
  explain(late: Details, kind: 'comment' | 'stderr' = 'comment', point = this.#lastFailed): void {
    if (!point) return
    const { name, path, details } = point
    const text = kind === 'stderr' ? [...late.text, ...details.text] : [...details.text, ...late.text]
    point.details = { blocks: [...details.blocks, ...late.blocks], text }
    const failure = readFailure(point, point.details)
    if (!failure) return
    const lines = [...late.text, ...late.blocks.flat()]
    this.#groups.emit({ type: 'output', path, kind, text: lines.join('\n'), explains: { name, failure } })
  }

  #remember(failed: FailedPoint | undefined): void {
    this.#lastFailed = failed
    if (failed && mayBeOnStderr(failed.details)) this.#stderr.awaitDetails(failed)
  }

  #detailsOf(held: HeldPoint, name: string): Details {
    const own = held.takeDetails()
    // node:test prints why a file did not load as comments, and then its point.
    const explainedAbove =
      this.#headings.detailsFirst || own.blocks[0]?.some((line) => /^ +exitCode: /.test(line))
    const above = explainedAbove ? this.#headings.claim() : []
    const aside = mayBeOnStderr(own) ? this.#stderr.claim(name) : []
    return { blocks: own.blocks, text: [...above, ...aside, ...own.text] }
  }
}
