import type { Sink } from '../event-sink.js'
import type { Failure, Fault } from '../events.js'
import type { Pause } from '../input/silence.js'
import type { RunState } from '../state/state.js'
import { stripSequences } from '../terminal/clean.js'
import type { Lane } from './lane/lane.js'
import { Lanes, type RunSink } from './lane/lanes.js'
import { type Judge, NoTap } from './no-tap.js'
import { deathsAmong, isAboutRun } from './outcome/deaths.js'
import { errorBeforeTap } from './outcome/errors.js'
import { type BadExit, exitProblemOf } from './outcome/exit-code.js'
import { type ExitCode, type Finding, outcomeOf } from './outcome/outcome.js'
import { LineSorter } from './prefix/line-sorter.js'
import { NO_PREFIX, prefixesOf } from './prefix/prefixes.js'
import { type Complaint, nameOf, type Program } from './program.js'
import { TestSigns } from './test-signs.js'

const SOME_UNCOUNTED =
  'some tests are not counted here. Their runner printed its own report above, or a cache printed it again.'

/** Wires the three stages together: prefix/ says who wrote a line, lane/ reads and records it, and outcome/ judges. */
export class Unwrapper {
  readonly #sink: Sink
  /** The input is a command's, so its exit code will come. */
  readonly #isCommand: boolean
  readonly #sorter: LineSorter
  readonly #lanes: Lanes
  readonly #unlabelled: Lane
  readonly #reported = new WeakSet<Complaint>()
  readonly #noTap = new NoTap()
  readonly #signs = new TestSigns()
  readonly #judgeCommand: Judge | undefined
  #hadTap = false
  /** The verdict has been given by `judgeCommand`, exit code and all. */
  #isJudged = false
  #lastRunWasRed = false
  #lineNumber = 0

