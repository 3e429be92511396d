import type { OutputEvent, Path, TestEvent } from '../events.js'
import { keyOf, testOfKey } from '../state/identity.js'
import { durationOf, textsOf } from './block-text.js'
import { FailureDetails } from './failure-details.js'
import type { Groups } from './groups.js'
import { type Channel, LateDetails } from './late-details.js'
import type { Block, Result } from './types.js'

/** It holds no text of the input, since a slice would keep its whole chunk alive. */
interface Reported {
  /** Its dossier's. */
  serial: number
  key: string
  /** The run lists it among its failures. */
  listed: boolean
}

const MAX_QUEUED = 200
const MAX_REPORTED = 200

/** Holds the latest result while its details come. Once it has been released, they follow it as `explains`. */
export class Results {
  readonly #groups: Groups
  readonly #asides = new LateDetails<FailureDetails>(
    (dossier, text, channel) => {
      dossier.addAside(text, channel)
      this.#late.add(dossier)
    },
    (text, channel) => this.output(channel, text),
  )
  #held: Result | undefined
  #dossiers = 0
  #duration: number | undefined
  /** Of the latest result, held or not. */
  #dossier: FailureDetails | undefined
  /** Output waits behind a held failure, whose details may come after it. */
  #queued: Pick<OutputEvent, 'kind' | 'text'>[] = []
  readonly #reported: Reported[] = []
  /** Those that have had details since they were last read. */
  readonly #late = new Set<FailureDetails>()

  constructor(groups: Groups) {
    this.#groups = groups
  }

  hold(result: Result): void {
    this.#held = result
    this.#duration = result.duration
    this.#dossier = result.notOk ? new FailureDetails(result, this.#dossiers++) : undefined
  }

  /** Forgets the latest result. False if it has been released already. */
  withdraw(): boolean {
    const wasHeld = !!this.#held
    if (this.#dossier) this.#late.delete(this.#dossier)
    this.#held = this.#dossier = undefined
    this.#printQueued()
    return wasHeld
  }

  addText(text: string): void {
    this.#dossier?.addText(text)
    if (this.#dossier) this.#late.add(this.#dossier)
  }

  addBlock(block: Block): void {
    this.#duration ??= durationOf(block)
    if (!this.#dossier) return
    this.#late.add(this.#dossier)
    for (const text of this.#dossier.addBlocks(textsOf(block))) if (text.trim()) this.output('comment', text)
  }

  /** A line of an explanation that names its test. False if it is not, since none is open. */
  addAside(channel: Channel, text: string, opens?: { name: string | undefined }): boolean {
    if (opens) this.#asides.open(channel, opens.name)
    return this.#asides.add(channel, text)
  }

  endAside(channel: Channel): void {
    this.#asides.close(channel)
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
  seal(): void {
    this.release(true)
    const dossier = this.#dossier
    this.#dossier = undefined
    if (!dossier) return
    if (!dossier.isUnexplained) this.#asides.withdraw(dossier)
    if (this.#late.has(dossier)) this.#explain(dossier)
  }

  /** Tells what has come for results that were released, though more may follow. */
  catchUp(): void {
    for (const dossier of this.#late) {
      if (dossier.isWorthReading && !(this.#held && dossier === this.#dossier)) this.#explain(dossier)
    }
  }

  end(): void {
    this.seal()
    for (const dossier of this.#late) this.#explain(dossier)
    this.#asides.end()
  }

  #report({ name: given, status, reason, closes }: Result, isWhole: boolean): void {
    const name = given || this.#groups.name
    const dossier = this.#dossier
    if (dossier && status === 'fail' && dossier.isUnexplained)
      this.#asides.claim(dossier, this.#groups.section)
    const failure = dossier && (isWhole || !dossier.mayMislead) ? this.#read(dossier).failure : undefined
    const duration = this.#duration
    if (closes) {
      this.#groups.close({ name, status, duration, reason, failure })
    } else {
      const test: TestEvent = { type: 'test', name, path: this.#groups.enter(), status }
      if (reason) test.reason = reason
      if (duration !== undefined) test.duration = duration
      if (failure) test.failure = failure
      this.#groups.emit(test)
    }
    if (!dossier || status === 'todo') return
    const listed = status === 'fail' && (!closes?.echoes || !!failure)
    const key = keyOf({ name, path: this.#groups.enter() })
    if (this.#reported.push({ serial: dossier.serial, key, listed }) > MAX_REPORTED) this.#reported.shift()
  }

  #read(dossier: FailureDetails, path?: Path) {
    this.#late.delete(dossier)
    const reading = dossier.read()
    for (const text of reading.notes)
      this.#groups.emit({ type: 'output', path: path ?? this.#groups.enter(), kind: 'comment', text })
    return reading
  }

  #explain(dossier: FailureDetails): void {
    const at = this.#reported.findLastIndex((each) => each.serial === dossier.serial)
    const key = this.#reported[at]?.key
    const reported = key === undefined ? undefined : testOfKey(key)
    const { hasNews } = dossier
    const { failure, news, channel: kind } = this.#read(dossier, reported?.path)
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
