import type { BodyEvent } from '../../events.js'
import { readCrashDump } from '../../failure/crash-dump.js'
import { LIMITS } from '../../limits.js'
import { isStructure, lex } from '../../tap/lex.js'
import { findPerlError, perlErrorIn } from '../outcome/perl-errors.js'
import { readPackageBanner } from '../package-banner.js'
import { type Complaint, type Label, mayBeTests, type Program } from '../program.js'
import type { BadNews } from '../wrapper.js'
import { isBanner, type Message, messageIn } from './messages.js'

type Draft = { -readonly [Key in keyof Program]: Program[Key] } & {
  failureCounts: number[]
  complaints: Complaint[]
  lastLines: string[]
}

/** Enough for the printout of an uncaught error, and for the few lines that explain any other failure. */
const LINES = { kept: 200, aboveComplaint: 40 }

/** Writes the records of the programs that run behind one prefix, one after another. It judges nothing. */
export class Recorder {
  readonly labels: readonly Label[]
  readonly #isStderr: boolean
  #programs: Draft[] = []
  #program: Draft
  #hadBanner = false
  /** A wrapper has said that this program failed, so further such lines only repeat it. */
  #hasFailed = false
  /** For each open group, whether it is a subtest and no heading. */
  readonly #groups: boolean[] = []
  #failures = { all: 0, topLevel: 0 }
  readonly #lastLogs: string[] = []

  constructor(labels: readonly Label[], isStderr: boolean) {
    this.labels = labels
    this.#isStderr = isStderr
    this.#program = this.#open()
  }

  /** The programs so far, in order. The last one is still open. */
  get programs(): readonly Program[] {
    return this.#programs
  }

  /** The logs since the last result. Under prove they are all the file's, since its TAP may come after its error. */
  get lastLogs(): readonly string[] {
    return this.#lastLogs
  }

