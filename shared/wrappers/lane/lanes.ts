import type { Sink } from '../../event-sink.js'
import type { BodyEvent, ProblemEvent } from '../../events.js'
import { STOPPED_HINT } from '../../tap/tally.js'
import { withStderr } from '../outcome/errors.js'
import type { SortedLine } from '../prefix/line-sorter.js'
import { withoutPrefix } from '../prefix/prefixes.js'
import { type Label, nameOf, type Program } from '../program.js'
import { Lane } from './lane.js'
import { LaneQueue } from './lane-queue.js'
import type { Recorder } from './recorder.js'
import { RecorderPool } from './recorder-pool.js'

/** Takes the events of a run that a runner sends in place of TAP. The run counts as one document. */
export type RunSink = Sink & { close(isRed: boolean): void }

/** With no number, a point may well be a log, such as `ok` or `ok - database ready`. */
const BARE_OK = /^ok\b(?!\s+\d)/

/** The lane stage: a lane for each proven prefix, and a record of every program, whether or not it has had TAP. */
export class Lanes {
  readonly #isCommand: boolean
  readonly #onProgramEnd: (program: Program) => void
  readonly #queue: LaneQueue
  readonly #byName = new Map<string, Lane>()
  readonly #unproven = new RecorderPool(false)
  readonly #stderr = new RecorderPool(true)
  #openRuns = 0

  constructor(sink: Sink, isCommand: boolean, onProgramEnd: (program: Program) => void) {
    this.#queue = new LaneQueue(sink)
    this.#isCommand = isCommand
    this.#onProgramEnd = onProgramEnd
  }

  get all(): Lane[] {
    return [...this.#byName.values()]
  }

  get recorders(): Recorder[] {
    return [...this.all.map(({ recorder }) => recorder), ...this.#unproven.all, ...this.#stderr.all]
  }

  get programs(): Program[] {
    return this.recorders.flatMap(({ programs }) => programs)
  }

  get anyInDocument(): boolean {
    return this.#openRuns > 0 || this.all.some((lane) => lane.inDocument)
  }

  isInDocument(name: string): boolean {
    return !!this.#byName.get(name)?.inDocument
  }

  of(labels: readonly Label[]): Lane {
    const name = nameOf(labels)
    const lane =
      this.#byName.get(name) ??
      new Lane(this.#queue.join(name), this.#unproven.take(labels), {
        explain: (problem) => this.#explainStop(problem, labels),
        onProgramEnd: this.#onProgramEnd,
      })
    this.#byName.set(name, lane)
    return lane
  }

  /** A line with an unproven label is a log, but is recorded under that label too: its program may die before any TAP. */
  line({ raw, plain, at, prefix, unproven }: SortedLine): void {
    const banners = unproven.map(
      ({ name, labels, length }) => name && this.#unproven.of(labels).hear(plain.slice(length), at),
    )
    const [lane, text] = [this.of(prefix.labels), withoutPrefix(raw, prefix)]
    if (banners.includes(true)) lane.banner(text)
    // A runner that sends events prints no TAP, but its tests may write past it to standard output.
    else if (this.#openRuns > 0 && !lane.inDocument && BARE_OK.test(plain.slice(prefix.length)))
      lane.log(text)
    else lane.line(text, at)
  }

  stderrLine({ raw, plain, at, prefix, unproven }: SortedLine): void {
    for (const { labels, length } of [prefix, ...unproven])
      this.#stderr.of(labels).hear(plain.slice(length), at)
    this.of(prefix.labels).stderrLine(withoutPrefix(raw, prefix))
  }

  /** Opens a run that a runner sends as events. It is queued by itself, since several may be open behind one prefix. */
  openRun(labels: readonly Label[], at: number): RunSink {
    const { recorder } = this.of(labels)
    const turn = this.#queue.join(nameOf(labels))
    recorder.startDocument(at)
    turn.giveWay(false)
    this.#openRuns++
    const emit = (event: BodyEvent) => {
      recorder.noteEvent(event)
      turn.emit(event)
    }
    const close = (isRed: boolean) => {
      this.#openRuns--
      recorder.endDocument(isRed)
      turn.giveWay(true)
    }
    return { ...turn, emit, close }
  }

  /** Ends every document. The records are then complete, and problems can still join their groups until `drain`. */
  end(interrupted: boolean): void {
    for (const recorder of this.recorders) recorder.endText()
    for (const lane of this.all) lane.end(interrupted)
  }

  drain(): void {
    this.#queue.drain()
  }

  /** The error that stopped a command's document is on standard error, which may have been read long before. */
  #explainStop(problem: ProblemEvent, labels: readonly Label[]): ProblemEvent {
    if (
      !this.#isCommand ||
      problem.failedIn !== 'process' ||
      problem.code === 'exit' ||
      problem.code === 'no-tap'
    )
      return problem
    return withStderr({ ...problem, hint: STOPPED_HINT }, this.#stderr.of(labels).takeLastError())
  }
}
