import type { Sink } from '../event-sink.js'
import type { Pause } from '../input/silence.js'
import { stripSequences } from '../terminal/clean.js'
import { Groups, type Opening } from './groups.js'
import { stockMeaningOf } from './recognizer.js'
import { Results } from './results.js'
import type { Move } from './types.js'

const COMMENT = /^ *# ?(.*)$/s

/** Moves to events. It is the only stage that hears of a pause, which releases what only details can change. */
export class Emit {
  readonly #sink: Sink
  readonly #groups: Groups
  readonly #results: Results
  /** A comment that is the name of the next subtest, if that has none. */
  #label: { text: string; depth: number } | undefined
  #promised = false
  #replacesTest = false
  #headingSince: Opening['since']
  #duration: number | undefined

  constructor(sink: Sink) {
    this.#sink = sink
    this.#groups = new Groups(sink)
    this.#results = new Results(this.#groups)
  }

  push(move: Move): void {
    const results = this.#results
    if (move.kind !== 'enter') this.#printLabel()
    if (move.kind === 'block') results.addBlock(move)
    else if (move.kind === 'detail') results.addText(move.text)
    else if (move.kind === 'output') results.output(move.as, move.text)
    else if (move.kind === 'aside') {
      if (!results.addAside('comment', move.text, move.opens)) results.output('comment', move.text)
    } else if (move.kind === 'withdraw') this.#replacesTest = !results.withdraw()
    else if (move.kind === 'duration') this.#duration = move.duration
    else if (move.kind === 'end-of-heading') this.#endHeading()
    else {
      results.seal()
      this.#shape(move)
    }
  }

  /** A line of standard error is never TAP, but it may explain a failure. False if it is only output. */
  takeStderr(line: string): boolean {
    const text = COMMENT.exec(stripSequences(line))?.[1]
    const { role, name } = stockMeaningOf(text ?? '')
    if (text !== undefined && role !== 'trailer' && role !== 'remark') {
      return this.#results.addAside('stderr', text, role === 'explanation' ? { name } : undefined)
    }
    this.#results.endAside('stderr')
    return role === 'trailer' || !line.trim()
  }

  /** `upcoming` are the names that an earlier stage is holding. */
  pause(pause: Pause, upcoming: readonly string[]): void {
    const groups = this.#groups
    this.#printLabel()
    this.#results.release()
    if (pause === 'long') this.#results.catchUp()
    groups.enter(groups.depth - (this.#promised ? 1 : 0))
    groups.pause()
    this.#sink.expect([...groups.unannounced, ...upcoming])
  }

  /** Gives the duration that the document states. In one that was `interrupted`, what is running stays open. */
  endDocument(interrupted: boolean): number | undefined {
    const duration = this.#duration
    this.#duration = this.#headingSince = undefined
    this.#printLabel()
    this.#results.seal()
    this.#results.catchUp()
    if (interrupted) this.#groups.enter()
    this.#groups.pause()
    return duration
  }

  setSection(name: string | undefined): void {
    this.#groups.setSection(name)
  }

  /** Nothing more will explain a failure. */
  end(): void {
    this.#results.end()
  }

  #endHeading(): void {
    // With no heading to close, the last result can go on waiting for YAML that comes after a comment.
    if (this.#groups.depth > 0) this.#results.release()
    this.#groups.closeHeadings()
    this.#headingSince ??= this.#groups.now()
  }

  #shape(move: Move): void {
    const groups = this.#groups
    switch (move.kind) {
      case 'result':
        this.#results.hold(move.result)
        break
      case 'enter':
        this.#enter(move.name, move.promised)
        break
      case 'confirm':
        this.#promised = false
        break
      case 'leave':
        this.#promised = false
        groups.close(move.unfinished ? { status: 'fail', unfinished: true } : {})
        break
      case 'headings':
        groups.closeHeadings()
        for (const { name, duration } of move.headings)
          groups.open({ name, duration, heading: true, since: this.#headingSince })
        this.#headingSince = undefined
        break
      case 'comment':
        this.#label = move
        if (!move.mayName) this.#printLabel()
        break
      case 'plan':
        if (move.plan.trailing) groups.closeHeadings()
        groups.plan(move.plan)
        break
      case 'fault':
        groups.emit({ type: 'problem', path: groups.enter(), ...move.fault })
        break
      case 'end-of-document':
        this.#promised = false
        while (groups.depth > 0) groups.close(move.crashed ? { status: 'fail', unfinished: true } : {})
    }
  }

  #enter(name: string | undefined, promised: boolean): void {
    const label = name === undefined ? this.#label?.text : undefined
    if (label === undefined) this.#printLabel()
    const replacesTest = this.#replacesTest
    this.#label = undefined
    this.#replacesTest = false
    this.#promised = promised
    this.#groups.open({ name, label, replacesTest, since: promised ? undefined : this.#headingSince })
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
