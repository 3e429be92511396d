import type { Sink } from '../../event-sink.js'
import type { BodyEvent, OutputEvent, ProblemEvent } from '../../events.js'
import { stripSequences } from '../../terminal/clean.js'
import type { BadExit } from '../outcome/exit-code.js'
import type { SortedLine } from '../prefix/line-sorter.js'
import { withoutPrefix } from '../prefix/prefixes.js'
import { type Label, nameOf, type Program, titleOf } from '../program.js'
import { explainDeath } from './explain-death.js'
import { Lane } from './lane.js'
import { LaneQueue } from './lane-queue.js'
import { isWrappersWord } from './messages.js'
import type { Recorder } from './recorder.js'
import { RecorderPool } from './recorder-pool.js'

/** Takes the events of a run that a runner sends in place of TAP. The run counts as one document. */
export type RunSink = Sink & { close(isRed: boolean): void }

/** With no number, a point may well be a log, such as `ok` or `ok - database ready`. */
const BARE_OK = /^ok\b(?!\s+\d)/

/** Go's own report has a line such as `ok  <tab>shop/cart<tab>0.2s` for each package. */
const GO_PACKAGE = /^ok +\t/

interface LanesListener {
  onProgramEnd(program: Program): void
  /** A command has printed this after some of its tests. */
  onOwnOutput(text: string): void
}

/** The lane stage: a lane for each proven prefix, and a record of every program, whether or not it has had TAP. */
export class Lanes {
  readonly #isCommand: boolean
  readonly #listener: LanesListener
  readonly #queue: LaneQueue
  readonly #byName = new Map<string, Lane>()
  readonly #unproven = new RecorderPool(false)
  readonly #stderr = new RecorderPool(true)
  /** The name of the lane behind whose prefix each open run comes. */
  readonly #openRuns: string[] = []
  #hadRun = false
  #exit: BadExit | undefined
  #hasToldExit = false

  constructor(sink: Sink, isCommand: boolean, listener: LanesListener) {
    this.#queue = new LaneQueue(sink)
    this.#isCommand = isCommand
    this.#listener = listener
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
    return this.#openRuns.length > 0 || this.all.some((lane) => lane.inDocument)
  }

  /** Some lane has read TAP, rather than a runner's events. */
  get hasReadTap(): boolean {
    return this.all.some((lane) => lane.hasReadTap)
  }

  /** A problem has said how the command exited. */
  get hasToldExit(): boolean {
    return this.#hasToldExit
  }

  isInDocument(name: string): boolean {
    return !!this.#byName.get(name)?.inDocument
  }

  of(labels: readonly Label[]): Lane {
    const name = nameOf(labels)
    const lane =
      this.#byName.get(name) ??
      new Lane(this.#queue.join(titleOf(labels)), this.#unproven.take(labels), {
        explain: (problem, remains) => {
          const stderr = this.#isCommand ? this.#stderr.of(labels) : undefined
          return this.#withExit(explainDeath(problem, { ...remains, stderr }))
        },
        onProgramEnd: this.#listener.onProgramEnd,
        place: (output) => this.#placed(output, name),
      })
    this.#byName.set(name, lane)
    return lane
  }

  /** A line with an unproven label is a log, but is recorded under that label too: its program may die before any TAP. */
  line({ raw, plain, at, prefix, unproven }: SortedLine): void {
    const banners = unproven.map(
      ({ name, labels, length }) => name && this.#unproven.of(labels).hear(plain.slice(length), at),
    )
    const lane = this.#byName.get(prefix.name) ?? this.of(prefix.labels)
    const text = withoutPrefix(raw, prefix)
    if (banners.includes(true)) lane.banner(text)
    else if (!lane.inDocument && this.#isLogWithOk(plain.slice(prefix.length))) lane.log(text)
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
    const turn = this.#queue.join(titleOf(labels))
    recorder.startDocument(at)
    turn.giveWay(false)
    this.#openRuns.push(nameOf(labels))
    this.#hadRun = true
    const emit = (event: BodyEvent) => {
      recorder.noteEvent(event)
      turn.emit(event)
    }
    const close = (isRed: boolean) => {
      this.#openRuns.splice(this.#openRuns.indexOf(nameOf(labels)), 1)
      recorder.endDocument(isRed)
      turn.giveWay(true)
    }
    return { ...turn, emit, close }
  }

  /** Ends every document. The records are then complete, and problems can still join their groups until `drain`. */
  end(interrupted: boolean, exit?: BadExit): void {
    this.#exit = exit
    for (const recorder of this.recorders) recorder.endText()
    for (const lane of this.all) lane.end(interrupted)
  }

  drain(): void {
    this.#queue.drain()
  }

  /** A runner that sends events prints no TAP, but its tests may write past it to standard output. */
  #isLogWithOk(text: string): boolean {
    return this.#openRuns.length > 0 ? BARE_OK.test(text) : this.#isCommand && GO_PACKAGE.test(text)
  }

  /** Marks a command's log that comes after some results, and while none are due. What a wrapper says is no news. */
  #placed(output: OutputEvent, name: string): OutputEvent {
    const isLog = this.#isCommand && (output.kind === 'log' || output.kind === 'stderr') && !output.explains
    if (!isLog || this.isInDocument(name) || this.#openRuns.includes(name)) return output
    if ((!this.#hadRun && !this.hasReadTap) || isWrappersWord(stripSequences(output.text))) return output
    this.#listener.onOwnOutput(output.text)
    return { ...output, afterTests: true }
  }

  /** A death that shows only as the command ends is why it failed. Exit code 1 adds nothing to that. */
  #withExit(problem: ProblemEvent): ProblemEvent {
    const exit = this.#exit
    const isDeath = problem.failedIn === 'process' || problem.code === 'no-tap'
    if (!exit || exit.exitCode === 1 || this.#hasToldExit || !isDeath) return problem
    this.#hasToldExit = true
    return { ...problem, hint: [problem.hint, `Then ${exit.message}`].filter(Boolean).join('\n') }
  }
}
