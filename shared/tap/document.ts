import type { Fault, OutputEvent } from '../events.js'
import type { Sink } from '../input/sink.js'
import { LIMITS } from '../limits.js'
import { durationIn, isTrailer } from './comments.js'
import { unescapeText } from './grammar.js'
import { Groups } from './groups.js'
import { Headings } from './headings.js'
import type { HeldPoint } from './held-point.js'
import { commentText, idOf, type Line } from './line.js'
import { Results } from './results.js'
import type { StderrLog } from './stderr-log.js'
import { Subtests } from './subtests.js'

/** One TAP document: where it starts and ends, and what each kind of line means for it. */
export class Document {
  readonly headings: Headings
  readonly results: Results
  readonly subtests: Subtests
  /** Some TAP has been read. */
  started = false
  /** What ended it early. */
  stoppedBy: Fault['code'] | undefined
  /** The duration that the producer states. */
  duration: number | undefined

  readonly #groups: Groups
  #hasVersion = false
  #brokeStrict = false

  constructor(sink: Sink, stderr: StderrLog) {
    this.#groups = new Groups(sink)
    this.headings = new Headings(this.#groups)
    this.results = new Results(this.#groups, this.headings, stderr)
    this.subtests = new Subtests(this.#groups, this.headings, this.results)
  }

  get complete(): boolean {
    return !!this.stoppedBy || (this.subtests.atTop && this.subtests.root.tally.complete)
  }

  /** Whether a line of structure belongs to the next document. */
  endsBefore(line: Line): boolean {
    const { count, plan } = this.subtests.root.tally
    if (line.kind === 'version' && line.depth === 0) {
      return this.#hasVersion || this.complete || count > 0 || this.subtests.depth > 0
    }
    if (this.stoppedBy || !this.complete || line.kind === 'bail-out' || line.kind === 'pragma') return false
    if (line.kind !== 'point' || line.depth > 0) return true
    const id = idOf(line)
    return id === 1 || count === 0 || (id === undefined && count === plan?.pointsBefore)
  }

  /** A version, a plan, a pragma or a `# Subtest` comment. */
  structure(line: Line): void {
    if (!this.#admit(line)) return
    if (line.kind === 'subtest') this.subtests.promise(line)
    else if (line.depth < this.subtests.depth) this.log(line)
    else if (line.kind === 'version' && line.depth === 0) this.#setVersion(line)
    else this.subtests.line(line)
  }

  point(held: HeldPoint, opensBraces: boolean): void {
    if (this.#admit(held.line)) this.subtests.point(held, opensBraces)
  }

  comment(line: Line): void {
    const text = commentText(line)
    if (isTrailer(text)) {
      if (line.depth === 0) this.duration = durationIn(text) ?? this.duration
    } else if (!this.complete) this.headings.add(text)
    else if (this.#isLateError(text)) {
      this.#groups.problem({ code: 'error', message: `after the tests had ended: ${unescapeText(text)}` })
    } else if (text.trim()) this.output('comment', text)
  }

  log({ raw, body, indent, depth }: Line): void {
    // A runner that wraps a file in a subtest indents its logs too.
    const margin = raw[0] === ' ' ? 4 * Math.min(depth, this.subtests.depth) : 0
    const text = margin > 0 && raw.startsWith(' '.repeat(margin)) ? raw.slice(margin) : raw
    if (this.headings.detailsFirst && this.headings.waiting && indent > 0) this.headings.add(body)
    else this.output(!this.started && raw.startsWith('> ') ? 'banner' : 'log', text.trimEnd())

    if (this.#brokeStrict || this.stoppedBy || !this.subtests.isStrictAt(depth)) return
    this.#brokeStrict = true
    this.#groups.problem({
      code: 'strict',
      message: `pragma +strict forbids a line that is not TAP: ${body.slice(0, 200)}`,
    })
  }

  output(kind: OutputEvent['kind'], text: string): void {
    if (!this.headings.detailsFirst) this.headings.settle()
    this.headings.note(false)
    this.#groups.emit({ type: 'output', path: this.#groups.enter(), kind, text })
  }

  bailOut(line: Line): void {
    const reason = unescapeText(line.body.slice('Bail out!'.length).trim())
    this.started = true
    this.#stop({ code: 'bail-out', message: reason ? `the run bailed out: ${reason}` : 'the run bailed out' })
  }

  /** The input is quiet, and if `long`, has been for a while: shows what is waiting and what is running. */
  rest(long: boolean): void {
    if (long || !this.headings.detailsFirst) this.headings.settle()
    this.#groups.rest()
  }

  /** `inBraces`: its last point opened braces, and nothing followed. */
  end(interrupted: boolean, inBraces: boolean): void {
    if (this.stoppedBy) return
    // A last comment that nothing follows may name the test that crashed.
    if (this.started && !this.subtests.root.tally.plan) this.headings.settle()
    this.headings.flush()
    if (interrupted) {
      this.#groups.rest()
      return
    }
    const fault = this.started ? this.subtests.fault(inBraces) : undefined
    const crashed = !!fault?.hint
    if (!crashed) this.headings.close()
    if (fault) this.#stop(fault)
  }

  /** node:test reports an error that outlived its test only as a comment after the plan. */
  #isLateError(comment: string): boolean {
    const afterPlan = !!this.subtests.root.tally.plan?.pointsBefore
    return (
      afterPlan && comment.startsWith('Error: ') && (!this.headings.flat || comment.includes('asynchronous'))
    )
  }

  #admit({ depth }: Line): boolean {
    this.started = true
    if (depth > LIMITS.nesting) {
      this.#stop({
        code: 'too-deep',
        message: `subtests are nested more than ${LIMITS.nesting} deep, so the rest is not read`,
      })
    }
    return !this.stoppedBy
  }

  #setVersion(line: Line): void {
    this.headings.flush()
    this.#hasVersion = true
    this.subtests.times.mayBeBats = false
    // Version lines began with 13.
    if (this.subtests.root.strict && /\b(?:\d|1[0-2])$/.test(line.body)) this.log(line)
  }

  #stop(fault: Fault): void {
    if (this.stoppedBy) return
    this.stoppedBy = fault.code
    this.headings.settle()
    this.headings.note(false)
    this.#groups.problem(fault)
    this.subtests.abandon()
    this.headings.close(true)
  }
}
