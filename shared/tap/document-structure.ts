import type { Fault } from '../events.js'
import { LIMITS } from '../limits.js'
import { idOf, rangeOf } from './lex.js'
import { unescapeText } from './parser-adapter.js'
import type { KnownProducer } from './producer-recognizer.js'
import type { Attached, DocumentProgress, Line, Stage, Step } from './stage-types.js'
import { StatedFailures } from './stated-failures.js'
import { Subtests } from './subtests.js'

/** One TAP document: where it starts and ends, what stops it early, and whether it is red. */
export class DocumentStructure implements DocumentProgress {
  readonly #next: (step: Step) => void
  readonly #subtests: Subtests
  readonly #statedFailures = new StatedFailures()
  #started = false
  #stoppedBy: Fault['code'] | undefined
  #hasVersion = false
  #brokeStrict = false
  #faulty = false

  constructor(next: Stage<Step>, producer: KnownProducer) {
    this.#next = (step) => {
      // `ok-parent` is left out: an outer TODO may still excuse it, and otherwise its failed test makes this red.
      if (step.kind === 'fault' && step.fault.code !== 'ok-parent') this.#faulty = true
      this.#statedFailures.observe(step)
      next.push(step)
    }
    this.#subtests = new Subtests(this.#next, producer)
  }

  /** Some TAP has been read. */
  get started(): boolean {
    return this.#started
  }

  /** What ended it early. The rest of it is only output. */
  get stoppedBy(): Fault['code'] | undefined {
    return this.#stoppedBy
  }

  get planned(): boolean {
    return !!this.#subtests.root.tally.plan
  }

  get complete(): boolean {
    return !!this.#stoppedBy || (this.#subtests.atTop && this.#subtests.root.tally.complete)
  }

  get flat(): boolean {
    return this.#subtests.flat
  }

  get afterTest(): boolean {
    return this.#subtests.afterTest
  }

  get red(): boolean {
    return this.#faulty || this.#subtests.root.failed
  }

  /**
   * Whether all the document's TAP so far may really be logs, such as an `ok` from a script that runs before the tests.
   */
  get #onlyStrays(): boolean {
    return (
      !this.#hasVersion &&
      !this.#stoppedBy &&
      this.flat &&
      !this.planned &&
      this.#subtests.root.tally.onlyStrays
    )
  }

  openerOf(brace: Line): Line | undefined {
    return this.#stoppedBy ? undefined : this.#subtests.openerOf(brace)
  }

  /** Whether a line of structure belongs to the next document. */
  endsBefore(line: Line): boolean {
    const { count, plan } = this.#subtests.root.tally
    if (line.kind === 'version' && line.depth === 0)
      return this.#hasVersion || this.complete || count > 0 || this.#subtests.depth > 0
    // After stray `ok` lines, a plan that does not match their count starts the real tests, as a new document.
    if (line.kind === 'plan' && line.depth === 0 && this.#onlyStrays) {
      const range = rangeOf(line.body)
      return !range || range.end - range.start + 1 !== count
    }
    if (this.#stoppedBy || !this.complete || line.kind === 'bail-out' || line.kind === 'pragma') return false
    if (line.kind !== 'point' || line.depth > 0) return true
    const id = idOf(line)
    return id === 1 || count === 0 || (id === undefined && count === plan?.pointsBefore)
  }

  push(entry: Attached): void {
    if (entry.kind === 'point') {
      this.#statedFailures.addPoint(entry.line)
      if (this.#admit(entry.line)) this.#subtests.point(entry)
    } else if (entry.kind === 'line') this.#line(entry.line)
    else if (entry.kind === 'log') this.#log(entry.line)
    else if (entry.kind === 'error') this.#error(entry.text, entry.onlyAfterPlan)
    else if (entry.kind === 'failed') this.#compareFailures(entry.count)
    else this.#next(entry)
  }

  /**
   * Ends the document. If it was `interrupted`, being incomplete is no fault. `inBraces`: its last point ended in `{`.
   */
  end(interrupted: boolean, inBraces: boolean): void {
    if (this.#stoppedBy || interrupted) return
    const fault = this.#started ? this.#fault(inBraces) : undefined
    // A crash is reported inside the groups that are open; any other fault, after they close.
    if (fault?.failedIn !== 'process') this.#next({ kind: 'end-of-document', crashed: false })
    if (fault) this.#stop(fault)
  }

  #fault(inBraces: boolean): Fault | undefined {
    return this.#onlyStrays ? this.#subtests.root.tally.strayFault() : this.#subtests.fault(inBraces)
  }

  #line(line: Line): void {
    const subtests = this.#subtests
    if (line.kind === 'bail-out') this.#bailOut(line)
    else if (!this.#admit(line)) return
    else if (line.kind === 'subtest') subtests.subtestComment(line)
    else if (line.kind !== '}' && line.depth < subtests.depth) this.#log(line)
    else if (line.kind === 'version' && line.depth === 0) {
      this.#hasVersion = true
      // There is no version line before TAP 13, so in strict mode `TAP version 12` is a line that is not TAP.
      if (subtests.root.strict && /^TAP version (?:\d|1[0-2])$/i.test(line.body)) this.#log(line)
    } else subtests.line(line)
  }

  #log({ raw, body, depth }: Line): void {
    // A runner that wraps a file in a subtest indents its logs too.
    const margin = raw[0] === ' ' ? 4 * Math.min(depth, this.#subtests.depth) : 0
    const text = margin > 0 && raw.startsWith(' '.repeat(margin)) ? raw.slice(margin) : raw
    this.#next({ kind: 'output', as: 'log', text: text.trimEnd() })

    if (this.#brokeStrict || this.#stoppedBy || !this.#subtests.isStrictAt(depth)) return
    this.#brokeStrict = true
    const message = `pragma +strict forbids a line that is not TAP: ${body.slice(0, 200)}`
    this.#next({ kind: 'fault', fault: { code: 'strict', message } })
  }

  #error(text: string, onlyAfterPlan: boolean): void {
    const afterPlan = this.#subtests.root.tally.plan?.pointsBefore
    const message = `${afterPlan ? 'after the tests had ended' : 'outside any test'}: ${text}`
    if (afterPlan || !onlyAfterPlan) this.#next({ kind: 'fault', fault: { code: 'error', message } })
    else this.#next({ kind: 'comment', text, depth: 0 })
  }

  #compareFailures(stated: number): void {
    const fault = this.#statedFailures.fault(stated, this.red)
    if (fault) this.#next({ kind: 'fault', fault })
  }

  #bailOut({ body }: Line): void {
    const reason = unescapeText(body.slice('Bail out!'.length).trim())
    this.#started = true
    this.#stop({ code: 'bail-out', message: reason ? `the run bailed out: ${reason}` : 'the run bailed out' })
  }

  /** False if the line is not to be read, since the document has stopped. */
  #admit({ depth }: Line): boolean {
    this.#started = true
    if (depth > LIMITS.nesting) {
      this.#stop({
        code: 'too-deep',
        message: `subtests are nested more than ${LIMITS.nesting} deep, so the rest is not read`,
      })
    }
    return !this.#stoppedBy
  }

  #stop(fault: Fault): void {
    if (this.#stoppedBy) return
    this.#stoppedBy = fault.code
    this.#next({ kind: 'fault', fault })
    this.#next({ kind: 'end-of-document', crashed: true })
  }
}
