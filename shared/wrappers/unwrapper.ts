import type { Sink } from '../event-sink.js'
import type { BodyEvent, Failure, Fault, ProblemEvent } from '../events.js'
import type { Pause } from '../input/silence.js'
import type { RunState } from '../state/state.js'
import { CRASH_HINT } from '../tap/tally.js'
import { stripSequences } from '../terminal/clean.js'
import { Lane } from './lane/lane.js'
import { LaneQueue, type Turn } from './lane/lane-queue.js'
import type { Recorder } from './lane/recorder.js'
import { RecorderPool } from './lane/recorder-pool.js'
import { NoTap } from './no-tap.js'
import { isAboutRun } from './outcome/deaths.js'
import { errorBeforeTap, withStderr } from './outcome/errors.js'
import { type BadExit, exitProblemOf } from './outcome/exit-code.js'
import { type ExitCode, type Finding, outcomeOf } from './outcome/outcome.js'
import { LineSorter, type SortedLine } from './prefix/line-sorter.js'
import { NO_PREFIX, prefixesOf, withoutPrefix } from './prefix/prefixes.js'
import { type Complaint, isWithin, type Label, nameOf, type Program } from './program.js'

const STOPPED_HINT = 'The tests probably crashed or exited early.'

/** Wires the three stages together: prefix/ says who wrote a line, lane/ reads and records it, and outcome/ judges. */
export class Unwrapper {
  readonly #sink: Sink
  /** The input is a command's, so its exit code will come. */
  readonly #isCommand: boolean
  readonly #queue: LaneQueue
  readonly #ownTurn: Turn
  readonly #sorter = new LineSorter({
    take: (line) => this.#take(line),
    isInDocument: (name) => !!this.#lanes.get(name)?.inDocument,
  })
  readonly #lanes = new Map<string, Lane>()
  readonly #unlabelled: Lane
  readonly #withoutLane = new RecorderPool(false)
  readonly #stderr = new RecorderPool(true)
  readonly #reported = new WeakSet<Complaint>()
  readonly #noTap = new NoTap()
  #hadTap = false
  #openRuns = 0
  #lineNumber = 0

  constructor(sink: Sink, isCommand: boolean) {
    this.#sink = sink
    this.#isCommand = isCommand
    this.#queue = new LaneQueue(sink)
    this.#ownTurn = this.#queue.join('')
    this.#unlabelled = this.#laneOf([])
  }

  /** `onSameRow`: only a carriage return came before it. */
  line(raw: string, onSameRow: boolean): void {
    const at = ++this.#lineNumber
    if (!this.#sorter.hasProof && this.#unlabelled.inDocument) {
      this.#unlabelled.line(raw, at)
      return
    }
    if (!this.#hadTap) this.#noTap.observe(stripSequences(raw))
    this.#sorter.push(raw, at, onSameRow)
    this.#hadTap ||= this.#sorter.hasProof || this.#unlabelled.inDocument
    // The TAP has turned out to have no labels, so what is held behind some is only logs.
    if (this.#unlabelled.inDocument && this.#lanes.size === 1) this.#sorter.releaseAll()
  }

  stderrLine(raw: string): void {
    const { plain, at, prefix, unproven } = this.#sorter.read(raw, this.#lineNumber)
    if (!this.#hadTap) this.#noTap.observe(plain)
    for (const each of [prefix, ...unproven]) this.#stderr.of(each).hear(plain.slice(each.length), at)
    this.#laneOf(prefix.labels).stderrLine(withoutPrefix(raw, prefix))
  }

  warn(text: string): void {
    this.#ownTurn.emit({ type: 'output', path: [], kind: 'warning', text })
  }

  endChunk(): void {
    for (const lane of this.#lanes.values()) lane.endChunk()
  }

  pause(pause: Pause): void {
    for (const lane of this.#lanes.values()) lane.pause(pause)
  }

  /** Makes way for a saved run. False in the middle of a document, where one is only a log. */
  handOver(): boolean {
    if (this.#inDocument) return false
    this.#hadTap = true
    this.#endLanes(false)
    this.#queue.drain()
    return true
  }

  /** The name in `before`, if all of that is a prefix. Inside a document, whatever follows one is only a log. */
  idleProgramOf(before: string): string | undefined {
    const plain = stripSequences(before)
    const prefixes = [NO_PREFIX, ...prefixesOf(`${plain}TAP version 13`)]
    if (prefixes.some(({ name }) => this.#lanes.get(name)?.inDocument)) return undefined
    return prefixes.find(({ length }) => length === plain.length)?.name
  }

  /** A place in the report for a run that a runner hands over, on lines that start with `before`. */
  openRun(before: string): Sink & { close(isRed: boolean): void } {
    const prefix = prefixesOf(`${stripSequences(before)}TAP version 13`).at(-1) ?? NO_PREFIX
    this.#sorter.prove(prefix)
    const { recorder } = this.#laneOf(prefix.labels)
    recorder.startDocument(this.#lineNumber)
    const turn = this.#queue.join(prefix.name)
    turn.giveWay(false)
    this.#hadTap = true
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

  /** When watching: ends the run, if no document is under way and the run has had TAP or an error. */
  conclude(): void {
    for (const lane of this.#lanes.values()) lane.stopWaiting()
    if (this.#inDocument) return
    const hasRun =
      [...this.#lanes.values()].some((lane) => lane.hasTap) || this.#programs.some(({ section }) => section)
    if (!hasRun && !this.#errorBeforeTap) return
    this.#endLanes(false)
    const red = this.#programs.filter(({ isRed, complaints }) => isRed || complaints.length > 0)
    this.#judge(this.#isCommand ? 'running' : 'pipe', hasRun ? undefined : new NoTap())
    this.#sink.endDocument(undefined)
    for (const recorder of this.#recorders)
      recorder.forget(red.some(({ labels }) => isWithin(labels, recorder.labels)))
  }

  /** An input that was `interrupted` is not blamed for being incomplete. `exit` is that of a command that failed. */
  end(interrupted: boolean, exit?: BadExit): void {
    this.#sorter.end(this.#hadTap || this.#unlabelled.hasTap)
    this.#endLanes(interrupted)
    // prove names the files that it skips even when it keeps the TAP of the others back.
    this.#hadTap ||= this.#sorter.hasProof || (this.#unlabelled.skippedSection && !this.#noTap.knowsWhy)
    const exitCode = exit ? exit.exitCode : this.#isCommand ? 0 : 'pipe'
    if (interrupted) this.#queue.drain()
    else this.#judge(exitCode, this.#hadTap ? undefined : this.#noTap)
  }

  /** Once the input has ended: what a command's bad exit adds to the run. */
  exitProblem(exit: BadExit, run: RunState): Fault {
    return exitProblemOf(exit, this.#believed, run)
  }

  get #inDocument(): boolean {
    return this.#openRuns > 0 || [...this.#lanes.values()].some((lane) => lane.inDocument)
  }

  get #recorders(): Recorder[] {
    const ofLanes = Array.from(this.#lanes.values(), ({ recorder }) => recorder)
    return [...ofLanes, ...this.#withoutLane.all, ...this.#stderr.all]
  }

  get #programs(): Program[] {
    return this.#recorders.flatMap(({ programs }) => programs)
  }

  /** Without those whose label is probably part of a log. */
  get #believed(): Program[] {
    return this.#programs.filter(({ labels }) => this.#sorter.believes(labels))
  }

  get #errorBeforeTap(): Failure | undefined {
    return errorBeforeTap(
      this.#programs.filter(({ complaints }) => !complaints.some((each) => this.#reported.has(each))),
    )
  }

  #laneOf(labels: readonly Label[]): Lane {
    const name = nameOf(labels)
    const lane =
      this.#lanes.get(name) ??
      new Lane(name ? this.#queue.join(name) : this.#ownTurn, this.#withoutLane.take({ name, labels }), {
        explain: (problem) => this.#explainStop(problem, labels),
        onProgramEnd: (program) => this.#judgeEarly(program),
      })
    this.#lanes.set(name, lane)
    return lane
  }

  /** A line with an unproven label is a log, but is recorded under that label too: its program may die before any TAP. */
  #take({ raw, plain, at, prefix, unproven }: SortedLine): void {
    const banners = unproven.map(
      (each) => each.name && this.#withoutLane.of(each).hear(plain.slice(each.length), at),
    )
    const lane = this.#laneOf(prefix.labels)
    if (banners.includes(true)) lane.banner(withoutPrefix(raw, prefix))
    else lane.line(withoutPrefix(raw, prefix), at)
  }

  /** The error that stopped a command's document is on standard error, which may have been read long before. */
  #explainStop(problem: ProblemEvent, labels: readonly Label[]): ProblemEvent {
    if (!this.#isCommand || problem.hint !== CRASH_HINT) return problem
    const { programs } = this.#stderr.take({ name: nameOf(labels), labels })
    return withStderr({ ...problem, hint: STOPPED_HINT }, programs)
  }

  #endLanes(interrupted: boolean): void {
    for (const recorder of this.#recorders) recorder.endText()
    for (const lane of this.#lanes.values()) lane.end(interrupted)
    this.#hadTap ||= this.#unlabelled.hasTap
  }

  /** No exit code will come to overrule a death in a pipe, so it is shown at once, beside its program's logs. */
  #judgeEarly(program: Program): void {
    if (this.#isCommand || this.#sorter.hasWrapperInside(nameOf(program.labels))) return
    const needsOthers = ({ complaint }: Finding) => isAboutRun(complaint) || !!complaint.blames
    for (const finding of outcomeOf([program], 'pipe')) if (!needsOthers(finding)) this.#report(finding)
  }

  /** `noTap` is given if the run had none. Then one problem says so, with whatever error came instead. */
  #judge(exitCode: ExitCode, noTap: NoTap | undefined): void {
    if (noTap) {
      this.#unlabelled.report(noTap.fault(this.#errorBeforeTap, this.#isCommand))
      for (const recorder of this.#recorders) recorder.forget()
      this.#hadTap = true
    }
    for (const finding of outcomeOf(this.#believed, exitCode)) this.#report(finding)
    this.#queue.drain()
  }

  #report(finding: Finding): void {
    if (this.#reported.has(finding.complaint)) return
    this.#reported.add(finding.complaint)
    if ('warning' in finding) this.warn(finding.warning)
    else this.#laneOf(finding.program.labels).report(finding.problem, finding.program.section)
  }
}