  constructor(sink: Sink, isCommand: boolean, judgeCommand?: Judge) {
    this.#judgeCommand = judgeCommand
    this.#sink = sink
    this.#isCommand = isCommand
    this.#lanes = new Lanes(sink, isCommand, {
      onProgramEnd: (program) => this.#judgeEarly(program),
      onOwnOutput: (text) => this.#signs.observe(stripSequences(text)),
    })
    this.#sorter = new LineSorter(this.#lanes)
    this.#unlabelled = this.#lanes.of([])
  }

  get hasResults(): boolean {
    return this.#hadTap || this.#sorter.hasProof || this.#unlabelled.hasTap
  }

  get isMidRun(): boolean {
    return this.#lanes.anyInDocument
  }

  /** `onSameRow`: only a carriage return came before it. */
  line(raw: string, onSameRow: boolean): void {
    const at = ++this.#lineNumber
    if (!this.#sorter.hasProof && this.#unlabelled.inDocument) {
      this.#unlabelled.line(raw, at)
      return
    }
    if (!this.#hadTap) this.#observe(raw)
    this.#sorter.push(raw, at, onSameRow)
    this.#hadTap ||= this.#sorter.hasProof || this.#unlabelled.inDocument
  }

  stderrLine(raw: string): void {
    if (!this.#hadTap) this.#observe(raw)
    this.#lanes.stderrLine(this.#sorter.read(raw, this.#lineNumber))
  }

  warn(text: string): void {
    this.#unlabelled.warn(text)
  }

  endChunk(): void {
    for (const lane of this.#lanes.all) lane.endChunk()
  }

  pause(pause: Pause): void {
    for (const lane of this.#lanes.all) lane.pause(pause)
  }

  /**
   * Ends the TAP so far, so that a saved run can follow. False in the middle of a document, where that is only a log.
   */
  makeWayForSavedRun(): boolean {
    if (this.#lanes.anyInDocument) return false
    this.#hadTap = true
    this.#lanes.end(false)
    this.#lanes.drain()
    return true
  }

  /**
   * The program's name, if all of `before` is a prefix. Undefined in the middle of its TAP, where the line is a log.
   */
  idleProgramOf(before: string): string | undefined {
    const prefixes = prefixesIn(before)
    if (prefixes.some(({ name }) => this.#lanes.isInDocument(name))) return undefined
    return prefixes.find(({ length }) => length === stripSequences(before).length)?.name
  }

  /** Opens a run that a runner hands over, on lines that start with `before`. That proves the prefix, as TAP would. */
  openRun(before: string): RunSink {
    const prefix = prefixesIn(before).at(-1) ?? NO_PREFIX
    this.#sorter.prove(prefix)
    this.#hadTap = true
    return this.#lanes.openRun(prefix.labels, this.#lineNumber)
  }

  /** When watching: ends the run, if no document is under way and the run has had TAP or an error. */
  conclude(): void {
    const lanes = this.#lanes
    for (const lane of lanes.all) lane.stopWaiting()
    if (lanes.anyInDocument) return
    const hasRun = lanes.all.some((lane) => lane.hasTap) || lanes.programs.some(({ section }) => section)
    // npm may take a while to say that a red run failed, and that is no new run.
    if (!hasRun && this.#lastRunWasRed) for (const recorder of lanes.recorders) recorder.dropLateComplaints()
    if (!hasRun && !this.#errorBeforeTap) return
    lanes.end(false)
    const hasDeath = this.#judge(this.#isCommand ? 'running' : 'pipe', hasRun ? undefined : new NoTap())
    this.#lastRunWasRed = !hasRun || hasDeath || lanes.programs.some(({ isRed }) => isRed)
    this.#sink.endDocument(undefined)
    for (const recorder of lanes.recorders) recorder.forget()
  }

  /** An input that was `interrupted` is not blamed for being incomplete. `exit` is that of a command that failed. */
  end(interrupted: boolean, exit?: BadExit): void {
    const unlabelled = this.#unlabelled
    this.#sorter.end(this.#hadTap || unlabelled.hasTap)
    this.#lanes.end(interrupted, exit)
    const exitCode = exit ? exit.exitCode : this.#isCommand ? 0 : 'pipe'
    // A file that prove skipped, or that died, has no TAP. But prove names those even when it keeps all TAP back.
    const hasDeadFile = exitCode !== 0 && deathsAmong(this.#believed).some(({ program }) => program.section)
    const isExplained = (unlabelled.skippedSection || hasDeadFile) && !this.#noTap.knowsWhy
    const hasTap = this.hasResults || isExplained
    if (interrupted) this.#lanes.drain()
    else if (hasTap || !this.#letCommandSpeak(exit)) this.#judge(exitCode, hasTap ? undefined : this.#noTap)
    // A TAP producer may print totals of its own, but a runner that hands over prints none.
    const hasOnlyHandOvers = hasTap && !this.#lanes.hasReadTap
    if (this.#judgeCommand && hasOnlyHandOvers && this.#signs.hasTotals)
      this.#sink.emit({ type: 'output', path: [], kind: 'warning', text: SOME_UNCOUNTED })
  }

  /** Once the input has ended: what a command's bad exit adds to the run. */
  exitProblem(exit: BadExit, run: RunState): Fault {
    return exitProblemOf(exit, this.#believed, run, this.#isJudged || this.#lanes.hasToldExit)
  }

  #observe(raw: string): void {
    const line = stripSequences(raw)
    this.#noTap.observe(line)
    if (this.#judgeCommand) this.#signs.observe(line)
  }

  /** For a command that has ended with no results. False if that is to be a problem, as it is in a pipe. */
  #letCommandSpeak(exit: BadExit | undefined): boolean {
    const facts = { signs: this.#signs, exit, error: this.#errorBeforeTap, withTap: this.#noTap.withTap }
    const events = this.#judgeCommand?.(facts)
    if (!events) return false
    this.#isJudged = true
    for (const recorder of this.#lanes.recorders) recorder.forget()
    this.#lanes.drain()
    for (const event of events) this.#sink.emit(event)
    return true
  }

  /** The records, without those whose label is probably part of a log. */
  get #believed(): Program[] {
    return this.#lanes.programs.filter(({ labels }) => this.#sorter.believes(labels))
  }

  get #errorBeforeTap(): Failure | undefined {
    const isReported = ({ complaints }: Program) => complaints.some((each) => this.#reported.has(each))
    return errorBeforeTap(this.#lanes.programs.filter((program) => !isReported(program)))
  }

  /** No exit code will come to overrule a death in a pipe, so it is shown at once, beside its program's logs. */
  #judgeEarly(program: Program): void {
    if (this.#isCommand || this.#sorter.hasWrapperInside(nameOf(program.labels))) return
    const needsOthers = ({ complaint }: Finding) => isAboutRun(complaint) || !!complaint.blames
    for (const finding of outcomeOf([program], 'pipe')) if (!needsOthers(finding)) this.#report(finding)
  }

  /** True if a program died. If the run had `noTap`, one problem says so, with whatever error came instead. */
  #judge(exitCode: ExitCode, noTap: NoTap | undefined): boolean {
    this.#hadTap = true
    if (noTap) {
      const fault = noTap.fault(this.#errorBeforeTap, this.#isCommand)
      this.#unlabelled.report(fault.failure ? { ...fault, failedIn: 'process' } : fault)
      for (const recorder of this.#lanes.recorders) recorder.forget()
    }
    const findings = outcomeOf(this.#believed, exitCode)
    for (const finding of findings) this.#report(finding)
    this.#lanes.drain()
    return findings.length > 0
  }

  #report(finding: Finding): void {
    if (this.#reported.has(finding.complaint)) return
    this.#reported.add(finding.complaint)
    if ('warning' in finding) this.warn(finding.warning)
    else this.#lanes.of(finding.program.labels).report(finding.problem, finding.program.section)
  }
}

/** The possible prefixes in `before`. A line of TAP is added to it, since `prefixesOf` expects a whole line. */
const prefixesIn = (before: string) => [NO_PREFIX, ...prefixesOf(`${stripSequences(before)}TAP version 13`)]
