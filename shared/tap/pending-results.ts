import type { OutputEvent, Path, TestEvent } from '../events.js'
import { keyOf, testOfKey } from '../state/test-names.js'
import { FailureDetails } from './failure-details.js'
import { type Channel, LateDetails } from './late-details.js'
import type { OpenGroups } from './open-groups.js'
import { warningsIn } from './passing-warnings.js'
import type { Block, Result } from './stage-types.js'
import { durationOf, textsOf } from './yaml-block-text.js'

/** A failure that has been reported. It keeps no slice of the input, which would keep a whole chunk in memory. */
interface Reported {
  /** The `serial` of its `FailureDetails`. */
  serial: number
  key: string
  /** The run lists it among its failures. */
  listed: boolean
}

const MAX_QUEUED = 200
const MAX_REPORTED = 200

/** Holds the latest result back while its details come. Details that come too late follow in an `explains` event. */
export class PendingResults {
  readonly #groups: OpenGroups
  readonly #lateDetails = new LateDetails<FailureDetails>(
    (details, text, channel) => {
      details.addExplanation(text, channel)
      this.#late.add(details)
    },
    (text, channel) => this.output(channel, text),
  )
  #held: Result | undefined
  #nextSerial = 0
  #duration: number | undefined
  /** The details of the latest result, whether it is still held or not. */
  #details: FailureDetails | undefined
  /** Output that came while a failure is held. It is printed after the failure, whose details may still be coming. */
  #queued: Pick<OutputEvent, 'kind' | 'text'>[] = []
  readonly #reported: Reported[] = []
  /** Failures that have had more details since they were last read. */
  readonly #late = new Set<FailureDetails>()

  constructor(groups: OpenGroups) {
    this.#groups = groups
  }

  hold(result: Result): void {
    this.#held = result
    this.#duration = result.duration
    this.#details = result.notOk ? new FailureDetails(result, this.#nextSerial++) : undefined
  }

  /** Forgets the latest result. False if it has been released already. */
  withdraw(): boolean {
    const wasHeld = !!this.#held
    if (this.#details) this.#late.delete(this.#details)
    this.#held = this.#details = undefined
    this.#printQueued()
    return wasHeld
  }

  addText(text: string): void {
    this.#details?.addText(text)
    if (this.#details) this.#late.add(this.#details)
  }

  takeDuration(block: Block): void {
    if (this.#held) this.#duration ??= durationOf(block)
  }

  addBlock(block: Block): void {
    this.takeDuration(block)
    if (!this.#details) {
      for (const text of warningsIn(block)) this.output('comment', text)
      return
    }
    this.#late.add(this.#details)
    for (const text of this.#details.addBlocks(textsOf(block))) if (text.trim()) this.output('comment', text)
  }

  /** Adds a line to details such as `# Failed test 'b'`, which name their test. False if none have begun. */
  addExplanation(channel: Channel, text: string, opens?: { name: string | undefined }): boolean {
    if (opens) this.#lateDetails.open(channel, opens.name)
    return this.#lateDetails.add(channel, text)
  }

  endExplanation(channel: Channel): void {
    this.#lateDetails.close(channel)
  }

  output(kind: OutputEvent['kind'], text: string): void {
    this.#queued.push({ kind, text })
    if (!this.#held?.notOk || this.#queued.length > MAX_QUEUED) this.release()
  }

  /** Reports the held result now. */
  release(isWhole = false): void {
    const result = this.#held
    this.#held = undefined
    if (result) this.#report(result, isWhole)
    this.#printQueued()
  }

  /** No more details will follow the latest result. */
  finishLatest(): void {
    this.release(true)
    const details = this.#details
    this.#details = undefined
    if (!details) return
    if (!details.needsExplanation) this.#lateDetails.withdraw(details)
    if (this.#late.has(details)) this.#explain(details)
  }

  /** Reports the details that have come for results that were already reported. More may follow. */
  reportLateDetails(): void {
    for (const details of this.#late) {
      if (details.isWorthReading && !(this.#held && details === this.#details)) this.#explain(details)
    }
  }

  end(): void {
    this.finishLatest()
    for (const details of this.#late) this.#explain(details)
    this.#lateDetails.end()
  }

  #report({ name: given, unnamed, status, passes, reason, closes }: Result, isWhole: boolean): void {
    const name = given || this.#groups.name
    const details = this.#details
    if (details && status === 'fail' && details.needsExplanation)
      this.#lateDetails.claim(details, this.#groups.section)
    const failure =
      details && (isWhole || !details.mayOnlyRepeatTests) ? this.#read(details).failure : undefined
    const duration = this.#duration
    const hasOwnFailure = status === 'fail' && (!closes?.echoes || !!failure)
    const failedIn = hasOwnFailure ? details?.failedIn : undefined
    if (closes) {
      this.#groups.close({ name, status, duration, reason, failure, failedIn, passes: passes || undefined })
    } else {
      const test: TestEvent = { type: 'test', name, path: this.#groups.enter(), status }
      if (unnamed) test.unnamed = true
      if (reason) test.reason = reason
      if (duration !== undefined) test.duration = duration
      if (failure) test.failure = failure
      if (failedIn) test.failedIn = failedIn
      if (passes) test.passes = true
      this.#groups.emit(test)
    }
    if (!details || status === 'todo') return
    const key = keyOf({ name, path: this.#groups.enter() })
    if (this.#reported.push({ serial: details.serial, key, listed: hasOwnFailure }) > MAX_REPORTED)
      this.#reported.shift()
  }

  #read(details: FailureDetails, path?: Path) {
    this.#late.delete(details)
    const reading = details.read()
    for (const text of reading.notes)
      this.#groups.emit({ type: 'output', path: path ?? this.#groups.enter(), kind: 'comment', text })
    return reading
  }

  #explain(details: FailureDetails): void {
    const at = this.#reported.findLastIndex((each) => each.serial === details.serial)
    const key = this.#reported[at]?.key
    const reported = key === undefined ? undefined : testOfKey(key)
    const { hasNews } = details
    const { failure, news, channel: kind } = this.#read(details, reported?.path)
    if (!reported || !failure || !hasNews) return
    const { name, path } = reported
    const namesakesSince = this.#reported
      .slice(at + 1)
      .filter((each) => each.listed && each.key === key).length
    const explains = { name, failure, ...((namesakesSince > 0 || kind === 'stderr') && { namesakesSince }) }
    this.#groups.emit({ type: 'output', path, kind, text: news.join('\n'), explains })
  }

  #printQueued(): void {
    if (this.#queued.length === 0) return
    for (const { kind, text } of this.#queued.splice(0))
      this.#groups.emit({ type: 'output', path: this.#groups.enter(), kind, text })
  }
}
