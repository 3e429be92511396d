import type { Sink } from '../event-sink.js'
import type { Pause } from '../input/silence.js'
import { stripSequences } from '../terminal/clean.js'
import { OpenGroups, type Opening } from './open-groups.js'
import { PendingResults } from './pending-results.js'
import { meaningForAnyProducer } from './producer-recognizer.js'
import type { Step } from './stage-types.js'

const COMMENT = /^ *# ?(.*)$/s

/**
 * Turns steps into events. It is the only stage told of a pause in the input, when it sends the result that it holds.
 */
export class EventWriter {
  readonly #sink: Sink
  readonly #groups: OpenGroups
  readonly #results: PendingResults
  /** A comment that is the name of the next subtest, if that has none. */
  #label: { text: string; depth: number } | undefined
  #tentative = false
  #replacesTest = false
  #headingSince: Opening['since']
  #duration: number | undefined

  constructor(sink: Sink) {
    this.#sink = sink
    this.#groups = new OpenGroups(sink)
    this.#results = new PendingResults(this.#groups)
  }

  get section(): string | undefined {
    return this.#groups.section
  }

  push(step: Step): void {
    const results = this.#results
    if (step.kind !== 'enter') this.#printLabel()
    if (step.kind === 'block') results.addBlock(step)
    else if (step.kind === 'open-block') results.takeDuration(step.block)
    else if (step.kind === 'detail') results.addText(step.text)
    else if (step.kind === 'output') results.output(step.as, step.text)
    else if (step.kind === 'explanation') {
      if (!results.addExplanation('comment', step.text, step.opens)) results.output('comment', step.text)
    } else if (step.kind === 'withdraw') this.#replacesTest = !results.withdraw()
    else if (step.kind === 'duration') this.#duration = step.duration
    else if (step.kind === 'end-of-heading') this.#endHeading()
    else {
      results.finishLatest()
      this.#applyStep(step)
    }
  }

  /** A line of standard error is never TAP, but it may explain a failure. False if it is only output. */
  takeStderr(line: string): boolean {
    const text = COMMENT.exec(stripSequences(line))?.[1]
    const { role, name } = meaningForAnyProducer(text ?? '')
    if (text !== undefined && role !== 'boilerplate' && role !== 'remark') {
      return this.#results.addExplanation('stderr', text, role === 'explanation' ? { name } : undefined)
    }
    this.#results.endExplanation('stderr')
    return role === 'boilerplate' || !line.trim()
  }

  /** `upcoming` are names that an earlier stage is holding back, which are shown as running. */
  pause(pause: Pause, upcoming: readonly string[]): void {
    const groups = this.#groups
    this.#printLabel()
    this.#results.release()
    if (pause === 'long') this.#results.reportLateDetails()
    groups.enter(groups.depth - (this.#tentative ? 1 : 0))
    groups.pause()
    this.#sink.expect([...groups.unannounced, ...upcoming])
  }

  /** Gives the duration that the document states. In one that was `interrupted`, what is running stays open. */
  endDocument(interrupted: boolean): number | undefined {
    const duration = this.#duration
    this.#duration = this.#headingSince = undefined
    this.#printLabel()
    this.#results.finishLatest()
    this.#results.reportLateDetails()
    if (interrupted) this.#groups.enter()
    this.#groups.pause()
    return duration
  }

  setSection(name: string | undefined): void {
    this.#groups.setSection(name)
  }

  /** The input has ended, so no more details will come for any failure. */
  end(): void {
    this.#results.end()
  }

  #endHeading(): void {
    // The held result must go out before its group closes. With no group open, it can keep waiting for its YAML.
    if (this.#groups.depth > 0) this.#results.release()
    this.#groups.closeHeadings()
    this.#headingSince ??= this.#groups.now()
  }

  #applyStep(step: Step): void {
    const groups = this.#groups
    switch (step.kind) {
      case 'result':
        this.#results.hold(step.result)
        break
      case 'enter':
        this.#enter(step)
        break
      case 'confirm':
        this.#tentative = false
        break
      case 'leave':
        this.#tentative = false
        groups.close(step.unfinished ? { status: 'fail', unfinished: true } : {})
        break
      case 'headings':
        groups.closeHeadings()
        for (const { name, duration } of step.headings)
          groups.open({ name, duration, kind: 'heading', since: this.#headingSince })
        this.#headingSince = undefined
        break
      case 'comment':
        this.#label = step
        if (!step.mayName) this.#printLabel()
        break
      case 'plan':
        if (step.plan.trailing) groups.closeHeadings()
        groups.plan(step.plan)
        break
      case 'fault':
        groups.emit({ type: 'problem', path: groups.enter(), ...step.fault })
        break
      case 'end-of-document':
        this.#tentative = false
        while (groups.depth > 0) groups.close(step.crashed ? { status: 'fail', unfinished: true } : {})
    }
  }

  #enter({ name, tentative, standsFor: kind }: Step & { kind: 'enter' }): void {
    const label = name === undefined ? this.#label?.text : undefined
    if (label === undefined) this.#printLabel()
    const replacesTest = this.#replacesTest
    this.#label = undefined
    this.#replacesTest = false
    this.#tentative = tentative
    this.#groups.open({ name, kind, label, replacesTest, since: tentative ? undefined : this.#headingSince })
    this.#headingSince = undefined
    if (replacesTest) this.#groups.enter()
  }

  #printLabel(): void {
    if (!this.#label) return
    const { text, depth } = this.#label
    this.#label = undefined
    this.#groups.emit({ type: 'output', path: this.#groups.enter(depth), kind: 'comment', text })
  }
}