  /** Takes a line from outside any document. True if it is a banner, or a blank line that goes with one. */
  hear(line: string, at: number, message = messageIn(line, this.labels.at(-1)?.wrapper)): boolean {
    this.#reach(at)
    if (message?.meaning === 'starts')
      this.#nextProgram({
        section: this.#program.section,
        name: message.captured,
        ...readPackageBanner(line),
      })
    if (message) this.#follow(message, line, at)
    else this.#keep(line)
    this.#hadBanner ||= isBanner(message)
    return isBanner(message) || (this.#hadBanner && !line.trim())
  }

  startDocument(at: number): void {
    this.endText()
    this.#program.lastLines = []
    // TAP that follows a complaint cannot explain it, so it goes in a new record.
    const { section, name, package: ofPackage, isRed, complaints } = this.#program
    if (complaints.length > 0) this.#program = this.#open({ section, name, package: ofPackage, isRed })
    this.#reach(at)
  }

  noteEvent(event: BodyEvent): void {
    if (event.type === 'output' && event.kind === 'log') keepLast(this.#lastLogs, event.text)
    else if (event.type === 'test' && this.#lastLogs.length > 0 && !this.#program.section)
      this.#lastLogs.length = 0
    if (event.type === 'group-start') this.#groups.push(!event.heading)
    // Two problems do not count: a todo may yet excuse `ok-parent`, and we add `exit` ourselves, for an earlier
    // program.
    else if (event.type === 'problem')
      this.#program.hasProblem ||= !['ok-parent', 'exit'].includes(event.code)
    const isResult = event.type === 'test' || (event.type === 'group-end' && this.#groups.pop())
    if (!isResult || event.status !== 'fail') return
    if (event.type === 'test') this.#failures.all++
    if (!this.#groups.includes(true)) this.#failures.topLevel++
  }

  endDocument(isRed: boolean): void {
    this.#program.failureCounts.push(this.#failures.all, this.#failures.topLevel)
    this.#program.isRed ||= isRed
    this.#failures = { all: 0, topLevel: 0 }
  }

  /**
   * Records a crash if the last lines are Node's dump of an uncaught error. Node 16 and older do not end that with
   * their version, so it is recognised by the `^` under the line that threw.
   */
  endText(): void {
    const { lastLines, to } = this.#program
    const dump = lastLines.some((line) => line.trim() === '^') ? readCrashDump(lastLines) : undefined
    // A SyntaxError has the same caret when it is caught and logged.
    if (dump?.hasCaret && dump.failure.stack && !dump.failure.message?.includes('SyntaxError'))
      this.#addCrash('', to)
  }

  #nextProgram(known?: Pick<Program, 'section' | 'name' | 'package'>): void {
    this.endText()
    this.#program = this.#open(known)
    this.#hasFailed = false
  }

  /** prove names a file only after the file has written to standard error, so the last lines may be the file's. */
  startSection(section: string | undefined): void {
    const { lastLines } = this.#program
    this.#nextProgram({ section })
    if (section) this.#program.lastLines = [...lastLines]
    else this.#lastLogs.length = 0
  }

  /** Takes the lines of the last crash out of the record. */
  takeCrash(): readonly string[] | undefined {
    const { complaints } = this.#program
    const crash = complaints.findLast(({ meaning }) => meaning === 'crashed')
    this.#program.complaints = complaints.filter((each) => each !== crash)
    return crash?.linesAbove
  }

  /** Takes out the lines with which Perl died. `file` is the one that prove was running. */
  takePerlError(file: string | undefined): readonly string[] | undefined {
    const { lastLines } = this.#program
    const span = findPerlError(lastLines, file)
    return span && lastLines.splice(span.from, span.to - span.from)
  }

  takeLastLines(): readonly string[] {
    return this.#program.lastLines.splice(0)
  }

  /** Drops the complaints that may only repeat the failures of a run that has ended. */
  dropLateComplaints(): void {
    for (const program of this.#programs)
      program.complaints = program.complaints.filter(({ meaning }) => !mayBeTests(meaning))
    this.#hasFailed = false
  }

  forget(): void {
    this.#programs = []
    this.#program = this.#open()
    this.#hasFailed = false
  }

  #follow({ wrapper, meaning, captured, isEnding }: Message, line: string, at: number): void {
    if (meaning === 'starts' || meaning === 'banner') return
    if (meaning === 'stopping') this.#program.stopping ??= { wrapper, at }
    else if (meaning === 'done' || meaning === 'skipped') this.#program.lastLines = []
    else if (meaning !== 'crashed') this.#complain(meaning, line, at, captured)
    else if (readCrashDump(this.#program.lastLines)) this.#addCrash(line, at)
    if (isEnding) this.#nextProgram()
  }

  #complain(meaning: BadNews, text: string, at: number, blames: string | undefined): void {
    this.endText()
    const isRepeat = mayBeTests(meaning) && this.#hasFailed && !blames
    const line = text.trim().slice(0, 200)
    const { lastLines, section } = this.#program
    const linesAbove =
      section && lastLines.length === 0 ? perlErrorIn(this.#lastLogs) : lastLines.slice(-LINES.aboveComplaint)
    this.#program.complaints.push({ meaning, line, at, blames, isRepeat, linesAbove })
    this.#hasFailed ||= mayBeTests(meaning)
    this.#keep(text)
  }

  #addCrash(line: string, at: number): void {
    const { complaints, lastLines } = this.#program
    complaints.push({ meaning: 'crashed', line, at, linesAbove: lastLines.splice(0) })
  }

  #keep(line: string): void {
    if (!line.startsWith('# ') && !isStructure(lex(line))) keepLast(this.#program.lastLines, line)
  }

  /** Lines that were held come late, so their numbers may be out of order. */
  #reach(at: number): void {
    this.#program.to = Math.max(this.#program.to, at)
  }

  #open(known?: Partial<Pick<Program, 'section' | 'name' | 'package' | 'isRed'>>): Draft {
    const from = this.#programs.at(-1)?.to ?? 0
    const blank = { from, to: from, isRed: false, hasProblem: false }
    const lists = { failureCounts: [], complaints: [], lastLines: [] }
    const program = { labels: this.labels, isStderr: this.#isStderr, ...blank, ...lists, ...known }
    this.#programs.push(program)
    return program
  }
}

function keepLast(lines: string[], line: string): void {
  if (lines.push(line.slice(0, LIMITS.wrapperLine)) > 2 * LINES.kept) lines.splice(0, LINES.kept)
}
